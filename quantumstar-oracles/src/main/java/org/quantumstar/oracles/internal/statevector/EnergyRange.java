package org.quantumstar.oracles.internal.statevector;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import org.quantumstar.core.model.Segment;
import org.quantumstar.oracles.internal.LanczosRecursion;

/** An interval that holds the energies of H. */
record EnergyRange(double centre, double halfWidth) {
  /** The products with H that {@link #measure} takes. */
  static final int PRODUCTS = 40;

  /**
   * The share of the measured width that is added at each end. From a random vector, what m steps
   * of the Lanczos recursion miss of the width falls as (ln D/m)², and the chance to miss a share ε
   * as √D·exp(−2m√ε). The {@link ChebyshevPropagator} would notice a miss, and raise its error.
   */
  private static final double MARGIN = 0.05;

  /** Below this share of ‖H‖, what is left of the recursion's vector is rounding. */
  private static final double EXHAUSTED = 1e-12;

  /** Returns the range that a bound on ‖H‖ gives. */
  static EnergyRange within(double normBound) {
    return new EnergyRange(0, normBound);
  }

  /**
   * Measures the range on a segment. The sum of the terms' norms is often several times too wide,
   * since they do not commute.
   */
  static EnergyRange measure(Hamiltonian hamiltonian, Segment segment) {
    double normBound = hamiltonian.moveTo(segment, 0);
    var recursion =
        new LanczosRecursion(
            hamiltonian.vectors(), hamiltonian::addProduct, randomVector(hamiltonian));
    for (int step = 0; step < PRODUCTS; step++) {
      if (recursion.step() <= EXHAUSTED * normBound) {
        break;
      }
    }
    DoubleSummaryStatistics energies = Arrays.stream(recursion.matrix().values).summaryStatistics();
    double halfWidth =
        (0.5 + MARGIN) * (energies.getMax() - energies.getMin()) + PRODUCTS * EXHAUSTED * normBound;
    return halfWidth < normBound
        ? new EnergyRange((energies.getMax() + energies.getMin()) / 2, halfWidth)
        : within(normBound);
  }

  private static double[] randomVector(Hamiltonian hamiltonian) {
    StateLayout layout = hamiltonian.layout;
    double[] vector = hamiltonian.vectors().zeros();
    SplittableRandom random = new SplittableRandom(0);
    for (int row = 0; row < layout.rows; row++) {
      for (int at = layout.start(row); at < layout.start(row) + layout.columns; at++) {
        vector[at] = random.nextDouble() - 0.5;
        vector[at + layout.width] = random.nextDouble() - 0.5;
      }
    }
    hamiltonian.vectors().combine(0, vector, 1 / hamiltonian.vectors().norm(vector), vector);
    return vector;
  }
}
