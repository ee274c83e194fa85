package org.quantumstar.oracles.internal.statevector;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.oracles.internal.ComplexFunction;

/**
 * A complex function of the state across one step of {@link GraggStepper}, as a polynomial on [−1,
 * 1], at no cost in products with H. After Hairer and Ostermann, the central differences of each
 * leapfrog run are extrapolated to derivatives in the middle; two more terms then meet the values
 * at the ends.
 */
final class Interpolant {
  private final double[] re;
  private final double[] im;
  private final double[] ends = new double[4];

  private Interpolant(double[][][] readings, int number) {
    re = fit(values(readings, 2 * number), 0);
    im = fit(values(readings, 2 * number + 1), 1);
  }

  /** Takes what a probe has read at the substeps of each run, and fits each of its numbers. */
  static List<Interpolant> each(double[][][] readings) {
    List<Interpolant> all = new ArrayList<>();
    for (int number = 0; 2 * number < readings[0][0].length; number++) {
      all.add(new Interpolant(readings, number));
    }
    return all;
  }

  private static double[][] values(double[][][] readings, int place) {
    double[][] values = new double[readings.length][];
    for (int run = 0; run < values.length; run++) {
      values[run] = new double[readings[run].length];
      for (int k = 0; k < values[run].length; k++) {
        values[run][k] = readings[run][k][place];
      }
    }
    return values;
  }

  private double[] fit(double[][] values, int part) {
    int runs = values.length;
    double[] powers = new double[2 * runs + 2];
    double first = values[0][0];
    double change = 0;
    for (int run = 0; run < runs; run++) {
      int half = GraggStepper.substeps(run) / 2;
      change += GraggStepper.weight(run, 0, runs) * (values[run][2 * half] - first);
      double[] differences = values[run].clone();
      for (int power = 0; power <= half; power++) {
        powers[power] += GraggStepper.weight(run, power / 2, runs) * differences[half - power];
        for (int k = 0; k + 2 * power < 2 * half - 1; k++) {
          differences[k] = (differences[k + 2] - differences[k]) * half / (2.0 * (power + 1));
        }
      }
    }
    double last = first + change;
    powers[2 * runs] = (last + first) / 2;
    powers[2 * runs + 1] = change / 2;
    for (int power = 0; power < 2 * runs; power++) {
      powers[2 * runs + power % 2] -= powers[power];
    }
    ends[part] = first;
    ends[2 + part] = last;
    return powers;
  }

  /** Returns the polynomial. At the ends it gives the step's own values, free of its rounding. */
  ComplexFunction curve() {
    ComplexFunction polynomial = ComplexFunction.polynomial(re, im, re.length);
    return (x, out) -> {
      polynomial.at(x, out);
      if (Math.abs(x) == 1) {
        System.arraycopy(ends, x < 0 ? 0 : 2, out, 0, 2);
      }
    };
  }

  /** Returns the size of the last two terms, which estimates the error between the ends. */
  double error() {
    int last = re.length - 1;
    return Math.hypot(re[last], im[last]) + Math.hypot(re[last - 1], im[last - 1]);
  }

  /** Returns the sum of several interpolants' errors. */
  static double error(List<Interpolant> curves) {
    double sum = 0;
    for (Interpolant curve : curves) {
      sum += curve.error();
    }
    return sum;
  }

  /** Returns a bound on the polynomial's modulus. */
  double size() {
    double sum = 0;
    for (int power = 0; power < re.length; power++) {
      sum += Math.abs(re[power]) + Math.abs(im[power]);
    }
    return sum;
  }
}
