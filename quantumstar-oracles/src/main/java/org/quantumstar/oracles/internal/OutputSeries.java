package org.quantumstar.oracles.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;

/**
 * What an oracle finds at a model's distinct output times, in rising order, with error estimates.
 * An "output" is an index into those times.
 *
 * @param <R> the form in which a result holds one time's values
 */
public abstract class OutputSeries<R> {
  final double[] times;
  final double[] errors;

  /** False for the midpoint rule and for sampling, which do not aim at the tolerance. */
  boolean converged = true;

  OutputSeries(Model model) {
    times = distinctTimes(model);
    errors = new double[times.length];
  }

  /** Returns the times of the outputs. */
  public static double[] distinctTimes(Model model) {
    return Arrays.stream(model.times()).map(Math::abs).sorted().distinct().toArray();
  }

  public int size() {
    return times.length;
  }

  public double time(int output) {
    return times[output];
  }

  int outputAt(double time) {
    return Arrays.binarySearch(times, Math.abs(time));
  }

  /** Returns the values at one of the model's times, with the wall time and the state's size. */
  public abstract R row(double time, String method, Options options, double seconds, long size);

  /** Returns what a user should know about these values. */
  public abstract List<String> warnings(double tolerance);

  /** Returns one warning if any outputs miss a tolerance, with a remark on the first of them. */
  List<String> missed(String quantity, double tolerance, IntFunction<String> remark) {
    int[] missed = IntStream.range(0, size()).filter(k -> errors[k] > tolerance).toArray();
    if (!converged || missed.length == 0) {
      return List.of();
    }
    String first = ErrorText.number(times[missed[0]]) + remark.apply(missed[0]);
    return List.of(
        String.format(
            Locale.ROOT,
            "%s could not be brought within the tolerance of %.2g at %d of %d times, first at"
                + " t = %s; see the error estimates",
            quantity,
            tolerance,
            missed.length,
            size(),
            first));
  }
}
