package org.quantumstar.trees.internal.covariance;

import java.util.Arrays;
import org.quantumstar.core.internal.graph.BondGraph;

/**
 * Estimates what G1 leaves out at each spin, were every pair kept. The part that {@link
 * CovarianceEquations} knows is m². The rest comes from the cumulants of three different spins, and
 * is judged by the sizes of their sources:
 *
 * <pre>Σ_j [g_ij (φ_i² + φ_j²) + φ_ij² g_j],    φ_i² = Σ_j φ_ij²,    g_i = Σ_j g_ij,</pre>
 *
 * <p>for the bonds' {@linkplain CovarianceLayout#angle angles} φ_ij and {@linkplain
 * CovarianceLayout#exchange exchanges} g_ij. The first term is the noise of other spins acting on a
 * pair's covariance, and the second the change in a neighbour's noise. Both are integrals of norms,
 * so neither vanishes by a symmetry or crosses zero, and they grow with an unstable mean field as
 * C¹ does. Not thread-safe.
 */
final class NextOrderEstimate {
  /**
   * Allows for the orders past m² where it is all of the next one, as at short times. It is the
   * star's margin.
   */
  private static final double MARGIN = 1.25;

  /**
   * The weight of the sources. A spin in a mixed Ising bath decays as exp(−φ²/8), and there m²
   * lacks g φ²/24. This adds a margin, which the calibration in docs/internals/covariance.md
   * confirms.
   */
  private static final double THREE_SPINS = 0.05;

  /** The ratio of two orders for each unit of φ², from that same decay. */
  private static final double RATIO = 0.125;

  /**
   * The cap on the ratio r of two orders, in the geometric tail 1/(1 − r). It only keeps the
   * estimate finite.
   */
  private static final double WORST_RATIO = 0.8;

  private final BondGraph<?> graph;
  private final CovarianceLayout layout;

  /**
   * The largest |m²| that each spin has had, so that a term which passes through zero earns no
   * trust.
   */
  private final double[] envelope;

  NextOrderEstimate(BondGraph<?> graph, CovarianceLayout layout) {
    this.graph = graph;
    this.layout = layout;
    envelope = new double[graph.spins()];
  }

  /** Takes note of the unknowns after a step. */
  void follow(double[] state) {
    Arrays.setAll(envelope, i -> Math.max(envelope[i], Blocks.norm(state, layout.mean(2, i), 3)));
  }

  /** Returns each spin's error, without what it inherits. */
  double[] errors(double[] state) {
    double[] noise = new double[graph.spins()];
    double[] exchange = new double[graph.spins()];
    for (int i = 0; i < noise.length; i++) {
      for (int bond : graph.bonds(i)) {
        noise[i] += state[layout.angle(bond)] * state[layout.angle(bond)];
        exchange[i] += Math.abs(state[layout.exchange(bond)]);
      }
    }
    double[] errors = new double[noise.length];
    for (int i = 0; i < errors.length; i++) {
      double sources = 0;
      for (int k = 0; k < graph.bonds(i).length; k++) {
        int j = graph.neighbours(i)[k];
        int bond = graph.bonds(i)[k];
        double angle = state[layout.angle(bond)];
        sources +=
            Math.abs(state[layout.exchange(bond)]) * (noise[i] + noise[j])
                + angle * angle * exchange[j];
      }
      double ratio = Math.min(WORST_RATIO, Math.max(RATIO * noise[i], exchange[i]));
      errors[i] = (MARGIN * envelope[i] + THREE_SPINS * sources) / (1 - ratio);
    }
    return errors;
  }
}
