package org.quantumstar.trees.internal.covariance;

/**
 * Computes the covariance of the field at spin i with the spin j, P_ij = ⟨δB_i δS_jᵀ⟩ = Σ_k K_ik
 * C_kj, for each kept pair. This product is most of the work on a graph of high degree.
 */
interface FieldCovariance {
  /** The numbers in a slot: the matrix P¹, and then P². */
  int SLOT = 18;

  /**
   * Writes every slot of the {@link KeptPairs}.
   *
   * @param couplings as in {@link Drives#couplings}
   * @param state the unknowns, laid out by {@link CovarianceLayout}
   */
  void compute(double[] couplings, double[] state, double[] out);
}
