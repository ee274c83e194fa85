package org.quantumstar.core.internal.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link MatrixLanes} on the Vector API, written under the rules of {@link VectorLanes}. */
final class MatrixVectorLanes extends MatrixLanes {
  private static final VectorSpecies<Double> SPECIES = VectorLanes.SPECIES;
  private static final int STEP = SPECIES.length();

  @Override
  public int step() {
    return STEP;
  }

  @Override
  public void multiply(ComplexArray a, ComplexArray b, ComplexArray out, int n) {
    if (n == 1) {
      scaleRows(a, b, out, 1, 1);
      return;
    }
    // Of an odd number of rows or columns, the last but one is computed twice.
    for (int j = 0; j < n; j += 2) {
      for (int i = 0; i < n; i += 2) {
        twoByTwo(a, b, out, n * STEP, Math.min(i, n - 2) * n * STEP, Math.min(j, n - 2) * STEP);
      }
    }
  }

  @Override
  void scale(
      ComplexArray diagonal,
      int entry,
      ComplexArray x,
      ComplexArray out,
      int first,
      int stride,
      int count) {
    DoubleVector dr = fromArray(SPECIES, diagonal.re, entry * STEP);
    DoubleVector di = fromArray(SPECIES, diagonal.im, entry * STEP);
    for (int k = 0; k < count; k++) {
      int at = (first + k * stride) * STEP;
      DoubleVector xr = fromArray(SPECIES, x.re, at);
      DoubleVector xi = fromArray(SPECIES, x.im, at);
      dr.mul(xr).sub(di.mul(xi)).intoArray(out.re, at);
      dr.fma(xi, di.mul(xr)).intoArray(out.im, at);
    }
  }

  @Override
  public void overlap(
      ComplexArray a, int fromA, ComplexArray b, int fromB, int count, ComplexArray out) {
    DoubleVector rr = broadcast(SPECIES, 0);
    DoubleVector ii = broadcast(SPECIES, 0);
    DoubleVector ri = broadcast(SPECIES, 0);
    DoubleVector ir = broadcast(SPECIES, 0);
    for (int k = 0; k < count; k++) {
      DoubleVector ar = fromArray(SPECIES, a.re, (fromA + k) * STEP);
      DoubleVector ai = fromArray(SPECIES, a.im, (fromA + k) * STEP);
      DoubleVector br = fromArray(SPECIES, b.re, (fromB + k) * STEP);
      DoubleVector bi = fromArray(SPECIES, b.im, (fromB + k) * STEP);
      rr = ar.fma(br, rr);
      ii = ai.fma(bi, ii);
      ri = ar.fma(bi, ri);
      ir = ai.fma(br, ir);
    }
    rr.add(ii).intoArray(out.re, 0);
    ir.sub(ri).intoArray(out.im, 0);
  }

  /**
   * Computes four entries, whose eight sums stay in registers. The row, the column and a row's
   * width are offsets in the arrays.
   */
  private static void twoByTwo(
      ComplexArray a, ComplexArray b, ComplexArray out, int width, int row, int column) {
    DoubleVector upperLeftRe = broadcast(SPECIES, 0);
    DoubleVector upperLeftIm = broadcast(SPECIES, 0);
    DoubleVector upperRightRe = broadcast(SPECIES, 0);
    DoubleVector upperRightIm = broadcast(SPECIES, 0);
    DoubleVector lowerLeftRe = broadcast(SPECIES, 0);
    DoubleVector lowerLeftIm = broadcast(SPECIES, 0);
    DoubleVector lowerRightRe = broadcast(SPECIES, 0);
    DoubleVector lowerRightIm = broadcast(SPECIES, 0);
    for (int inA = row, inB = column; inA < row + width; inA += STEP, inB += width) {
      DoubleVector leftRe = fromArray(SPECIES, b.re, inB);
      DoubleVector leftIm = fromArray(SPECIES, b.im, inB);
      DoubleVector rightRe = fromArray(SPECIES, b.re, inB + STEP);
      DoubleVector rightIm = fromArray(SPECIES, b.im, inB + STEP);
      DoubleVector upperRe = fromArray(SPECIES, a.re, inA);
      DoubleVector upperIm = fromArray(SPECIES, a.im, inA);
      upperLeftRe = upperRe.fma(leftRe, upperLeftRe).sub(upperIm.mul(leftIm));
      upperLeftIm = upperRe.fma(leftIm, upperIm.fma(leftRe, upperLeftIm));
      upperRightRe = upperRe.fma(rightRe, upperRightRe).sub(upperIm.mul(rightIm));
      upperRightIm = upperRe.fma(rightIm, upperIm.fma(rightRe, upperRightIm));
      DoubleVector lowerRe = fromArray(SPECIES, a.re, inA + width);
      DoubleVector lowerIm = fromArray(SPECIES, a.im, inA + width);
      lowerLeftRe = lowerRe.fma(leftRe, lowerLeftRe).sub(lowerIm.mul(leftIm));
      lowerLeftIm = lowerRe.fma(leftIm, lowerIm.fma(leftRe, lowerLeftIm));
      lowerRightRe = lowerRe.fma(rightRe, lowerRightRe).sub(lowerIm.mul(rightIm));
      lowerRightIm = lowerRe.fma(rightIm, lowerIm.fma(rightRe, lowerRightIm));
    }
    upperLeftRe.intoArray(out.re, row + column);
    upperLeftIm.intoArray(out.im, row + column);
    upperRightRe.intoArray(out.re, row + column + STEP);
    upperRightIm.intoArray(out.im, row + column + STEP);
    lowerLeftRe.intoArray(out.re, row + column + width);
    lowerLeftIm.intoArray(out.im, row + column + width);
    lowerRightRe.intoArray(out.re, row + column + width + STEP);
    lowerRightIm.intoArray(out.im, row + column + width + STEP);
  }
}
