package org.quantumstar.trees.internal.covariance;

/**
 * Where each unknown of {@link CovarianceEquations} lies in the one array that is integrated. The
 * results come first, and then what only serves their error estimate:
 *
 * <pre>m⁰, m¹, C¹;   m², C², the integrals along the bonds</pre>
 */
record CovarianceLayout(int spins, int bonds, int blocks) {
  CovarianceLayout(ConnectedSpins component, KeptPairs pairs) {
    this(component.spins(), component.bonds().pairs().size(), pairs.blocks());
  }

  /** Returns the index of a spin's term of the order 0, 1 or 2 in ⟨S⟩. */
  int mean(int order, int spin) {
    return (order == 2 ? results() : 3 * spins * order) + 3 * spin;
  }

  /** Returns the index of the term of the order 1 or 2 in one of the {@link KeptPairs#blocks}. */
  int covariance(int order, int block) {
    return mean(order, spins) + 9 * block;
  }

  /** Returns the index of a bond's φ = ∫ |K| dt, where |K| is the {@link Blocks#strength}. */
  int angle(int bond) {
    return covariance(2, blocks) + 2 * bond;
  }

  /**
   * Returns the index of a bond's g = ∫ |K| |C¹| dt, which bounds what the bond adds to m¹
   * directly.
   */
  int exchange(int bond) {
    return angle(bond) + 1;
  }

  /** Returns the number of entries that hold results. */
  int results() {
    return covariance(1, blocks);
  }

  int size() {
    return angle(bonds);
  }
}
