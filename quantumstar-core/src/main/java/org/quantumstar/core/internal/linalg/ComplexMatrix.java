package org.quantumstar.core.internal.linalg;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexField;
import org.apache.commons.math3.linear.Array2DRowFieldMatrix;
import org.apache.commons.math3.linear.FieldMatrix;

/**
 * A dense complex matrix, stored row by row with real and imaginary parts apart. Mutable, and not
 * thread-safe while it is written. Methods that return a matrix leave this one as it was, unless
 * they say otherwise. Two matrices are equal only if they are the same object.
 *
 * <p>A matrix made by {@link #realPart} stores no imaginary parts, and none may be added to it. So
 * it is with all that is made from such matrices alone, at a quarter of the arithmetic.
 */
public final class ComplexMatrix {
  /** Spare entries after the last, so that a kernel can always take a whole vector. */
  static final int SLACK = 8;

  private static final double[] ABSENT = new double[0];
  private static final ComplexMatrix NONE = new ComplexMatrix(0, 0, ABSENT, ABSENT);

  final double[] re;
  final double[] im;
  private final int rows;
  private final int columns;

  /**
   * Room for one intermediate result at a time, so that a loop need not allocate. A matrix made in
   * it is valid until the next one is.
   */
  public static final class Scratch {
    private ComplexMatrix room = NONE;

    /** Returns a matrix with any entries, which is real if another is. */
    public ComplexMatrix take(ComplexMatrix like, int rows, int columns) {
      if (room.re.length < (long) rows * columns + SLACK || room.isReal() != like.isReal()) {
        room = like.zeros(rows, columns);
      }
      return new ComplexMatrix(rows, columns, room.re, room.im);
    }
  }

  /** Creates a matrix of zeros. */
  public ComplexMatrix(int rows, int columns) {
    this(rows, columns, entries(rows, columns), entries(rows, columns));
  }

  private ComplexMatrix(int rows, int columns, double[] re, double[] im) {
    this.rows = rows;
    this.columns = columns;
    this.re = re;
    this.im = im;
  }

  private static double[] entries(int rows, int columns) {
    return new double[Math.addExact(Math.multiplyExact(rows, columns), SLACK)];
  }

  /** Returns the matrix with these entries, row by row, each as its real and imaginary part. */
  public static ComplexMatrix of(int rows, int columns, double... parts) {
    ComplexMatrix matrix = new ComplexMatrix(rows, columns);
    for (int k = 0; k < rows * columns; k++) {
      matrix.re[k] = parts[2 * k];
      matrix.im[k] = parts[2 * k + 1];
    }
    return matrix;
  }

  /** Returns a copy of a matrix of Commons Math. */
  public static ComplexMatrix of(FieldMatrix<Complex> source) {
    ComplexMatrix matrix = new ComplexMatrix(source.getRowDimension(), source.getColumnDimension());
    for (int row = 0; row < matrix.rows; row++) {
      for (int column = 0; column < matrix.columns; column++) {
        Complex entry = source.getEntry(row, column);
        matrix.add(row, column, entry.getReal(), entry.getImaginary());
      }
    }
    return matrix;
  }

  public static ComplexMatrix identity(int size) {
    return new ComplexMatrix(size, size).plusIdentity();
  }

  /** Returns whether the kernels run on the Vector API. */
  public static boolean isVectorised() {
    return Kernels.Fastest.COMPLEX.lanes() > 1;
  }

  /** Returns a matrix of zeros, which is real if this one is. */
  public ComplexMatrix zeros(int height, int width) {
    double[] parts = entries(height, width);
    return new ComplexMatrix(height, width, parts, isReal() ? ABSENT : new double[parts.length]);
  }

  /** Returns a view of the real parts alone. */
  public ComplexMatrix realPart() {
    return isReal() ? this : new ComplexMatrix(rows, columns, re, ABSENT);
  }

  /** Returns whether this matrix stores no imaginary parts. */
  public boolean isReal() {
    return im.length == 0;
  }

  /** Returns this matrix, with imaginary parts if another has them. */
  private ComplexMatrix matching(ComplexMatrix other) {
    return isReal() && !other.isReal()
        ? new ComplexMatrix(rows, columns, re, new double[re.length])
        : this;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public double re(int row, int column) {
    return re[row * columns + column];
  }

  public double im(int row, int column) {
    return isReal() ? 0 : im[row * columns + column];
  }

  public Complex get(int row, int column) {
    return new Complex(re(row, column), im(row, column));
  }

  /** Adds a number to an entry. */
  public void add(int row, int column, double real, double imaginary) {
    re[row * columns + column] += real;
    if (!isReal()) {
      im[row * columns + column] += imaginary;
    } else if (imaginary != 0) {
      throw new IllegalArgumentException(this + " is real");
    }
  }

  /** Adds a multiple of a matrix of the same shape in place, and returns this one. */
  public ComplexMatrix add(double factor, ComplexMatrix other) {
    if (isReal() || other.isReal()) {
      return addRows(0, new Complex(factor), other);
    }
    for (int k = 0, n = rows * columns; k < n; k++) {
      re[k] += factor * other.re[k];
      im[k] += factor * other.im[k];
    }
    return this;
  }

  /**
   * Adds a multiple of a matrix of the same width to the rows from a given one on. Returns this.
   */
  public ComplexMatrix addRows(int firstRow, Complex factor, ComplexMatrix other) {
    double x = factor.getReal();
    double y = factor.getImaginary();
    for (int k = 0; k < other.rows * columns; k++) {
      add(firstRow, k, x * other.re[k] - y * other.im(0, k), x * other.im(0, k) + y * other.re[k]);
    }
    return this;
  }

  /** Returns the array that holds the real parts, row by row. It is longer than they need. */
  public double[] realEntries() {
    return re;
  }

  /** Returns the entries in the form that {@link #of} and LAPACK take. */
  public double[] interleaved() {
    double[] parts = new double[2 * rows * columns];
    Arrays.setAll(parts, k -> k % 2 == 0 ? re[k / 2] : im(0, k / 2));
    return parts;
  }

  /** Returns a copy as a matrix of Commons Math. */
  public FieldMatrix<Complex> toFieldMatrix() {
    Complex[][] entries = new Complex[rows][columns];
    for (int k = 0; k < rows * columns; k++) {
      entries[k / columns][k % columns] = get(0, k);
    }
    return new Array2DRowFieldMatrix<>(ComplexField.getInstance(), entries, false);
  }

  public ComplexMatrix copy() {
    int length = rows * columns + SLACK;
    return new ComplexMatrix(
        rows, columns, Arrays.copyOf(re, length), isReal() ? ABSENT : Arrays.copyOf(im, length));
  }

  /** Returns a view of the same entries, in the same order, with so many rows. */
  public ComplexMatrix withRows(int count) {
    if (rows * columns % count != 0) {
      throw new IllegalArgumentException(this + " cannot have " + count + " rows");
    }
    return new ComplexMatrix(count, rows * columns / count, re, im);
  }

  /** Returns a view of the first rows. */
  public ComplexMatrix firstRows(int count) {
    return new ComplexMatrix(count, columns, re, im);
  }

  /** Returns a copy of some rows, in the given order. */
  public ComplexMatrix selectRows(int[] indices) {
    ComplexMatrix selected = zeros(indices.length, columns);
    for (int row = 0; row < indices.length; row++) {
      System.arraycopy(re, indices[row] * columns, selected.re, row * columns, columns);
      if (!isReal()) {
        System.arraycopy(im, indices[row] * columns, selected.im, row * columns, columns);
      }
    }
    return selected;
  }

  /** Returns a copy of the columns from one up to another. */
  public ComplexMatrix columnRange(int from, int to) {
    ComplexMatrix part = zeros(rows, to - from);
    copyBlock(from, to - from, part, 0);
    return part;
  }

  /** Returns this matrix with another on its right. */
  public ComplexMatrix beside(ComplexMatrix right) {
    ComplexMatrix both = (isReal() ? right : this).zeros(rows, columns + right.columns);
    copyBlock(0, columns, both, 0);
    right.copyBlock(0, right.columns, both, columns);
    return both;
  }

  /** Returns this matrix with another below it. */
  public ComplexMatrix above(ComplexMatrix below) {
    return withRows(1).beside(below.withRows(1)).withRows(rows + below.rows);
  }

  private void copyBlock(int first, int width, ComplexMatrix to, int toColumn) {
    for (int i = 0; i < rows; i++) {
      System.arraycopy(re, i * columns + first, to.re, i * to.columns + toColumn, width);
      if (!isReal()) {
        System.arraycopy(im, i * columns + first, to.im, i * to.columns + toColumn, width);
      }
    }
  }

  /** Returns the product. */
  public ComplexMatrix times(ComplexMatrix right) {
    if (columns != right.rows) {
      throw new IllegalArgumentException("cannot multiply " + this + " by " + right);
    }
    return timesEachBlock(right);
  }

  /** Returns (1 ⊗ this)·right: the product with each block of rows in turn. */
  public ComplexMatrix timesEachBlock(ComplexMatrix right) {
    return timesEachBlock(right, new Scratch());
  }

  /** As {@link #timesEachBlock(ComplexMatrix)}, in a given room. One block is the plain product. */
  public ComplexMatrix timesEachBlock(ComplexMatrix right, Scratch scratch) {
    if (isReal() != right.isReal()) {
      return matching(right).timesEachBlock(right.matching(this), scratch);
    }
    int blocks = right.rows / columns;
    int n = right.columns;
    ComplexMatrix product = scratch.take(this, blocks * rows, n);
    for (int block = 0; block < blocks; block++) {
      Kernels.of(this).multiply(this, right, block * columns * n, product, block * rows * n);
    }
    return product;
  }

  /** Returns Tr[this·right], without forming the product. */
  public Complex traceOfProduct(ComplexMatrix right) {
    double real = 0;
    double imaginary = 0;
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        real += re(i, j) * right.re(j, i) - im(i, j) * right.im(j, i);
        imaginary += re(i, j) * right.im(j, i) + im(i, j) * right.re(j, i);
      }
    }
    return new Complex(real, imaginary);
  }

  /** Returns the Kronecker product. */
  public ComplexMatrix kron(ComplexMatrix inner) {
    if (isReal() != inner.isReal()) {
      return matching(inner).kron(inner.matching(this));
    }
    ComplexMatrix product = zeros(rows * inner.rows, columns * inner.columns);
    int to = 0;
    for (int i = 0; i < rows; i++) {
      for (int start = 0; start < inner.rows * inner.columns; start += inner.columns) {
        for (int j = i * columns; j < (i + 1) * columns; j++) {
          for (int k = start; k < start + inner.columns; k++, to++) {
            product.re[to] = re[j] * inner.re[k];
            if (!isReal()) {
              product.re[to] -= im[j] * inner.im[k];
              product.im[to] = re[j] * inner.im[k] + im[j] * inner.re[k];
            }
          }
        }
      }
    }
    return product;
  }

  public ComplexMatrix transpose() {
    return mirrored(1, new Scratch());
  }

  public ComplexMatrix adjoint() {
    return transpose().conjugate();
  }

  /** Reads the rows as pairs (i, p) with p below {@code middle}, and turns [i p, j] to [j p, i]. */
  public ComplexMatrix mirrored(int middle, Scratch scratch) {
    ComplexMatrix mirror = scratch.take(this, columns * middle, rows / middle);
    mirror(re, middle, mirror.re);
    if (!isReal()) {
      mirror(im, middle, mirror.im);
    }
    return mirror;
  }

  private void mirror(double[] parts, int middle, double[] mirror) {
    int outer = rows / middle;
    for (int j = 0, to = 0; j < columns; j++) {
      for (int p = 0; p < middle; p++) {
        for (int i = 0, from = p * columns + j; i < outer; i++, to++, from += middle * columns) {
          mirror[to] = parts[from];
        }
      }
    }
  }

  /** Conjugates this matrix in place, and returns it. */
  public ComplexMatrix conjugate() {
    for (int k = 0, n = isReal() ? 0 : rows * columns; k < n; k++) {
      im[k] = -im[k];
    }
    return this;
  }

  /** Subtracts a matrix of the same shape in place, and returns this one. */
  public ComplexMatrix subtract(ComplexMatrix other) {
    for (int k = 0, n = rows * columns; k < n; k++) {
      re[k] -= other.re[k];
    }
    for (int k = 0, n = other.isReal() ? 0 : rows * columns; k < n; k++) {
      add(0, k, 0, -other.im[k]);
    }
    return this;
  }

  /** Scales this matrix in place, and returns it. */
  public ComplexMatrix scale(double factor) {
    scale(0, rows * columns, factor);
    return this;
  }

  /** Scales one row in place. */
  public void scaleRow(int row, double factor) {
    scale(row * columns, (row + 1) * columns, factor);
  }

  private void scale(int from, int to, double factor) {
    for (int k = from; k < to; k++) {
      re[k] *= factor;
    }
    for (int k = from, n = isReal() ? 0 : to; k < n; k++) {
      im[k] *= factor;
    }
  }

  private ComplexMatrix plusIdentity() {
    for (int i = 0; i < rows; i++) {
      re[i * columns + i]++;
    }
    return this;
  }

  /** Returns the Frobenius norm. */
  public double norm() {
    double[] sum = new double[2];
    Kernels.of(this).dot(this, 0, 0, rows * columns, sum);
    return Math.sqrt(sum[0]);
  }

  /** Returns the largest sum of |Re| + |Im| along a row, which no eigenvalue exceeds in modulus. */
  public double largestRowSum() {
    double largest = 0;
    for (int i = 0; i < rows; i++) {
      double sum = 0;
      for (int j = 0; j < columns; j++) {
        sum += Math.abs(re(i, j)) + Math.abs(im(i, j));
      }
      largest = Math.max(largest, sum);
    }
    return largest;
  }

  /**
   * Returns the exponential, by a Taylor series with scaling and squaring. Horner's rule runs in
   * the matrix's square, which halves the products.
   */
  public ComplexMatrix exp() {
    double norm = norm();
    int halvings = Math.max(0, Math.getExponent(norm) + 2);
    double step = Math.scalb(1.0, -halvings);
    int pairs = 1;
    for (double next = step * norm * step * norm / 2; next > 1e-17; pairs++) {
      next *= step * norm * step * norm / ((2 * pairs + 1) * (2 * pairs + 2));
    }
    ComplexMatrix square = times(this);
    Scratch[] scratches = {new Scratch(), new Scratch()};
    ComplexMatrix sum = zeros(rows, columns);
    for (int k = pairs - 1; k >= 0; k--) {
      sum = k == pairs - 1 ? sum : square.timesEachBlock(sum, scratches[k % 2]);
      double ofSquare = step * step / ((2 * k + 1) * (2 * k + 2));
      combine(ofSquare, sum.re, step / (2 * k + 1), re);
      combine(ofSquare, sum.im, step / (2 * k + 1), im);
      sum.plusIdentity();
    }
    for (int k = 0; k < halvings; k++) {
      sum = sum.times(sum);
    }
    return sum;
  }

  /** Replaces x by a·x + b·y, where these are real or imaginary parts. */
  private void combine(double a, double[] x, double b, double[] y) {
    for (int k = 0, n = Math.min(x.length, rows * columns); k < n; k++) {
      x[k] = a * x[k] + b * y[k];
    }
  }

  @Override
  public String toString() {
    return "a " + rows + " by " + columns + " matrix";
  }
}
