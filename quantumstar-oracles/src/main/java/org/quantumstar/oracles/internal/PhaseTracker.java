package org.quantumstar.oracles.internal;

/**
 * Follows the continuous phase of a {@link ComplexFunction} f. A zero z near a step adds 1/(x − z)
 * to f′/f, so it can be seen at the ends of the step however close it is. Steps are halved until
 * f′/f changes little across one and predicts the change of phase. Not thread-safe.
 */
public final class PhaseTracker {

  /**
   * Limits on the change of f′/f times the step, and on the error of the predicted phase in
   * radians. Both are empirical margins, which {@code PhaseTrackerProperties} tests.
   */
  private static final double MOST_RATE_CHANGE = 1;

  private static final double MOST_PHASE_MISMATCH = 0.5;

  private final ComplexFunction function;
  private final double longestStep;
  private final double noise;
  private double[] here = new double[4];
  private double[] ahead = new double[4];
  private double position;
  private double phase;
  private double step;
  private double smallestSquare;
  private double nearest;

  /**
   * Starts with the phase, of those that differ by 2π, that is nearest to a given one.
   *
   * @param longestStep a step in which the phase cannot change by 2π unnoticed
   * @param noise the size below which the function's values mean nothing
   */
  public PhaseTracker(
      ComplexFunction function, double start, double nearPhase, double longestStep, double noise) {
    this.function = function;
    this.longestStep = longestStep;
    this.noise = Math.max(noise, 1e-150);
    function.at(start, here);
    position = start;
    nearest = start;
    step = longestStep;
    smallestSquare = square(here);
    phase = unwrap(argument(here), nearPhase);
  }

  /** Returns the principal phase of a value that a {@link ComplexFunction} has written. */
  public static double argument(double[] value) {
    return Math.atan2(value[1], value[0]);
  }

  /** Returns the angle plus the multiple of 2π that brings it nearest to another. */
  public static double unwrap(double angle, double near) {
    return angle + 2 * Math.PI * Math.rint((near - angle) / (2 * Math.PI));
  }

  public void advance(double to) {
    while (position < to) {
      double next = Math.min(to, position + step);
      double length = next - position;
      function.at(next, ahead);
      double reached = unwrap(argument(ahead), phase);
      if (length > 8 * Math.ulp(Math.abs(next) + length) + 1e-16 * Math.min(longestStep, 1)
          && !isResolved(length, reached - phase)) {
        step = length / 2;
        continue;
      }
      double[] spare = here;
      here = ahead;
      ahead = spare;
      position = next;
      phase = reached;
      step = Math.min(longestStep, Math.max(step, 2 * length));
      if (square(here) < smallestSquare) {
        smallestSquare = square(here);
        nearest = position;
      }
    }
  }

  private boolean isResolved(double length, double phaseChange) {
    if (Math.min(square(here), square(ahead)) <= noise * noise) {
      return true;
    }
    double changeRe = length * (logAbsRate(ahead) - logAbsRate(here));
    double changeIm = length * (phaseRate(ahead) - phaseRate(here));
    double predicted = length * (phaseRate(here) + phaseRate(ahead)) / 2;
    return changeRe * changeRe + changeIm * changeIm <= MOST_RATE_CHANGE * MOST_RATE_CHANGE
        && Math.abs(phaseChange - predicted) <= MOST_PHASE_MISMATCH;
  }

  private static double square(double[] f) {
    return f[0] * f[0] + f[1] * f[1];
  }

  private static double logAbsRate(double[] f) {
    return (f[2] * f[0] + f[3] * f[1]) / (square(f) + Double.MIN_NORMAL);
  }

  private static double phaseRate(double[] f) {
    return (f[3] * f[0] - f[2] * f[1]) / (square(f) + Double.MIN_NORMAL);
  }

  /** Writes f and f′ here, as a {@link ComplexFunction} does. */
  public void read(double[] out) {
    System.arraycopy(here, 0, out, 0, 4);
  }

  public double modulus() {
    return Math.sqrt(square(here));
  }

  public double phase() {
    return phase;
  }

  /** Returns about the smallest |f| on the way so far. */
  public double smallest() {
    return Math.sqrt(smallestSquare);
  }

  /** Lets {@link #smallest} start again from here. */
  public void forgetSmallest() {
    smallestSquare = square(here);
    nearest = position;
  }

  /** Returns where |f| was smallest. */
  public double nearest() {
    return nearest;
  }
}
