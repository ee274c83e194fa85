package org.quantumstar.core.internal.linalg;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels of a batch on the Vector API, with one lane for each matrix. Loaded only if the JVM
 * has that module.
 */
final class BatchVectorKernels extends BatchKernels {
  /**
   * That of all other kernels: with two species in one JVM, the JIT makes both many times slower.
   */
  private static final VectorSpecies<Double> SPECIES = VectorKernels.SPECIES;

  /** The lanes of one vector, which divide those of a batch. */
  private static final int STEP = SPECIES.length();

  @Override
  void multiply(MatrixBatch a, MatrixBatch b, MatrixBatch c) {
    int inner = a.columns() * ENTRY;
    int width = b.columns() * ENTRY;
    int rows = a.rows();
    for (int block = 0, blocks = c.rows() / rows; block < blocks; block++) {
      for (int i = 0; i < rows; i += 2) {
        int down = i + 1 < rows ? 1 : 0;
        for (int lane = 0; lane < IM; lane += STEP) {
          twoRows(
              a.data,
              i * inner + lane,
              down * inner,
              inner,
              b.data,
              block * a.columns() * width + lane,
              width,
              c.data,
              (block * rows + i) * width + lane,
              down * width);
        }
      }
    }
  }

  /** Of an odd number of rows or columns, the last is done twice. */
  private static void twoRows(
      double[] a,
      int row,
      int aDown,
      int inner,
      double[] b,
      int from,
      int width,
      double[] c,
      int to,
      int cDown) {
    for (int j = 0; j < width; j += 2 * ENTRY) {
      int right = j + ENTRY < width ? ENTRY : 0;
      DoubleVector re00 = DoubleVector.zero(SPECIES);
      DoubleVector re01 = re00;
      DoubleVector re10 = re00;
      DoubleVector re11 = re00;
      DoubleVector im00 = re00;
      DoubleVector im01 = re00;
      DoubleVector im10 = re00;
      DoubleVector im11 = re00;
      int k = row;
      int at = from + j;
      // A loop that the JIT cannot count is not unrolled or split, which would slow one so short.
      for (int end = at + inner / ENTRY * width; at != end; at += width, k += ENTRY) {
        DoubleVector re0 = DoubleVector.fromArray(SPECIES, b, at);
        DoubleVector im0 = DoubleVector.fromArray(SPECIES, b, at + IM);
        DoubleVector re1 = DoubleVector.fromArray(SPECIES, b, at + right);
        DoubleVector im1 = DoubleVector.fromArray(SPECIES, b, at + right + IM);
        DoubleVector x = DoubleVector.fromArray(SPECIES, a, k);
        re00 = x.fma(re0, re00);
        im00 = x.fma(im0, im00);
        re01 = x.fma(re1, re01);
        im01 = x.fma(im1, im01);
        x = DoubleVector.fromArray(SPECIES, a, k + aDown);
        re10 = x.fma(re0, re10);
        im10 = x.fma(im0, im10);
        re11 = x.fma(re1, re11);
        im11 = x.fma(im1, im11);
        im0 = im0.neg();
        im1 = im1.neg();
        x = DoubleVector.fromArray(SPECIES, a, k + IM);
        re00 = x.fma(im0, re00);
        im00 = x.fma(re0, im00);
        re01 = x.fma(im1, re01);
        im01 = x.fma(re1, im01);
        x = DoubleVector.fromArray(SPECIES, a, k + aDown + IM);
        re10 = x.fma(im0, re10);
        im10 = x.fma(re0, im10);
        re11 = x.fma(im1, re11);
        im11 = x.fma(re1, im11);
      }
      re00.intoArray(c, to + j);
      im00.intoArray(c, to + j + IM);
      re01.intoArray(c, to + j + right);
      im01.intoArray(c, to + j + right + IM);
      re10.intoArray(c, to + j + cDown);
      im10.intoArray(c, to + j + cDown + IM);
      re11.intoArray(c, to + j + cDown + right);
      im11.intoArray(c, to + j + cDown + right + IM);
    }
  }

  @Override
  void project(
      double[] x,
      int row,
      double[] q,
      int unit,
      int length,
      double[] coefficients,
      int entry,
      double[] weights,
      int weight) {
    for (int lane = 0; lane < IM; lane += STEP) {
      projectLanes(
          x,
          row + lane,
          q,
          unit + lane,
          length,
          coefficients,
          entry + lane,
          weights,
          weight + lane);
    }
  }

  private static void projectLanes(
      double[] x,
      int row,
      double[] q,
      int unit,
      int length,
      double[] coefficients,
      int entry,
      double[] weights,
      int weight) {
    DoubleVector reRe = DoubleVector.zero(SPECIES);
    DoubleVector imIm = reRe;
    DoubleVector imRe = reRe;
    DoubleVector reIm = reRe;
    for (int k = 0; k < length; k += ENTRY) {
      DoubleVector uRe = DoubleVector.fromArray(SPECIES, x, row + k);
      DoubleVector uIm = DoubleVector.fromArray(SPECIES, x, row + k + IM);
      DoubleVector vRe = DoubleVector.fromArray(SPECIES, q, unit + k);
      DoubleVector vIm = DoubleVector.fromArray(SPECIES, q, unit + k + IM);
      reRe = uRe.fma(vRe, reRe);
      imIm = uIm.fma(vIm, imIm);
      imRe = uIm.fma(vRe, imRe);
      reIm = uRe.fma(vIm, reIm);
    }
    DoubleVector re = reRe.add(imIm);
    DoubleVector im = imRe.sub(reIm);
    re.intoArray(coefficients, entry);
    im.intoArray(coefficients, entry + IM);
    DoubleVector minusRe = re.neg();
    DoubleVector minusIm = im.neg();
    DoubleVector sumRe = DoubleVector.zero(SPECIES);
    DoubleVector sumIm = sumRe;
    for (int k = 0; k < length; k += ENTRY) {
      DoubleVector vRe = DoubleVector.fromArray(SPECIES, q, unit + k);
      DoubleVector vIm = DoubleVector.fromArray(SPECIES, q, unit + k + IM);
      DoubleVector uRe = im.fma(vIm, minusRe.fma(vRe, DoubleVector.fromArray(SPECIES, x, row + k)));
      DoubleVector uIm =
          minusIm.fma(vRe, minusRe.fma(vIm, DoubleVector.fromArray(SPECIES, x, row + k + IM)));
      uRe.intoArray(x, row + k);
      uIm.intoArray(x, row + k + IM);
      sumRe = uRe.fma(uRe, sumRe);
      sumIm = uIm.fma(uIm, sumIm);
    }
    sumRe.add(sumIm).intoArray(weights, weight);
  }

  @Override
  void squaredNorm(double[] x, int from, int length, double[] weights, int weight) {
    for (int lane = 0; lane < IM; lane += STEP) {
      DoubleVector sumRe = DoubleVector.zero(SPECIES);
      DoubleVector sumIm = sumRe;
      for (int k = from + lane; k < from + length; k += ENTRY) {
        DoubleVector re = DoubleVector.fromArray(SPECIES, x, k);
        DoubleVector im = DoubleVector.fromArray(SPECIES, x, k + IM);
        sumRe = re.fma(re, sumRe);
        sumIm = im.fma(im, sumIm);
      }
      sumRe.add(sumIm).intoArray(weights, weight + lane);
    }
  }

  @Override
  void scale(double[] x, int from, int length, double[] factors) {
    for (int lane = 0; lane < IM; lane += STEP) {
      DoubleVector factor = DoubleVector.fromArray(SPECIES, factors, lane);
      for (int k = from + lane; k < from + length; k += ENTRY) {
        DoubleVector.fromArray(SPECIES, x, k).mul(factor).intoArray(x, k);
        DoubleVector.fromArray(SPECIES, x, k + IM).mul(factor).intoArray(x, k + IM);
      }
    }
  }

  @Override
  void gather(double[] x, int from, int step, double sign, double[] y, int to, int length) {
    DoubleVector factor = DoubleVector.broadcast(SPECIES, sign);
    for (int lane = 0; lane < IM; lane += STEP) {
      for (int k = to + lane, at = from + lane; k < to + length; k += ENTRY, at += step) {
        DoubleVector.fromArray(SPECIES, x, at).intoArray(y, k);
        DoubleVector.fromArray(SPECIES, x, at + IM).mul(factor).intoArray(y, k + IM);
      }
    }
  }
}
