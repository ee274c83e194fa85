package org.quantumstar.core.internal.simd;

/**
 * Arithmetic on small complex matrices that differ from lane to lane. Entry (i, j) of a matrix with
 * n columns starts at (i·n + j)·{@link #step}. A diagonal matrix is stored as one column. This
 * class has the plain loops, and its one subclass those on the Vector API. Neither has any state.
 */
public class MatrixLanes {
  private static final MatrixLanes SCALAR = new MatrixLanes();

  MatrixLanes() {}

  /** Returns plain loops, with one lane. */
  public static MatrixLanes scalar() {
    return SCALAR;
  }

  /** Returns the loops that have the step of {@link Lanes#widest}. */
  public static MatrixLanes widest() {
    return VectorApi.choose(MatrixLanes.class, "MatrixVectorLanes", SCALAR);
  }

  /** Returns the number of lanes. */
  public int step() {
    return 1;
  }

  /** Sets out = a·b for n×n matrices. The output must be neither factor. */
  public void multiply(ComplexArray a, ComplexArray b, ComplexArray out, int n) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        double re = 0;
        double im = 0;
        for (int k = 0; k < n; k++) {
          re += a.re[i * n + k] * b.re[k * n + j] - a.im[i * n + k] * b.im[k * n + j];
          im += a.re[i * n + k] * b.im[k * n + j] + a.im[i * n + k] * b.re[k * n + j];
        }
        out.re[i * n + j] = re;
        out.im[i * n + j] = im;
      }
    }
  }

  /**
   * Multiplies {@code count} entries of x, from {@code first} on and {@code stride} apart, by one
   * entry of a diagonal.
   */
  void scale(
      ComplexArray diagonal,
      int entry,
      ComplexArray x,
      ComplexArray out,
      int first,
      int stride,
      int count) {
    for (int k = 0, at = first; k < count; k++, at += stride) {
      double re = diagonal.re[entry] * x.re[at] - diagonal.im[entry] * x.im[at];
      out.im[at] = diagonal.re[entry] * x.im[at] + diagonal.im[entry] * x.re[at];
      out.re[at] = re;
    }
  }

  /** Sets out = diagonal·x. The output may be x. */
  public final void scaleRows(
      ComplexArray diagonal, ComplexArray x, ComplexArray out, int rows, int columns) {
    for (int row = 0; row < rows; row++) {
      scale(diagonal, row, x, out, row * columns, 1, columns);
    }
  }

  /** Sets out = x·diagonal for an n×n matrix. The output may be x. */
  public final void scaleColumns(ComplexArray x, ComplexArray diagonal, ComplexArray out, int n) {
    for (int column = 0; column < n; column++) {
      scale(diagonal, column, x, out, column, n, n);
    }
  }

  /** Sets the first entry of out to Σ_k a[fromA + k]·conj(b[fromB + k]), over so many entries. */
  public void overlap(
      ComplexArray a, int fromA, ComplexArray b, int fromB, int count, ComplexArray out) {
    double re = 0;
    double im = 0;
    for (int k = 0; k < count; k++) {
      re += a.re[fromA + k] * b.re[fromB + k] + a.im[fromA + k] * b.im[fromB + k];
      im += a.im[fromA + k] * b.re[fromB + k] - a.re[fromA + k] * b.im[fromB + k];
    }
    out.re[0] = re;
    out.im[0] = im;
  }
}
