package org.quantumstar.core.method;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The return amplitude at one time by one method, with its verdict. Immutable, and never NaN. */
public final class Row extends AbstractFinding implements Finding {
  private static final String LOG_SCALE = "log_scale";

  private final Complex logAmplitude;
  private final @Nullable Complex increment;

  private Row(Common common, Complex logAmplitude, @Nullable Complex increment) {
    super(common);
    this.logAmplitude = logAmplitude;
    this.increment = increment;
  }

  /**
   * Returns a row with log A = log|A| + i·phase, and as yet no increment or cost.
   *
   * @param errorEstimate an estimate of {@link #errorAgainst} the exact row
   */
  public static Row of(
      double time, String method, Complex logAmplitude, double errorEstimate, Status status) {
    if (logAmplitude.isNaN() || Double.isNaN(errorEstimate)) {
      throw new IllegalArgumentException(method + " gave NaN at t = " + time);
    }
    return new Row(
        new Common(time, method, errorEstimate, status, 0, 0, Map.of()), logAmplitude, null);
  }

  /** Returns this row with its level's own term in log A. */
  public Row withIncrement(Complex term) {
    return new Row(common, logAmplitude, term);
  }

  /** Returns this row with a {@link #logScale}, which is also among its details. */
  public Row withLogScale(double logarithm) {
    return withDetails(Map.of(LOG_SCALE, logarithm));
  }

  /** Returns this row with its cost; see {@link #seconds} and {@link #messageSize}. */
  @Override
  public Row withCost(double wallSeconds, long size) {
    return new Row(common.withCost(wallSeconds, size), logAmplitude, increment);
  }

  /** Returns this row with a named number, such as {@code discarded_weight}. */
  public Row withDetail(String name, Number value) {
    return withDetails(Map.of(name, value));
  }

  /** Returns this row with a named list of numbers, such as {@code bonds}. */
  public Row withDetail(String name, List<? extends Number> values) {
    return withDetails(Map.of(name, List.copyOf(values)));
  }

  /** Returns this row with a named piece of text. */
  public Row withDetail(String name, String text) {
    return withDetails(Map.of(name, text));
  }

  /** Returns this row with more details: numbers, lists of them, or text. */
  public Row withDetails(Map<String, ?> more) {
    return new Row(common.with(more), logAmplitude, increment);
  }

  /** Returns log|A| + i·phase. */
  public Complex logAmplitude() {
    return logAmplitude;
  }

  /** Returns log|A|, which stays right where A underflows, and is −∞ at an exact zero. */
  public double logAbs() {
    return logAmplitude.getReal();
  }

  /** Returns the phase of A, continuous from 0 at t = 0 for as long as A avoids zero. */
  public double phase() {
    return logAmplitude.getImaginary();
  }

  /** Returns A. A failed approximation's modulus is cut off at the largest double. */
  public Complex amplitude() {
    double modulus = Math.min(Double.MAX_VALUE, Math.exp(logAbs()));
    double angle = Double.isFinite(phase()) ? phase() : 0;
    return new Complex(modulus * Math.cos(angle), modulus * Math.sin(angle));
  }

  /**
   * Returns log s if this row's error is |A − A_exact|/s, which has no pole at a zero of A; and
   * nothing if it is |log A − log A_exact|.
   */
  public OptionalDouble logScale() {
    return details().get(LOG_SCALE) instanceof Double log
        ? OptionalDouble.of(log)
        : OptionalDouble.empty();
  }

  /** Returns this level's own term in log A, if the method is a level of a hierarchy. */
  public Optional<Complex> increment() {
    return Optional.ofNullable(increment);
  }

  /** Returns |log A − log A'| for another row's A', with the phases on the nearest branch. */
  public double distanceTo(Row other) {
    double modulus = Double.compare(logAbs(), other.logAbs()) == 0 ? 0 : logAbs() - other.logAbs();
    if (logAbs() == Double.NEGATIVE_INFINITY && modulus == 0) {
      return 0; // Both are exactly zero, and so have no phase.
    }
    double turn = Math.IEEEremainder(phase() - other.phase(), 2 * Math.PI);
    return Double.isNaN(turn) ? Double.POSITIVE_INFINITY : Math.hypot(modulus, turn);
  }

  /** Returns {@link #distanceTo} a row, or |A − A'|/s if this one has a {@link #logScale}. */
  public double errorAgainst(Row exact) {
    double scale = logScale().orElse(Double.NaN);
    if (!Double.isFinite(scale)) {
      return distanceTo(exact);
    }
    double error = scaled(scale).subtract(exact.scaled(scale)).abs();
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
  }

  private Complex scaled(double logScale) {
    double modulus = Math.exp(logAbs() - logScale);
    return new Complex(modulus * Math.cos(phase()), modulus * Math.sin(phase()));
  }

  @Override
  public String toString() {
    return "%s at t = %s: log A = %s ± %.2g, %s"
        .formatted(method(), time(), logAmplitude, errorEstimate(), status().label());
  }

  /** Returns the estimated error in log A, whatever {@link #errorEstimate} is relative to. */
  public double errorInLog() {
    if (logScale().isEmpty()) {
      return errorEstimate();
    }
    double share = errorEstimate() * Math.exp(logScale().getAsDouble() - logAbs());
    return share < 1 ? -Math.log1p(-share) : Double.POSITIVE_INFINITY;
  }

  @Override
  Row with(Common other) {
    return new Row(other, logAmplitude, increment);
  }

  @Override
  double distance(Finding other) {
    return distanceTo((Row) other);
  }

  @Override
  double uncertainty() {
    return errorInLog();
  }
}
