package org.quantumstar.oracles.internal.statevector;

import org.quantumstar.core.internal.simd.VectorApi;

/** The one hot loop of the state-vector oracles, with and without the Vector API. */
interface RowKernel {
  /** Rows are a multiple of this long. */
  int STRIDE = 8;

  /** Terms come in groups of so many. */
  int GROUP = 4;

  /** The fastest kernel that this JVM can run. */
  RowKernel FASTEST = VectorApi.choose(RowKernel.class, "VectorRowKernel", new ScalarRowKernel());

  /**
   * Adds Σ_terms factor·pattern[j]·in[source + j] to out[row + j], for each column j. Imaginary
   * parts lie {@code width} after the real ones.
   */
  void add(RowTerms terms, double[] in, double[] out, int row, int width);
}
