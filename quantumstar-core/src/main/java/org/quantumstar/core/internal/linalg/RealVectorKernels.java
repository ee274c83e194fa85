package org.quantumstar.core.internal.linalg;

import static org.quantumstar.core.internal.linalg.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** The kernels for real matrices on the Vector API. Loaded only if the JVM has that module. */
final class RealVectorKernels extends RealKernels {
  private static final int LANES = SPECIES.length();

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void multiply(ComplexMatrix a, ComplexMatrix b, int bStart, ComplexMatrix c, int cStart) {
    int n = b.columns();
    // The last vectors of a row overlap those before them. A short row's spill into the next row.
    int last = Math.max(0, n - LANES);
    for (int j = 0; j < n; j += 2 * LANES) {
      int column = Math.min(j, last);
      int gap = Math.min(LANES, last - column);
      int i = 0;
      for (; i + 4 <= a.rows(); i += 4) {
        fourRows(a, i, b, bStart + column, gap, c.re, cStart + i * n + column);
      }
      for (; i < a.rows(); i++) {
        oneRow(a, i, b, bStart + column, gap, c.re, cStart + i * n + column);
      }
    }
  }

  /** Writes two vectors, so far apart, in each of four rows. */
  private static void fourRows(
      ComplexMatrix a, int row, ComplexMatrix b, int from, int gap, double[] c, int to) {
    int inner = a.columns();
    int n = b.columns();
    DoubleVector left0 = DoubleVector.zero(SPECIES);
    DoubleVector left1 = left0;
    DoubleVector left2 = left0;
    DoubleVector left3 = left0;
    DoubleVector right0 = left0;
    DoubleVector right1 = left0;
    DoubleVector right2 = left0;
    DoubleVector right3 = left0;
    for (int k = row * inner, at = from; k < (row + 1) * inner; k++, at += n) {
      DoubleVector u = DoubleVector.fromArray(SPECIES, b.re, at);
      DoubleVector v = DoubleVector.fromArray(SPECIES, b.re, at + gap);
      DoubleVector x = DoubleVector.broadcast(SPECIES, a.re[k]);
      left0 = x.fma(u, left0);
      right0 = x.fma(v, right0);
      x = DoubleVector.broadcast(SPECIES, a.re[k + inner]);
      left1 = x.fma(u, left1);
      right1 = x.fma(v, right1);
      x = DoubleVector.broadcast(SPECIES, a.re[k + 2 * inner]);
      left2 = x.fma(u, left2);
      right2 = x.fma(v, right2);
      x = DoubleVector.broadcast(SPECIES, a.re[k + 3 * inner]);
      left3 = x.fma(u, left3);
      right3 = x.fma(v, right3);
    }
    left0.intoArray(c, to);
    right0.intoArray(c, to + gap);
    left1.intoArray(c, to + n);
    right1.intoArray(c, to + n + gap);
    left2.intoArray(c, to + 2 * n);
    right2.intoArray(c, to + 2 * n + gap);
    left3.intoArray(c, to + 3 * n);
    right3.intoArray(c, to + 3 * n + gap);
  }

  private static void oneRow(
      ComplexMatrix a, int row, ComplexMatrix b, int from, int gap, double[] c, int to) {
    DoubleVector left = DoubleVector.zero(SPECIES);
    DoubleVector right = left;
    for (int k = 0, at = from; k < a.columns(); k++, at += b.columns()) {
      DoubleVector x = DoubleVector.broadcast(SPECIES, a.re(row, k));
      left = x.fma(DoubleVector.fromArray(SPECIES, b.re, at), left);
      right = x.fma(DoubleVector.fromArray(SPECIES, b.re, at + gap), right);
    }
    left.intoArray(c, to);
    right.intoArray(c, to + gap);
  }

  @Override
  public void dot(ComplexMatrix x, int i, int j, int n, double[] out) {
    int whole = n & -(2 * LANES);
    super.dot(x, i + whole, j + whole, n - whole, out);
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = even;
    for (int k = 0; k < whole; k += 2 * LANES) {
      even =
          DoubleVector.fromArray(SPECIES, x.re, i + k)
              .fma(DoubleVector.fromArray(SPECIES, x.re, j + k), even);
      odd =
          DoubleVector.fromArray(SPECIES, x.re, i + k + LANES)
              .fma(DoubleVector.fromArray(SPECIES, x.re, j + k + LANES), odd);
    }
    out[0] += even.add(odd).reduceLanes(VectorOperators.ADD);
  }

  @Override
  public void subtract(ComplexMatrix x, int i, int j, int n, double re, double im) {
    int whole = n & -LANES;
    super.subtract(x, i + whole, j + whole, n - whole, re, im);
    DoubleVector minus = DoubleVector.broadcast(SPECIES, -re);
    for (int k = 0; k < whole; k += LANES) {
      minus
          .fma(
              DoubleVector.fromArray(SPECIES, x.re, j + k),
              DoubleVector.fromArray(SPECIES, x.re, i + k))
          .intoArray(x.re, i + k);
    }
  }

  @Override
  public void rotate(ComplexMatrix x, int i, int j, int n, double c, double sRe, double sIm) {
    int whole = n & -LANES;
    super.rotate(x, i + whole, j + whole, n - whole, c, sRe, sIm);
    DoubleVector cosine = DoubleVector.broadcast(SPECIES, c);
    DoubleVector sine = DoubleVector.broadcast(SPECIES, sRe);
    for (int k = 0; k < whole; k += LANES) {
      DoubleVector u = DoubleVector.fromArray(SPECIES, x.re, i + k);
      DoubleVector v = DoubleVector.fromArray(SPECIES, x.re, j + k);
      cosine.mul(u).sub(sine.mul(v)).intoArray(x.re, i + k);
      cosine.fma(v, sine.mul(u)).intoArray(x.re, j + k);
    }
  }

  @Override
  void project(
      ComplexMatrix x, int[] rows, int first, int along, double weight, double[] coefficients) {
    int k = first;
    for (; k + 4 <= rows.length; k += 4) {
      projectFour(x.re, x.columns(), rows, k, along * x.columns(), weight, coefficients);
    }
    super.project(x, rows, k, along, weight, coefficients);
  }

  /** Four rows share each load of the other, and their sums overlap in time. */
  private static void projectFour(
      double[] x, int n, int[] rows, int first, int along, double weight, double[] coefficients) {
    int whole = n & -LANES;
    int row0 = rows[first] * n;
    int row1 = rows[first + 1] * n;
    int row2 = rows[first + 2] * n;
    int row3 = rows[first + 3] * n;

    DoubleVector sum0 = DoubleVector.zero(SPECIES);
    DoubleVector sum1 = sum0;
    DoubleVector sum2 = sum0;
    DoubleVector sum3 = sum0;
    for (int k = 0; k < whole; k += LANES) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, along + k);
      sum0 = DoubleVector.fromArray(SPECIES, x, row0 + k).fma(v, sum0);
      sum1 = DoubleVector.fromArray(SPECIES, x, row1 + k).fma(v, sum1);
      sum2 = DoubleVector.fromArray(SPECIES, x, row2 + k).fma(v, sum2);
      sum3 = DoubleVector.fromArray(SPECIES, x, row3 + k).fma(v, sum3);
    }
    coefficients[2 * first] = sum0.reduceLanes(VectorOperators.ADD);
    coefficients[2 * first + 2] = sum1.reduceLanes(VectorOperators.ADD);
    coefficients[2 * first + 4] = sum2.reduceLanes(VectorOperators.ADD);
    coefficients[2 * first + 6] = sum3.reduceLanes(VectorOperators.ADD);

    for (int r = first; r < first + 4; r++) {
      int row = rows[r] * n;
      for (int k = whole; k < n; k++) {
        coefficients[2 * r] += x[row + k] * x[along + k];
      }
      coefficients[2 * r] /= weight;
      coefficients[2 * r + 1] = 0;
      for (int k = whole; k < n; k++) {
        x[row + k] -= coefficients[2 * r] * x[along + k];
      }
    }
    DoubleVector minus0 = DoubleVector.broadcast(SPECIES, -coefficients[2 * first]);
    DoubleVector minus1 = DoubleVector.broadcast(SPECIES, -coefficients[2 * first + 2]);
    DoubleVector minus2 = DoubleVector.broadcast(SPECIES, -coefficients[2 * first + 4]);
    DoubleVector minus3 = DoubleVector.broadcast(SPECIES, -coefficients[2 * first + 6]);

    for (int k = 0; k < whole; k += LANES) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, along + k);
      minus0.fma(v, DoubleVector.fromArray(SPECIES, x, row0 + k)).intoArray(x, row0 + k);
      minus1.fma(v, DoubleVector.fromArray(SPECIES, x, row1 + k)).intoArray(x, row1 + k);
      minus2.fma(v, DoubleVector.fromArray(SPECIES, x, row2 + k)).intoArray(x, row2 + k);
      minus3.fma(v, DoubleVector.fromArray(SPECIES, x, row3 + k)).intoArray(x, row3 + k);
    }
  }
}
