package org.quantumstar.oracles.internal.statevector;

/** The row kernel for a JVM that was started without the Vector API. */
final class ScalarRowKernel implements RowKernel {
  @Override
  public void add(RowTerms terms, double[] in, double[] out, int row, int width) {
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
}
