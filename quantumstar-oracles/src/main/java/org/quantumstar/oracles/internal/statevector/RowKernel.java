package org.quantumstar.oracles.internal.statevector;

import org.quantumstar.core.internal.simd.VectorApi;

/** The hot loops of the state-vector oracles. Its subclass has them on the Vector API. */
class RowKernel {
  /** Rows are a multiple of this long. */
  static final int STRIDE = 8;

  /** Terms come in groups of so many. */
  static final int GROUP = 4;

  /** The fastest kernel that this JVM can run. */
  static final RowKernel FASTEST =
      VectorApi.choose(RowKernel.class, "VectorRowKernel", new RowKernel());

  /**
   * Adds Σ_terms factor·pattern[j]·in[source + j] to out[row + j], for each column j. Imaginary
   * parts lie {@code width} after the real ones.
   */
  void add(RowTerms terms, double[] in, double[] out, int row, int width) {
    for (int k = 0; k < terms.count; k++) {
      int pattern = terms.pattern[k];
      int source = terms.source[k];
      double re = terms.re[k];
      double im = terms.im[k];
      for (int j = 0; j < width; j++) {
        double x = terms.patterns[pattern + j] * in[source + j];
        double y = terms.patterns[pattern + j] * in[source + width + j];
        out[row + j] += re * x - im * y;
        out[row + width + j] += re * y + im * x;
      }
    }
  }

  /** Adds Σ_terms pattern[j]·in[source + (j XOR flip)] to out[row + j], for each column j. */
  void add(MergedTerms terms, double[] in, double[] out, int row, int width) {
    for (int k = 0; k < terms.count; k++) {
      for (int j = 0; j < width; j++) {
        double re = terms.patterns[terms.pattern[k] + j];
        double im = terms.patterns[terms.pattern[k] + width + j];
        int source = terms.source[k] + (j ^ terms.flip[k]);
        out[row + j] += re * in[source] - im * in[source + width];
        out[row + width + j] += re * in[source + width] + im * in[source];
      }
    }
  }
}
