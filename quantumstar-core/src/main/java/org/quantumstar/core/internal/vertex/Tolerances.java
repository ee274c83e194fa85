package org.quantumstar.core.internal.vertex;

import org.quantumstar.core.internal.bath.Bath;

/**
 * The numerical errors that the steps of a {@link Vertex} may make.
 *
 * @param total for the vertex as a whole
 * @param leafSums for the sums over all leaves in the first pass
 * @param leaf for each leaf's propagator in that pass, where the errors of all leaves add up
 * @param leafInCorrections for each leaf's propagator in G1 and G2, where they do not
 * @param spin for the propagator of the vertex's own spin
 * @param couplingWeight how much more an error in the spin's mean field counts than one in a leaf's
 *     log τ
 */
public record Tolerances(
    double total,
    double leafSums,
    double leaf,
    double leafInCorrections,
    double spin,
    double couplingWeight) {
  /**
   * However loose the tolerance, no spin errs by more. G1 and G2 then keep their own leading
   * digits.
   */
  public static final double LOOSEST_PER_SPIN = 1e-6;

  /**
   * With more distinct leaves than this, those with a small τ are too few to dominate the error.
   */
  static final long MANY = 10_000;

  /** Shares out the tolerance of a whole star. */
  static Tolerances ofStar(double tolerance, double spins, Bath leaves) {
    double sums = Math.min(tolerance, LOOSEST_PER_SPIN * spins) / 4;
    // The error of a leaf's log τ is that of τ over |τ|. In a small bath, one such leaf can
    // dominate.
    double leaf = (leaves.distinct() > MANY ? 0.03 : 1e-3) * sums / spins;
    return new Tolerances(
        tolerance,
        sums,
        leaf,
        Math.min(1e-3 * tolerance, 0.02 * LOOSEST_PER_SPIN),
        Math.min(tolerance, LOOSEST_PER_SPIN) / 100,
        Math.max(1, sums / LOOSEST_PER_SPIN));
  }

  /**
   * Returns those for log A in a tree, where the spin and each of its leaves may make the same
   * error.
   */
  public static Tolerances forAmplitudes(double perSpin, Bath leaves) {
    double total = perSpin * (1 + leaves.size());
    return new Tolerances(total, total, 1e-3 * perSpin, 1e-3 * perSpin, perSpin, 1);
  }

  /** Returns those for ⟨S⟩ in a tree, where the spin and all its leaves share one error. */
  public static Tolerances forExpectations(double error, Bath leaves) {
    return new Tolerances(error, error, 4e-3 * error / (1 + leaves.size()), 4e-3 * error, error, 1);
  }
}
