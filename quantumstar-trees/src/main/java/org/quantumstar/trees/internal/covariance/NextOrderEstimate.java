package org.quantumstar.trees.internal.covariance;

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
 * C¹ does.
 *
 * <p>With jump operators, each factor counts only for as long as its effect lasts: the sum is over
 * g_ij times the {@linkplain BondIntegrals#recentNoise recent noise}, and Φ²_ij times the
 * {@linkplain BondIntegrals#recentExchange recent exchange}. Not thread-safe.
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

  /**
   * The weight is larger by this share in motional narrowing, where the sources are steady and the
   * ordering of their times saves no factor.
   */
  private static final double NARROWED = 1;

  /** The ratio of two orders for each unit of φ², from that same decay. */
  private static final double RATIO = 0.125;

  /**
   * The cap on the ratio r of two orders, in the geometric tail 1/(1 − r). It only keeps the
   * estimate finite.
   */
  private static final double WORST_RATIO = 0.8;

  private final ConnectedSpins component;
  private final BondIntegrals integrals;
  private final CovarianceLayout layout;

  /**
   * The largest |m²| that each spin has had, so that a term which passes through zero earns no
   * trust.
   */
  private final double[] envelope;

  /** The largest error that each spin has had. */
  private final double[] errors;

  NextOrderEstimate(ConnectedSpins component, CovarianceLayout layout, BondIntegrals integrals) {
    this.component = component;
    this.layout = layout;
    this.integrals = integrals;
    envelope = new double[component.spins()];
    errors = new double[component.spins()];
  }

  /** Takes note of the unknowns after a step, which leaves some share of any earlier error. */
  void follow(double[] state, double left) {
    for (int i = 0; i < errors.length; i++) {
      envelope[i] = Math.max(left * envelope[i], Blocks.norm(state, layout.mean(2, i), 3));
      double sources = 0;
      double exchange = 0;
      for (int end = component.firstEnd(i); end < component.firstEnd(i + 1); end++) {
        sources +=
            (1 + NARROWED * integrals.narrowing(end))
                * (integrals.exchange[end] * integrals.recentNoise[end]
                    + integrals.noise[end] * integrals.recentExchange[end]);
        exchange = Math.max(exchange, integrals.recentExchange[component.opposite(end)]);
      }
      double ratio =
          Math.min(WORST_RATIO, Math.max(RATIO * integrals.sum(integrals.noise, i), exchange));
      errors[i] =
          Math.max(left * errors[i], (MARGIN * envelope[i] + THREE_SPINS * sources) / (1 - ratio));
    }
  }

  /** Returns each spin's error, without what it inherits. */
  double[] errors() {
    return errors.clone();
  }
}
