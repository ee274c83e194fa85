package org.quantumstar.oracles.internal.statevector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The row kernel with lanes across columns. Loaded only if the JVM has the Vector API. */
final class VectorRowKernel extends RowKernel {
  private static final VectorSpecies<Double> LANES =
      DoubleVector.SPECIES_PREFERRED.length() <= STRIDE
          ? DoubleVector.SPECIES_PREFERRED
          : DoubleVector.SPECIES_512;

  @Override
  public void add(RowTerms terms, double[] in, double[] out, int row, int width) {
    for (int k = 0; k < terms.count; k += GROUP) {
      addGroup(terms, k, in, out, row, width);
    }
  }

  @Override
  public void add(MergedTerms terms, double[] in, double[] out, int row, int width) {
    for (int k = 0; k < terms.count; k += GROUP) {
      addMergedGroup(terms, k, in, out, row, width);
    }
  }

  /** Four terms share each load and store of the sum, and their factors stay in registers. */
  private static void addGroup(
      RowTerms terms, int k, double[] in, double[] out, int row, int width) {
    double[] patterns = terms.patterns;
    int pattern0 = terms.pattern[k];
    int source0 = terms.source[k];
    DoubleVector re0 = DoubleVector.broadcast(LANES, terms.re[k]);
    DoubleVector im0 = DoubleVector.broadcast(LANES, terms.im[k]);
    int pattern1 = terms.pattern[k + 1];
    int source1 = terms.source[k + 1];
    DoubleVector re1 = DoubleVector.broadcast(LANES, terms.re[k + 1]);
    DoubleVector im1 = DoubleVector.broadcast(LANES, terms.im[k + 1]);
    int pattern2 = terms.pattern[k + 2];
    int source2 = terms.source[k + 2];
    DoubleVector re2 = DoubleVector.broadcast(LANES, terms.re[k + 2]);
    DoubleVector im2 = DoubleVector.broadcast(LANES, terms.im[k + 2]);
    int pattern3 = terms.pattern[k + 3];
    int source3 = terms.source[k + 3];
    DoubleVector re3 = DoubleVector.broadcast(LANES, terms.re[k + 3]);
    DoubleVector im3 = DoubleVector.broadcast(LANES, terms.im[k + 3]);
    for (int j = 0; j < width; j += LANES.length()) {
      DoubleVector sumRe = DoubleVector.fromArray(LANES, out, row + j);
      DoubleVector sumIm = DoubleVector.fromArray(LANES, out, row + width + j);
      DoubleVector weight = DoubleVector.fromArray(LANES, patterns, pattern0 + j);
      DoubleVector x = DoubleVector.fromArray(LANES, in, source0 + j).mul(weight);
      DoubleVector y = DoubleVector.fromArray(LANES, in, source0 + width + j).mul(weight);
      sumRe = x.fma(re0, sumRe).sub(y.mul(im0));
      sumIm = y.fma(re0, x.fma(im0, sumIm));
      weight = DoubleVector.fromArray(LANES, patterns, pattern1 + j);
      x = DoubleVector.fromArray(LANES, in, source1 + j).mul(weight);
      y = DoubleVector.fromArray(LANES, in, source1 + width + j).mul(weight);
      sumRe = x.fma(re1, sumRe).sub(y.mul(im1));
      sumIm = y.fma(re1, x.fma(im1, sumIm));
      weight = DoubleVector.fromArray(LANES, patterns, pattern2 + j);
      x = DoubleVector.fromArray(LANES, in, source2 + j).mul(weight);
      y = DoubleVector.fromArray(LANES, in, source2 + width + j).mul(weight);
      sumRe = x.fma(re2, sumRe).sub(y.mul(im2));
      sumIm = y.fma(re2, x.fma(im2, sumIm));
      weight = DoubleVector.fromArray(LANES, patterns, pattern3 + j);
      x = DoubleVector.fromArray(LANES, in, source3 + j).mul(weight);
      y = DoubleVector.fromArray(LANES, in, source3 + width + j).mul(weight);
      sumRe = x.fma(re3, sumRe).sub(y.mul(im3));
      sumIm = y.fma(re3, x.fma(im3, sumIm));
      sumRe.intoArray(out, row + j);
      sumIm.intoArray(out, row + width + j);
    }
  }

  /** A flip is a multiple of {@link #STRIDE}, so it moves whole vectors. */
  private static void addMergedGroup(
      MergedTerms terms, int k, double[] in, double[] out, int row, int width) {
    double[] patterns = terms.patterns;
    int pattern0 = terms.pattern[k];
    int source0 = terms.source[k];
    int flip0 = terms.flip[k];
    int pattern1 = terms.pattern[k + 1];
    int source1 = terms.source[k + 1];
    int flip1 = terms.flip[k + 1];
    int pattern2 = terms.pattern[k + 2];
    int source2 = terms.source[k + 2];
    int flip2 = terms.flip[k + 2];
    int pattern3 = terms.pattern[k + 3];
    int source3 = terms.source[k + 3];
    int flip3 = terms.flip[k + 3];
    for (int j = 0; j < width; j += LANES.length()) {
      DoubleVector sumRe = DoubleVector.fromArray(LANES, out, row + j);
      DoubleVector sumIm = DoubleVector.fromArray(LANES, out, row + width + j);

      int from = source0 + (j ^ flip0);
      DoubleVector re = DoubleVector.fromArray(LANES, patterns, pattern0 + j);
      DoubleVector im = DoubleVector.fromArray(LANES, patterns, pattern0 + width + j);
      DoubleVector x = DoubleVector.fromArray(LANES, in, from);
      DoubleVector y = DoubleVector.fromArray(LANES, in, from + width);
      sumRe = x.fma(re, sumRe);
      DoubleVector less = y.mul(im);
      sumIm = y.fma(re, x.fma(im, sumIm));

      from = source1 + (j ^ flip1);
      re = DoubleVector.fromArray(LANES, patterns, pattern1 + j);
      im = DoubleVector.fromArray(LANES, patterns, pattern1 + width + j);
      x = DoubleVector.fromArray(LANES, in, from);
      y = DoubleVector.fromArray(LANES, in, from + width);
      sumRe = x.fma(re, sumRe);
      less = y.fma(im, less);
      sumIm = y.fma(re, x.fma(im, sumIm));

      from = source2 + (j ^ flip2);
      re = DoubleVector.fromArray(LANES, patterns, pattern2 + j);
      im = DoubleVector.fromArray(LANES, patterns, pattern2 + width + j);
      x = DoubleVector.fromArray(LANES, in, from);
      y = DoubleVector.fromArray(LANES, in, from + width);
      sumRe = x.fma(re, sumRe);
      less = y.fma(im, less);
      sumIm = y.fma(re, x.fma(im, sumIm));

      from = source3 + (j ^ flip3);
      re = DoubleVector.fromArray(LANES, patterns, pattern3 + j);
      im = DoubleVector.fromArray(LANES, patterns, pattern3 + width + j);
      x = DoubleVector.fromArray(LANES, in, from);
      y = DoubleVector.fromArray(LANES, in, from + width);
      sumRe = x.fma(re, sumRe);
      less = y.fma(im, less);
      sumIm = y.fma(re, x.fma(im, sumIm));

      sumRe.sub(less).intoArray(out, row + j);
      sumIm.intoArray(out, row + width + j);
    }
  }
}
