package org.quantumstar.oracles.internal.statevector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The row kernel with lanes across columns. Loaded only if the JVM has the Vector API. */
final class VectorRowKernel implements RowKernel {
  private static final VectorSpecies<Double> LANES =
      DoubleVector.SPECIES_PREFERRED.length() <= STRIDE
          ? DoubleVector.SPECIES_PREFERRED
          : DoubleVector.SPECIES_512;

  @Override
  public void add(RowTerms terms, double[] in, double[] out, int row, int width) {
    for (int column = 0; column < width; column += LANES.length()) {
      addLanes(terms, in, out, row, column, width);
    }
  }

  private static void addLanes(
      RowTerms terms, double[] in, double[] out, int row, int column, int width) {
    DoubleVector reRe = DoubleVector.zero(LANES);
    DoubleVector reIm = DoubleVector.zero(LANES);
    DoubleVector imRe = DoubleVector.zero(LANES);
    DoubleVector imIm = DoubleVector.zero(LANES);
    for (int k = 0; k < terms.count; k++) {
      int source = terms.source[k] + column;
      DoubleVector weight =
          DoubleVector.fromArray(LANES, terms.patterns, terms.pattern[k] + column);
      DoubleVector x = DoubleVector.fromArray(LANES, in, source).mul(weight);
      DoubleVector y = DoubleVector.fromArray(LANES, in, source + width).mul(weight);
      DoubleVector re = DoubleVector.broadcast(LANES, terms.re[k]);
      DoubleVector im = DoubleVector.broadcast(LANES, terms.im[k]);
      reRe = re.fma(x, reRe);
      reIm = re.fma(y, reIm);
      imRe = im.fma(x, imRe);
      imIm = im.fma(y, imIm);
    }
    int at = row + column;
    DoubleVector.fromArray(LANES, out, at).add(reRe.sub(imIm)).intoArray(out, at);
    DoubleVector.fromArray(LANES, out, at + width).add(reIm.add(imRe)).intoArray(out, at + width);
  }
}
