package org.quantumstar.core.internal.diagrams;

import java.util.List;

/**
 * Estimates all that lies beyond G2 in log A.
 *
 * <p>It reads envelopes, the largest moduli that the terms reach as their integrals run up to the
 * final time, so a term that passes through zero there earns no trust. Four things are left out
 * after G2, and each has its own estimate:
 *
 * <ul>
 *   <li>a leaf that scatters off the root more than once: its next term, as G2's may vanish by
 *       symmetry, and a geometric tail, which finds one resonant leaf in a quiet bath;
 *   <li>a leaf that G2 lets be excited twice, as a boson could: the square of its own G1;
 *   <li>three or more excitations at once: the geometric tail of the pairings;
 *   <li>a rare path of the root, such as an accidental echo, that escapes the decay exp(G1). With
 *       weight p and an exponent that is higher by Δ it adds p·exp(Δ), of which the pairings show
 *       pΔ²/2. They show nothing of a leaf that scattering tunes into resonance, whose tail
 *       outgrows its G1, so that excess may escape whole.
 * </ul>
 *
 * <p>Where a ratio nears 1 the series has stopped converging, and small terms prove nothing. The
 * tail is then what G1 could be if the missing terms tuned everything into resonance.
 */
public final class BeyondG2Estimate {
  /** Allows for the mixed terms of G3, which have no estimate of their own. */
  private static final double MARGIN = 1.5;

  private BeyondG2Estimate() {}

  /** Returns the estimate, which is never NaN. */
  public static double of(List<LeafContribution> contributions, Pairings gaussian) {
    double pairings = gaussian.envelope();
    double g1 = 0;
    double cubic = 0;
    double resonant = 0;
    double single = 0;
    double unseen = 0;
    for (LeafContribution leaf : contributions) {
      double weight = leaf.weight();
      double own = leaf.g1Envelope();
      double scattered = leaf.cubicEnvelope();
      g1 += weight * own;
      cubic += weight * scattered;
      resonant += weight * leaf.resonant();
      double next = leaf.quarticEnvelope();
      double itsRatio = own == 0 ? 1 : Math.max(scattered / own, Math.sqrt(next / own));
      double itsTail = tail(next, itsRatio, leaf.resonant() + own + scattered);
      single += weight * (itsTail + own * own / 2);
      unseen += weight * Math.max(0, itsTail - own);
    }
    single += unseen == 0 ? 0 : unseen * Math.expm1(gaussian.decay());
    double ratio = g1 == 0 ? 1 : (2 * cubic + pairings) / g1;
    double several = tail(pairings * ratio, ratio, resonant + g1 + pairings);
    double total = MARGIN * (single + Math.max(several, escape(pairings, gaussian.decay())));
    return Double.isNaN(total) ? Double.POSITIVE_INFINITY : total;
  }

  /** Returns p (exp Δ − 1 − Δ − Δ²/2). A weight below rounding cannot be ruled out. */
  private static double escape(double pairings, double delta) {
    if (delta < 0.01) {
      return pairings * delta / 3;
    }
    double square = delta * delta / 2;
    return (pairings / square + 1e-16) * (Math.expm1(delta) - delta - square);
  }

  /** Sums a geometric series from its next term on. */
  private static double tail(double next, double ratio, double bound) {
    if (next == 0) {
      return 0;
    }
    return ratio < 1 ? Math.min(bound, next / (1 - ratio)) : bound;
  }
}
