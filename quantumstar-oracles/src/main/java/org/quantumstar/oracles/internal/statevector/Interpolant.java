package org.quantumstar.oracles.internal.statevector;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.quantumstar.oracles.internal.ComplexFunction;

/**
 * A complex function of the state across one step of {@link GraggStepper}, as a polynomial on [−1,
 * 1], at no cost in products with H. After Hairer and Ostermann, the central differences of each
 * leapfrog run are extrapolated to derivatives in the middle; two more terms then meet the values
 * at the ends.
 */
final class Interpolant implements ComplexFunction {
  private final double[] re;
  private final double[] im;
  private final ComplexFunction polynomial;

  /** The real and imaginary parts at −1, and then at 1. */
  private final double[] ends = new double[4];

  private Interpolant(double[][][] readings, int number) {
    re = fit(readings, number, 0);
    im = fit(readings, number, 1);
    polynomial = ComplexFunction.polynomial(re, im, re.length);
  }

  /** Takes what a probe has read at the substeps of each run, and fits each of its numbers. */
  static List<Interpolant> each(double[][][] readings) {
    return IntStream.range(0, readings[0][0].length / 2)
        .mapToObj(number -> new Interpolant(readings, number))
        .toList();
  }

  /** Returns the coefficients of a number's real part (0) or imaginary part (1). */
  private double[] fit(double[][][] readings, int number, int part) {
    int runs = readings.length;
    double[] powers = new double[2 * runs + 2];
    double first = readings[0][0][2 * number + part];
    double change = 0;
    for (int run = 0; run < runs; run++) {
      int half = GraggStepper.substeps(run) / 2;
      double[][] substeps = readings[run];
      double[] differences = new double[substeps.length];
      Arrays.setAll(differences, k -> substeps[k][2 * number + part]);
      change += GraggStepper.weight(run, 0, runs) * (differences[2 * half] - first);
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

  /** At the ends, this gives the step's own values, free of the polynomial's rounding. */
  @Override
  public void at(double x, double[] out) {
    polynomial.at(x, out);
    if (Math.abs(x) == 1) {
      System.arraycopy(ends, x < 0 ? 0 : 2, out, 0, 2);
    }
  }

  /** Returns the size of the last two terms, which estimates the error between the ends. */
  double error() {
    int last = re.length - 1;
    return Math.hypot(re[last], im[last]) + Math.hypot(re[last - 1], im[last - 1]);
  }

  /** Returns the sum of several interpolants' errors. */
  static double error(List<Interpolant> interpolants) {
    return interpolants.stream().mapToDouble(Interpolant::error).reduce(0, Double::sum);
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
