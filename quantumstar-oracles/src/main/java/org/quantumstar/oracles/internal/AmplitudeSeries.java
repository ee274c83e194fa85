package org.quantumstar.oracles.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Model;

/** log A and its error at a model's distinct output times, rising. It starts as A = 1 exactly. */
public final class AmplitudeSeries {
  /** The spacing of doubles at 1. */
  public static final double ROUNDING = Math.ulp(1.0);

  /** If |A| and its error are both below this, a large relative error is due to a zero. */
  private static final double SMALL = 1e-4;

  private final double[] times;
  private final double[] logAbs;
  private final double[] phase;
  private final double[] error;
  private double branchLost = Double.POSITIVE_INFINITY;
  private boolean converged = true;

  public AmplitudeSeries(Model model) {
    times = distinctTimes(model);
    logAbs = new double[times.length];
    phase = new double[times.length];
    error = new double[times.length];
  }

  static double[] distinctTimes(Model model) {
    return Arrays.stream(model.times()).map(Math::abs).sorted().distinct().toArray();
  }

  public int size() {
    return times.length;
  }

  public double time(int output) {
    return times[output];
  }

  public double logAbs(int output) {
    return logAbs[output];
  }

  /** Returns the estimated error in log A. */
  public double error(int output) {
    return error[output];
  }

  /** Sets an output, given δ/|A| for an error δ in A. The logarithm errs by −log(1 − δ/|A|). */
  public void set(int output, double logModulus, double angle, double relativeError) {
    logAbs[output] = logModulus;
    phase[output] = angle;
    error[output] = relativeError < 1 ? -Math.log1p(-relativeError) : Double.POSITIVE_INFINITY;
  }

  /** Multiplies A by a power of another trace's. */
  public void multiply(AmplitudeSeries factor, double power) {
    for (int k = 0; k < times.length; k++) {
      double sum = Math.abs(logAbs[k]) + Math.abs(phase[k]);
      logAbs[k] += power * factor.logAbs[k];
      phase[k] += power * factor.phase[k];
      error[k] += power * factor.error[k] + ROUNDING * sum;
    }
    loseBranch(factor.branchLost);
  }

  /** Notes that turns of the phase could not be counted at a time. */
  public void loseBranch(double time) {
    branchLost = Math.min(branchLost, time);
  }

  /** Takes as each output's error its distance from a better trace, plus that trace's error. */
  public void measureAgainst(AmplitudeSeries better) {
    converged = false;
    for (int k = 0; k < times.length; k++) {
      double turn = Math.IEEEremainder(phase[k] - better.phase[k], 2 * Math.PI);
      double sum = Math.hypot(logAbs[k] - better.logAbs[k], turn) + better.error[k];
      error[k] = Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }
  }

  /** Returns one row for each of the model's times, in its order. */
  public List<Row> rows(String method, Model model, Options options) {
    List<Row> rows = new ArrayList<>();
    for (double time : model.times()) {
      int k = Arrays.binarySearch(times, Math.abs(time));
      Status status = Status.of(error[k], options.epsilon(), logAbs[k] < Math.log(SMALL));
      rows.add(Row.of(time, method, new Complex(logAbs[k], phase[k] + 0.0), error[k], status));
    }
    return rows;
  }

  /** Returns what a user should know about these values. */
  public List<String> warnings(double tolerance) {
    List<String> warnings = new ArrayList<>();
    int[] missed =
        IntStream.range(0, times.length).filter(k -> converged && error[k] > tolerance).toArray();
    if (missed.length > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "log A could not be brought within the tolerance of %.2g at %d of %d times, first at t = %s,"
                  + " where log|A| is about %.3g; see the error estimates",
              tolerance,
              missed.length,
              times.length,
              ErrorText.number(times[missed[0]]),
              logAbs[missed[0]]));
    }
    for (int k = 0; k < times.length; k++) {
      if (times[k] >= branchLost && error[k] < 1) {
        warnings.add(
            ("A may pass too near zero by about t = %s for its turns to be counted;"
                    + " from there on, the phase holds modulo 2 pi")
                .formatted(ErrorText.number(branchLost)));
        break;
      }
    }
    return warnings;
  }
}
