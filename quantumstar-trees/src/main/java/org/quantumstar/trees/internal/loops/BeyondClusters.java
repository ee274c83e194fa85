package org.quantumstar.trees.internal.loops;

/**
 * Estimates what lies beyond G2 on a graph, from the sums over clusters of two, three and four
 * spins.
 */
final class BeyondClusters {
  private BeyondClusters() {}

  static double estimate(ClusterSum pairs, ClusterSum triples, ClusterSum quads) {
    if (quads.envelope() == 0) {
      return 0;
    }
    double ratio =
        Math.min(
            quads.envelope() / triples.envelope(), Math.sqrt(quads.envelope() / pairs.envelope()));
    double tail = quads.envelope() * (0.1 + 2 * ratio / Math.max(0.1, 1 - ratio));
    return 1.5 * (quads.value().abs() + 2 * quads.spread()) + tail;
  }
}
