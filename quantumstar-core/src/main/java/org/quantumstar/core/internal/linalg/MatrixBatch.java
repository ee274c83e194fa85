package org.quantumstar.core.internal.linalg;

import static org.quantumstar.core.internal.linalg.BatchKernels.Fastest.KERNELS;

import java.util.Arrays;

/**
 * {@value #SIZE} complex matrices of one shape, each in its own vector lane. This suits matrices
 * whose rows are too short to fill a vector. The methods that start with "set" give a batch a new
 * shape and new entries in the memory that it has, and return it; it must not be one of their
 * arguments. Not thread-safe.
 */
public final class MatrixBatch {
  /** The number of matrices. It is the same on every processor. */
  public static final int SIZE = 8;

  /** The doubles of one entry: the real parts of all lanes, and then the imaginary ones. */
  static final int ENTRY = 2 * SIZE;

  double[] data = new double[0];
  private int rows;
  private int columns;

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  /** Takes a shape, with any entries. */
  MatrixBatch setShape(int height, int width) {
    rows = height;
    columns = width;
    if (data.length < length()) {
      data = new double[length()];
    }
    return this;
  }

  private int length() {
    return rows * columns * ENTRY;
  }

  /** Takes some matrices, one for each lane, filled up with zeros to the size of the largest. */
  public MatrixBatch set(ComplexMatrix... matrices) {
    int height = 0;
    int width = 0;
    for (ComplexMatrix matrix : matrices) {
      height = Math.max(height, matrix.rows());
      width = Math.max(width, matrix.columns());
    }
    Arrays.fill(setShape(height, width).data, 0, length(), 0);
    for (int lane = 0; lane < SIZE; lane++) {
      ComplexMatrix matrix = matrices[lane];
      for (int i = 0; i < matrix.rows(); i++) {
        for (int j = 0, to = i * width * ENTRY + lane; j < matrix.columns(); j++, to += ENTRY) {
          data[to] = matrix.re(i, j);
          data[to + SIZE] = matrix.im(i, j);
        }
      }
    }
    return this;
  }

  /** Returns a copy of one lane's matrix. */
  public ComplexMatrix get(int lane) {
    ComplexMatrix matrix = new ComplexMatrix(rows, columns);
    for (int k = 0; k < rows * columns; k++) {
      matrix.re[k] = data[k * ENTRY + lane];
      matrix.im[k] = data[k * ENTRY + SIZE + lane];
    }
    return matrix;
  }

  /** Reads the same entries, in the same order, as so many rows. Returns this batch. */
  public MatrixBatch reshape(int count) {
    return setShape(count, rows * columns / count);
  }

  /** Takes (1 ⊗ left)·right, as {@link ComplexMatrix#timesEachBlock} gives it. */
  public MatrixBatch setProduct(MatrixBatch left, MatrixBatch right) {
    KERNELS.multiply(left, right, setShape(right.rows / left.columns * left.rows, right.columns));
    return this;
  }

  /** Takes [j p, i] from [i p, j], as {@link ComplexMatrix#mirrored} gives it. */
  public MatrixBatch setMirrored(MatrixBatch x, int middle) {
    return setMirrored(x, middle, 1);
  }

  public MatrixBatch setAdjoint(MatrixBatch x) {
    return setMirrored(x, 1, -1);
  }

  private MatrixBatch setMirrored(MatrixBatch x, int middle, double sign) {
    setShape(x.columns * middle, x.rows / middle);
    int width = columns * ENTRY;
    for (int j = 0, to = 0; j < x.columns; j++) {
      for (int p = 0; p < middle; p++, to += width) {
        KERNELS.gather(
            x.data, (p * x.columns + j) * ENTRY, middle * x.columns * ENTRY, sign, data, to, width);
      }
    }
    return this;
  }

  /** Takes the columns of x from one up to another. */
  public MatrixBatch setColumns(MatrixBatch x, int from, int to) {
    return setShape(x.rows, to - from).copyBlock(x, from, to - from, 0);
  }

  /** Takes two matrices side by side. */
  public MatrixBatch setBeside(MatrixBatch left, MatrixBatch right) {
    return setShape(left.rows, left.columns + right.columns)
        .copyBlock(left, 0, left.columns, 0)
        .copyBlock(right, 0, right.columns, left.columns);
  }

  private MatrixBatch copyBlock(MatrixBatch x, int first, int width, int toColumn) {
    for (int i = 0; i < rows; i++) {
      System.arraycopy(
          x.data,
          (i * x.columns + first) * ENTRY,
          data,
          (i * columns + toColumn) * ENTRY,
          width * ENTRY);
    }
    return this;
  }

  /** Scales each matrix by its own factor, and returns this batch. */
  public MatrixBatch scale(double[] factors) {
    KERNELS.scale(data, 0, length(), factors);
    return this;
  }

  /** Writes each matrix's squared Frobenius norm. */
  public void squaredNorms(double[] out) {
    KERNELS.squaredNorm(data, 0, length(), out, 0);
  }
}
