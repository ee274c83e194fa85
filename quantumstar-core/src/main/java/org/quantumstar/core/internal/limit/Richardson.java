package org.quantumstar.core.internal.limit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * Extrapolates to Δt = 0 from slicings that each halve the one before.
 *
 * <p>Three neighbours in a column of Romberg's table give a value, from the finer two, and its
 * error, from the third. The error is trusted only as far as the differences fall by the ratio that
 * theory asks for.
 */
public final class Richardson {
  /** The slicings that one extrapolation needs. */
  public static final int FEWEST = 3;

  /** The slicings past which coarser ones add nothing. */
  public static final int MOST = 5;

  /**
   * The factor on the next term of the series. If each later term is at most half the one before,
   * they add up to at most this multiple of it.
   */
  private static final double MARGIN = 2;

  record Extrapolated(RealVector value, double error) {
    private Complex complex() {
      return new Complex(value.getEntry(0), value.getEntry(1));
    }
  }

  private Richardson() {}

  /** Returns the limit at each output time, from the values of at least three rising levels. */
  public static <V extends Approximation<V>> List<V> limits(
      List<List<V>> levels, Splitting splitting) {
    return IntStream.range(0, levels.get(0).size())
        .mapToObj(j -> levels.stream().map(level -> level.get(j)).toList())
        .map(values -> values.get(values.size() - 1).limitOf(values, splitting))
        .toList();
  }

  /**
   * Returns whether a finer level is worth trying for the sake of the phase alone. If A truly
   * passes through zero, none will settle it, so only a few are tried.
   */
  public static boolean phaseNeedsMore(List<? extends Approximation<?>> limits, int level) {
    return level < MOST - 1
        && limits.stream().anyMatch(v -> v.ambiguity() == PhaseAmbiguity.ZERO && v.total() < 1);
  }

  /** Tries both log A and A: the first is smooth for many spins, and the second near a zero. */
  static LogAmplitudeEstimate limit(List<LogAmplitudeEstimate> levels, Splitting splitting) {
    LogAmplitudeEstimate finest = levels.get(levels.size() - 1);
    List<Complex> logs = levels.stream().map(LogAmplitudeEstimate::log).toList();
    if (logs.stream().anyMatch(Complex::isInfinite)) {
      return finest.withError(Approximation.UNKNOWN);
    }
    List<Complex> shifts = logs.stream().map(log -> log.subtract(finest.log())).toList();
    Extrapolated plain = extrapolate(shifts, splitting);
    if (shifts.stream().allMatch(shift -> shift.getReal() < 100)) {
      Extrapolated ratio = extrapolate(shifts.stream().map(Complex::exp).toList(), splitting);
      double error = ratio.error / ratio.complex().abs();
      // Whole turns between levels are slips near a zero only if the finest two agree otherwise.
      boolean agree = finest.distanceTo(levels.get(levels.size() - 2)) < 0.5;
      boolean vanishes =
          ratio.complex().abs() < 0.5 && finest.plus(ratio.complex().log()).share() < 0.02;
      if (error < plain.error && (agree || vanishes)) {
        return finest.plus(ratio.complex().log()).withError(error);
      }
    }
    return finest.plus(plain.complex()).withError(plain.error);
  }

  private static Extrapolated extrapolate(List<Complex> values, Splitting splitting) {
    return extrapolate(
        values.stream()
            .<RealVector>map(z -> new ArrayRealVector(new double[] {z.getReal(), z.getImaginary()}))
            .toList(),
        v -> Math.hypot(v.getEntry(0), v.getEntry(1)),
        splitting);
  }

  static Extrapolated extrapolate(
      List<RealVector> values, ToDoubleFunction<RealVector> norm, Splitting splitting) {
    Extrapolated best = new Extrapolated(values.get(values.size() - 1), Double.POSITIVE_INFINITY);
    double step = Math.scalb(1.0, splitting.order());
    List<RealVector> column = values;
    for (double ratio = step; column.size() >= FEWEST; ratio *= step) {
      List<RealVector> next = new ArrayList<>();
      for (int k = 1; k < column.size(); k++) {
        next.add(column.get(k).add(column.get(k).subtract(column.get(k - 1)).mapDivide(ratio - 1)));
      }
      int n = next.size();
      double change = norm.applyAsDouble(next.get(n - 1).subtract(next.get(n - 2)));
      double coarse = norm.applyAsDouble(column.get(n - 1).subtract(column.get(n - 2)));
      double irregular = change == 0 ? 0 : change * (ratio - 1) / coarse;
      double error = change * Math.min(MARGIN, MARGIN / (ratio * step - 1) + irregular);
      if (error < best.error) {
        best = new Extrapolated(next.get(n - 1), error);
      }
      column = next;
    }
    return best;
  }
}
