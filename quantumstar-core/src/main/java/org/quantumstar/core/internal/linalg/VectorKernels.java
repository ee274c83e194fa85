package org.quantumstar.core.internal.linalg;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API, with lanes along a row. Loaded only if the JVM has that module.
 */
final class VectorKernels extends Kernels {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > ComplexMatrix.SLACK
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void multiply(ComplexMatrix a, ComplexMatrix b, int bStart, ComplexMatrix c, int cStart) {
    int n = b.columns();
    // A row's last vector overlaps the one before it. A short row's spills into the next row.
    int last = Math.max(0, n - LANES);
    for (int j = 0; j < n; j += LANES) {
      int column = Math.min(j, last);
      int i = 0;
      for (; i + 4 <= a.rows(); i += 4) {
        fourRows(a, i, b, bStart + column, c, cStart + i * n + column);
      }
      for (; i < a.rows(); i++) {
        oneRow(a, i, b, bStart + column, c, cStart + i * n + column);
      }
    }
  }

  private static void fourRows(
      ComplexMatrix a, int row, ComplexMatrix b, int from, ComplexMatrix c, int to) {
    int inner = a.columns();
    int n = b.columns();
    DoubleVector re0 = DoubleVector.zero(SPECIES);
    DoubleVector re1 = re0;
    DoubleVector re2 = re0;
    DoubleVector re3 = re0;
    DoubleVector im0 = re0;
    DoubleVector im1 = re0;
    DoubleVector im2 = re0;
    DoubleVector im3 = re0;
    int first = row * inner;
    for (int k = first, at = from; k < first + inner; k++, at += n) {
      DoubleVector re = DoubleVector.fromArray(SPECIES, b.re, at);
      DoubleVector im = DoubleVector.fromArray(SPECIES, b.im, at);
      DoubleVector minusIm = im.neg();
      DoubleVector x = DoubleVector.broadcast(SPECIES, a.re[k]);
      DoubleVector y = DoubleVector.broadcast(SPECIES, a.im[k]);
      re0 = y.fma(minusIm, x.fma(re, re0));
      im0 = y.fma(re, x.fma(im, im0));
      x = DoubleVector.broadcast(SPECIES, a.re[k + inner]);
      y = DoubleVector.broadcast(SPECIES, a.im[k + inner]);
      re1 = y.fma(minusIm, x.fma(re, re1));
      im1 = y.fma(re, x.fma(im, im1));
      x = DoubleVector.broadcast(SPECIES, a.re[k + 2 * inner]);
      y = DoubleVector.broadcast(SPECIES, a.im[k + 2 * inner]);
      re2 = y.fma(minusIm, x.fma(re, re2));
      im2 = y.fma(re, x.fma(im, im2));
      x = DoubleVector.broadcast(SPECIES, a.re[k + 3 * inner]);
      y = DoubleVector.broadcast(SPECIES, a.im[k + 3 * inner]);
      re3 = y.fma(minusIm, x.fma(re, re3));
      im3 = y.fma(re, x.fma(im, im3));
    }
    re0.intoArray(c.re, to);
    im0.intoArray(c.im, to);
    re1.intoArray(c.re, to + n);
    im1.intoArray(c.im, to + n);
    re2.intoArray(c.re, to + 2 * n);
    im2.intoArray(c.im, to + 2 * n);
    re3.intoArray(c.re, to + 3 * n);
    im3.intoArray(c.im, to + 3 * n);
  }

  private static void oneRow(
      ComplexMatrix a, int row, ComplexMatrix b, int from, ComplexMatrix c, int to) {
    DoubleVector sumRe = DoubleVector.zero(SPECIES);
    DoubleVector sumIm = sumRe;
    int first = row * a.columns();
    for (int k = first, at = from; k < first + a.columns(); k++, at += b.columns()) {
      DoubleVector re = DoubleVector.fromArray(SPECIES, b.re, at);
      DoubleVector im = DoubleVector.fromArray(SPECIES, b.im, at);
      DoubleVector x = DoubleVector.broadcast(SPECIES, a.re[k]);
      DoubleVector y = DoubleVector.broadcast(SPECIES, a.im[k]);
      sumRe = y.fma(im.neg(), x.fma(re, sumRe));
      sumIm = y.fma(re, x.fma(im, sumIm));
    }
    sumRe.intoArray(c.re, to);
    sumIm.intoArray(c.im, to);
  }

  @Override
  public void dot(ComplexMatrix x, int i, int j, int n, double[] out) {
    int whole = n & -LANES;
    super.dot(x, i + whole, j + whole, n - whole, out);
    DoubleVector reRe = DoubleVector.zero(SPECIES);
    DoubleVector imIm = reRe;
    DoubleVector imRe = reRe;
    DoubleVector reIm = reRe;
    for (int k = 0; k < whole; k += LANES) {
      DoubleVector uRe = DoubleVector.fromArray(SPECIES, x.re, i + k);
      DoubleVector uIm = DoubleVector.fromArray(SPECIES, x.im, i + k);
      DoubleVector vRe = DoubleVector.fromArray(SPECIES, x.re, j + k);
      DoubleVector vIm = DoubleVector.fromArray(SPECIES, x.im, j + k);
      reRe = uRe.fma(vRe, reRe);
      imIm = uIm.fma(vIm, imIm);
      imRe = uIm.fma(vRe, imRe);
      reIm = uRe.fma(vIm, reIm);
    }
    out[0] += reRe.add(imIm).reduceLanes(VectorOperators.ADD);
    out[1] += imRe.sub(reIm).reduceLanes(VectorOperators.ADD);
  }

  @Override
  public void subtract(ComplexMatrix x, int i, int j, int n, double re, double im) {
    int whole = n & -LANES;
    super.subtract(x, i + whole, j + whole, n - whole, re, im);
    DoubleVector minusRe = DoubleVector.broadcast(SPECIES, -re);
    DoubleVector plusIm = DoubleVector.broadcast(SPECIES, im);
    DoubleVector minusIm = DoubleVector.broadcast(SPECIES, -im);
    for (int k = 0; k < whole; k += LANES) {
      DoubleVector uRe = DoubleVector.fromArray(SPECIES, x.re, i + k);
      DoubleVector uIm = DoubleVector.fromArray(SPECIES, x.im, i + k);
      DoubleVector vRe = DoubleVector.fromArray(SPECIES, x.re, j + k);
      DoubleVector vIm = DoubleVector.fromArray(SPECIES, x.im, j + k);
      plusIm.fma(vIm, minusRe.fma(vRe, uRe)).intoArray(x.re, i + k);
      minusIm.fma(vRe, minusRe.fma(vIm, uIm)).intoArray(x.im, i + k);
    }
  }

  @Override
  public void rotate(ComplexMatrix x, int i, int j, int n, double c, double sRe, double sIm) {
    int whole = n & -LANES;
    super.rotate(x, i + whole, j + whole, n - whole, c, sRe, sIm);
    DoubleVector cosine = DoubleVector.broadcast(SPECIES, c);
    DoubleVector plusRe = DoubleVector.broadcast(SPECIES, sRe);
    DoubleVector minusRe = DoubleVector.broadcast(SPECIES, -sRe);
    DoubleVector plusIm = DoubleVector.broadcast(SPECIES, sIm);
    DoubleVector minusIm = DoubleVector.broadcast(SPECIES, -sIm);
    for (int k = 0; k < whole; k += LANES) {
      DoubleVector uRe = DoubleVector.fromArray(SPECIES, x.re, i + k);
      DoubleVector uIm = DoubleVector.fromArray(SPECIES, x.im, i + k);
      DoubleVector vRe = DoubleVector.fromArray(SPECIES, x.re, j + k);
      DoubleVector vIm = DoubleVector.fromArray(SPECIES, x.im, j + k);
      cosine.fma(uRe, minusRe.fma(vRe, plusIm.mul(vIm))).intoArray(x.re, i + k);
      cosine.fma(uIm, minusRe.fma(vIm, minusIm.mul(vRe))).intoArray(x.im, i + k);
      cosine.fma(vRe, plusRe.fma(uRe, plusIm.mul(uIm))).intoArray(x.re, j + k);
      cosine.fma(vIm, plusRe.fma(uIm, minusIm.mul(uRe))).intoArray(x.im, j + k);
    }
  }
}
