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
    for (int j = 0; j < n; j++) {
      // Of an odd number of rows, the last is computed twice.
      for (int i = 0; i < n; i += 2) {
        twoEntries(a, b, out, n, i, Math.min(i + 1, n - 1), j);
      }
    }
  }

  /** Keeps eight independent sums, so that no multiply-add waits for another. */
  private static void twoEntries(
      ComplexArray a, ComplexArray b, ComplexArray out, int n, int upper, int lower, int column) {
    DoubleVector upperRr = broadcast(SPECIES, 0);
    DoubleVector upperIi = broadcast(SPECIES, 0);
    DoubleVector upperRi = broadcast(SPECIES, 0);
    DoubleVector upperIr = broadcast(SPECIES, 0);
    DoubleVector lowerRr = broadcast(SPECIES, 0);
    DoubleVector lowerIi = broadcast(SPECIES, 0);
    DoubleVector lowerRi = broadcast(SPECIES, 0);
    DoubleVector lowerIr = broadcast(SPECIES, 0);
    for (int k = 0; k < n; k++) {
      DoubleVector br = fromArray(SPECIES, b.re, (k * n + column) * STEP);
      DoubleVector bi = fromArray(SPECIES, b.im, (k * n + column) * STEP);
      DoubleVector ur = fromArray(SPECIES, a.re, (upper * n + k) * STEP);
      DoubleVector ui = fromArray(SPECIES, a.im, (upper * n + k) * STEP);
      upperRr = ur.fma(br, upperRr);
      upperIi = ui.fma(bi, upperIi);
      upperRi = ur.fma(bi, upperRi);
      upperIr = ui.fma(br, upperIr);
      DoubleVector lr = fromArray(SPECIES, a.re, (lower * n + k) * STEP);
      DoubleVector li = fromArray(SPECIES, a.im, (lower * n + k) * STEP);
      lowerRr = lr.fma(br, lowerRr);
      lowerIi = li.fma(bi, lowerIi);
      lowerRi = lr.fma(bi, lowerRi);
      lowerIr = li.fma(br, lowerIr);
    }
    upperRr.sub(upperIi).intoArray(out.re, (upper * n + column) * STEP);
    upperRi.add(upperIr).intoArray(out.im, (upper * n + column) * STEP);
    lowerRr.sub(lowerIi).intoArray(out.re, (lower * n + column) * STEP);
    lowerRi.add(lowerIr).intoArray(out.im, (lower * n + column) * STEP);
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
}
