package org.quantumstar.oracles.internal;

/**
 * Follows the continuous phase of a {@link ComplexFunction}. A zero z near a step adds 1/(x − z) to
 * f′/f, and so shows at the step's ends however narrowly the curve misses it. Steps are halved
 * until f′/f changes little across one and predicts the turn that was made. Not thread-safe.
 */
public final class PhaseTracker {
  private static final double MOST_BEND = 1;
  private static final double MOST_SURPRISE = 0.5;

  private final ComplexFunction curve;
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
   * Starts on the branch nearest a given phase.
   *
   * @param longestStep a step too short for the curve to go round and look the same
   * @param noise the size below which the curve's values mean nothing
   */
  public PhaseTracker(
      ComplexFunction curve, double start, double nearPhase, double longestStep, double noise) {
    this.curve = curve;
    this.longestStep = longestStep;
    this.noise = Math.max(noise, 1e-150);
    curve.at(start, here);
    position = start;
    nearest = start;
    step = longestStep;
    smallestSquare = square(here);
    phase = nearestBranch(argument(here), nearPhase);
  }

  /** Returns the principal phase of a value that a {@link ComplexFunction} has written. */
  public static double argument(double[] value) {
    return Math.atan2(value[1], value[0]);
  }

  /** Returns the angle plus the whole turns that bring it nearest to another. */
  public static double nearestBranch(double angle, double near) {
    return angle + 2 * Math.PI * Math.rint((near - angle) / (2 * Math.PI));
  }

  /** Moves forward to a place. */
  public void advance(double to) {
    while (position < to) {
      double next = Math.min(to, position + step);
      double length = next - position;
      curve.at(next, ahead);
      double reached = nearestBranch(argument(ahead), phase);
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

  private boolean isResolved(double length, double turn) {
    if (Math.min(square(here), square(ahead)) <= noise * noise) {
      return true;
    }
    double bendRe = length * (growth(ahead) - growth(here));
    double bendIm = length * (rotation(ahead) - rotation(here));
    double predicted = length * (rotation(here) + rotation(ahead)) / 2;
    return bendRe * bendRe + bendIm * bendIm <= MOST_BEND * MOST_BEND
        && Math.abs(turn - predicted) <= MOST_SURPRISE;
  }

  private static double square(double[] f) {
    return f[0] * f[0] + f[1] * f[1];
  }

  private static double growth(double[] f) {
    return (f[2] * f[0] + f[3] * f[1]) / (square(f) + Double.MIN_NORMAL);
  }

  private static double rotation(double[] f) {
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
