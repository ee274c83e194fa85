package org.quantumstar.trees.internal.loops;

/**
 * The blocks of {@link WeakFrames#writeTerms} for each bond of a graph or a cluster, on one panel.
 * Among them are A_ij = u_iᵀK u_j, B_ij = v_iᵀK u_j and C_ij = v_iᵀK v_j.
 */
final class BondTerms {
  final double[] blocks;
  private final int kinds;

  /**
   * @param kinds 2 for u and v alone, and 3 with −2μ
   */
  BondTerms(int bonds, int kinds) {
    this.kinds = kinds;
    blocks = new double[bonds * kinds * kinds * Nodes.BLOCK];
  }

  /**
   * Fills a place with the terms of one of the frames' bonds. The scratch has room for a vector.
   */
  void fill(int place, WeakFrames frames, int panel, int bond, double[] scratch) {
    frames.writeTerms(panel, bond, kinds, scratch, blocks, at(place, 0, 0));
  }

  /** Returns where the block for a kind of vector on each end starts. */
  int at(int bond, int ofFirst, int ofSecond) {
    return ((bond * kinds + ofFirst) * kinds + ofSecond) * Nodes.BLOCK;
  }

  int a(int bond) {
    return at(bond, WeakFrames.LOWER, WeakFrames.LOWER);
  }

  /** Returns where B_ij starts, for the two ends of a bond in any order. */
  int b(int bond, int i, int j) {
    return i < j
        ? at(bond, WeakFrames.RAISE, WeakFrames.LOWER)
        : at(bond, WeakFrames.LOWER, WeakFrames.RAISE);
  }

  int c(int bond) {
    return at(bond, WeakFrames.RAISE, WeakFrames.RAISE);
  }
}
