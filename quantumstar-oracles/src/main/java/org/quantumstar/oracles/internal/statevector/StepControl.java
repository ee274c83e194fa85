package org.quantumstar.oracles.internal.statevector;

import java.util.function.DoubleUnaryOperator;

/**
 * Chooses the length and the order of steps. It takes the error of k runs to be (rate·h)^(2k−1)
 * over a constant that is known for a harmonic motion, and learns the rate from each attempt. Its
 * other constants affect only the work, since every step's error is measured.
 */
final class StepControl {
  private static final int FEWEST_RUNS = 2;

  /** More runs save no work to speak of, and their weights magnify rounding. */
  private static final int MOST_RUNS = 6;

  private static final double SAFETY = 0.85;

  /** Leapfrog amplifies the far end of the spectrum if ‖H‖·h is above this, per run. */
  private static final double STABILITY_LIMIT = 1.5;

  /** No step covers more of ∫‖H‖ dt than this. */
  static final double MOST_NORM_INTEGRAL = STABILITY_LIMIT * MOST_RUNS;

  private double rate;

  record Step(double length, int runs) {}

  private static double constant(int runs) {
    double product = 30;
    for (int run = 1; run < runs; run++) {
      product *= GraggStepper.substeps(run) * GraggStepper.substeps(run);
    }
    return product;
  }

  /** Forgets a rate that is far from what a new segment's ‖H‖ suggests. */
  void enter(double normBound) {
    rate = rate == 0 ? normBound / 2 : Math.max(rate, normBound / 16);
  }

  /**
   * Returns the first step of the cheapest way across a distance.
   *
   * @param allowed the error allowed in a step of a given length
   * @param interpolated whether outputs lie on the way, which a high order serves best
   */
  Step choose(
      double distance, double normBound, DoubleUnaryOperator allowed, boolean interpolated) {
    Step best = new Step(distance, FEWEST_RUNS);
    double leastWork = Double.POSITIVE_INFINITY;
    for (int runs = interpolated ? MOST_RUNS - 1 : FEWEST_RUNS; runs <= MOST_RUNS; runs++) {
      double length = distance;
      // The error allowed depends on the length, but so weakly that two rounds settle both.
      for (int round = 0; round < 2; round++) {
        double rateTimesLength =
            Math.pow(allowed.applyAsDouble(length) * constant(runs), exponent(runs));
        length =
            Math.min(
                distance,
                Math.min(SAFETY * rateTimesLength / rate, STABILITY_LIMIT * runs / normBound));
      }
      double steps = Math.ceil(distance / length);
      if (steps * GraggStepper.products(runs) < leastWork) {
        leastWork = steps * GraggStepper.products(runs);
        best = new Step(distance / steps, runs);
      }
    }
    return best;
  }

  /**
   * Learns from the error of an attempt, which may be infinite or NaN.
   *
   * @param noise an error that rounding may cause, and that shorter steps would not lessen
   */
  void learn(Step step, double error, double noise, boolean accepted) {
    double seen = Math.pow(error * constant(step.runs), exponent(step.runs)) / step.length;
    if (accepted) {
      rate = Math.max(rate / 3, error <= noise ? Math.min(seen, 0.95 * rate) : seen);
    } else {
      double most = 100 / step.length;
      rate = Math.max(1.15 * rate, seen < most ? seen : most);
    }
  }

  private static double exponent(int runs) {
    return 1.0 / (2 * runs - 1);
  }
}
