package org.quantumstar.core.internal.limit;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;

/**
 * A value of log A with what is known of its error.
 *
 * @param error the part that refinement can lessen
 * @param rounding what the rounding of the gates adds
 * @param logScale the logarithm of the size of the terms that add up to A. Where A is much smaller,
 *     they have cancelled, and their rounding counts for more.
 * @param ambiguity whether the phase may have slipped by whole turns on its way here
 */
public record LogAmplitudeEstimate(
    Complex log, double error, double rounding, double logScale, PhaseAmbiguity ambiguity)
    implements Approximation<LogAmplitudeEstimate> {
  /** The value before anything has happened. */
  public static final LogAmplitudeEstimate START =
      new LogAmplitudeEstimate(Complex.ZERO, 0, 0, 0, PhaseAmbiguity.NONE);

  /** A smaller share of its scale is zero: the rounding of a model's own numbers can leave it. */
  public static final double ZERO = 1e-10;

  private static final double NEAR_ZERO = 1e-2;

  /** Returns whether the phase may have slipped by whole turns, for any cause. */
  public boolean isAmbiguous() {
    return ambiguity != PhaseAmbiguity.NONE;
  }

  /** Returns the phase, moved by whole turns to lie nearest to another. */
  public static double onBranchOf(double phase, double other) {
    return phase + 2 * Math.PI * Math.rint((other - phase) / (2 * Math.PI));
  }

  /** Returns |log A − log A′|, with the phases on the nearest branch. */
  @Override
  public double distanceTo(LogAmplitudeEstimate other) {
    double modulus = log.getReal() == other.log.getReal() ? 0 : log.getReal() - other.log.getReal();
    double phase = log.getImaginary() - other.log.getImaginary();
    return Math.min(UNKNOWN, Math.hypot(modulus, Math.IEEEremainder(phase, 2 * Math.PI)));
  }

  @Override
  public LogAmplitudeEstimate withError(double value) {
    return new LogAmplitudeEstimate(log, Math.min(UNKNOWN, value), rounding, logScale, ambiguity);
  }

  /** Returns this value, with its phase in doubt if another's is whole turns away. */
  @Override
  public LogAmplitudeEstimate checkedAgainst(LogAmplitudeEstimate other) {
    boolean apart = Math.abs(log.getImaginary() - other.log.getImaginary()) > Math.PI;
    return new LogAmplitudeEstimate(
        log, error, rounding, logScale, apart ? ambiguity.and(PhaseAmbiguity.ZERO) : ambiguity);
  }

  /** Returns this value, with its logarithm moved. */
  LogAmplitudeEstimate plus(Complex shift) {
    return new LogAmplitudeEstimate(log.add(shift), error, rounding, logScale, ambiguity);
  }

  /**
   * Returns this value with the branch of a better one, and an error that the better one shows.
   *
   * @param margin the factor on the distance between them
   */
  @Override
  public LogAmplitudeEstimate judgedBy(LogAmplitudeEstimate better, double margin) {
    double phase = onBranchOf(log.getImaginary(), better.log.getImaginary());
    Complex value = new Complex(log.getReal(), phase);
    return new LogAmplitudeEstimate(
            value, 0, Math.max(rounding, better.floor()), logScale, better.ambiguity)
        .withError(margin * distanceTo(better) + better.error);
  }

  /**
   * If the rough value may be off by a radian, the branch is not known, and the error is a turn.
   */
  @Override
  public LogAmplitudeEstimate onBranchOf(LogAmplitudeEstimate rough) {
    boolean known = Math.max(distanceTo(rough), rough.error) < 1;
    return new LogAmplitudeEstimate(
            new Complex(log.getReal(), onBranchOf(log.getImaginary(), rough.log.getImaginary())),
            0,
            Math.max(rounding, rough.rounding),
            logScale,
            rough.ambiguity)
        .withError(known ? error : error + 2 * Math.PI);
  }

  /** Returns |A| as a share of its scale. */
  double share() {
    return Math.exp(log.getReal() - logScale);
  }

  @Override
  public LogAmplitudeEstimate limitOf(List<LogAmplitudeEstimate> levels, Splitting splitting) {
    return Richardson.limit(levels, splitting);
  }

  @Override
  public double floor() {
    return share() < ZERO ? UNKNOWN : rounding + Math.min(rounding, 1e-14) / share();
  }

  /** Returns whether A is zero for all purposes, so that its logarithm cannot converge. */
  public boolean isZero() {
    return floor() >= UNKNOWN;
  }

  /** Returns the row, with its verdict. */
  public Row toRow(double time, String method, double epsilon) {
    return Row.of(
        time, method, log, total(), Status.of(total(), epsilon, isZero() || share() < NEAR_ZERO));
  }
}
