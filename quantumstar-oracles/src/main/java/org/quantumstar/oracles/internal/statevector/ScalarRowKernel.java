package org.quantumstar.oracles.internal.statevector;

/** The row kernel for a JVM that was started without the Vector API. */
final class ScalarRowKernel implements RowKernel {
  @Override
  public void add(RowTerms terms, double[] in, double[] out, int row, int width) {
    for (int column = 0; column < width; column++) {
      double re = 0;
      double im = 0;
      for (int k = 0; k < terms.count; k++) {
        double weight = terms.patterns[terms.pattern[k] + column];
        double x = weight * in[terms.source[k] + column];
        double y = weight * in[terms.source[k] + column + width];
        re += terms.re[k] * x - terms.im[k] * y;
        im += terms.re[k] * y + terms.im[k] * x;
      }
      out[row + column] += re;
      out[row + column + width] += im;
    }
  }
}
