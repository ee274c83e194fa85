package org.quantumstar.trees.internal.loops;

import org.apache.commons.math3.complex.Complex;

/**
 * The sums over clusters of two to five spins. The first two make G2, and the others tell what it
 * leaves out. Five are needed, since on a bipartite graph only the odd sizes may count.
 */
record ClusterOrders(ClusterSum pairs, ClusterSum triples, ClusterSum fours, ClusterSum fives) {
  /** The standard errors that an estimate allows for a sampled G2. */
  static final double SPREADS = 3;

  /** Orders below this may be mere rounding, as in an eigenstate, and their ratio means nothing. */
  private static final double ROUNDING = 1e-9;

  /** A larger ratio only shows that the earlier orders vanish by symmetry. */
  private static final double STEEPEST = 5;

  Complex g2() {
    return pairs.value().add(triples.value());
  }

  /** Returns the ratio of one order's envelope to that of the order before. */
  double growth() {
    double later = leadingRemainder();
    return later < ROUNDING
        ? 0
        : Math.min(STEEPEST, later / (triples.envelope() + fours.envelope()));
  }

  /**
   * Returns the estimate of all that G2 leaves out: the next two orders, a tail by their growth,
   * and the sampling. The factors were calibrated on random rings, ladders, tori and complete
   * graphs, where the true error was at most 0.7 of this.
   */
  double remainder() {
    double next =
        fours.value().abs() + fives.value().abs() + 2 * Math.hypot(fours.spread(), fives.spread());
    return 1.5 * next
        + leadingRemainder() * (0.2 + growth() * growth())
        + SPREADS * Math.hypot(pairs.spread(), triples.spread());
  }

  /** Returns the size of the orders after G2. It is of no use to make other errors far smaller. */
  double leadingRemainder() {
    return fours.envelope() + fives.envelope();
  }

  /**
   * Returns whether some cluster is so far from Gaussian that its amplitude may have passed near
   * zero, which can cost the phase a turn.
   */
  boolean isPhaseUnsure() {
    return !(Math.max(pairs.largest(), triples.largest()) < 0.5);
  }
}
