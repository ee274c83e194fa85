package org.quantumstar.core.internal.linalg;

import org.quantumstar.core.internal.simd.VectorApi;

/** The inner loops of {@link MatrixBatch} in plain Java. Positions and lengths count doubles. */
class BatchKernels {
  static final int IM = MatrixBatch.SIZE;
  static final int ENTRY = MatrixBatch.ENTRY;

  /** The fastest kernels that this JVM can run. */
  static final class Fastest {
    static final BatchKernels KERNELS =
        ComplexMatrix.isVectorised()
            ? VectorApi.choose(BatchKernels.class, "BatchVectorKernels", new BatchKernels())
            : new BatchKernels();
  }

  /** Writes (1 ⊗ a)·b to c. */
  void multiply(MatrixBatch a, MatrixBatch b, MatrixBatch c) {
    int inner = a.columns() * ENTRY;
    int width = b.columns() * ENTRY;
    for (int i = 0; i < c.rows(); i++) {
      int row = i % a.rows() * inner;
      int block = i / a.rows() * a.columns() * width;
      for (int j = 0; j < width; j += ENTRY) {
        for (int lane = 0; lane < IM; lane++) {
          double re = 0;
          double im = 0;
          for (int k = row + lane, at = block + j + lane;
              k < row + inner;
              k += ENTRY, at += width) {
            re += a.data[k] * b.data[at] - a.data[k + IM] * b.data[at + IM];
            im += a.data[k] * b.data[at + IM] + a.data[k + IM] * b.data[at];
          }
          c.data[i * width + j + lane] = re;
          c.data[i * width + j + lane + IM] = im;
        }
      }
    }
  }

  /**
   * Subtracts from a row of x its part along a unit row of q. Writes the coefficient as an entry of
   * one array, and the squared norm that is left to another.
   */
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
    for (int lane = 0; lane < IM; lane++) {
      double re = 0;
      double im = 0;
      for (int k = lane; k < length; k += ENTRY) {
        re += x[row + k] * q[unit + k] + x[row + k + IM] * q[unit + k + IM];
        im += x[row + k + IM] * q[unit + k] - x[row + k] * q[unit + k + IM];
      }
      for (int k = lane; k < length; k += ENTRY) {
        x[row + k] -= re * q[unit + k] - im * q[unit + k + IM];
        x[row + k + IM] -= re * q[unit + k + IM] + im * q[unit + k];
      }
      coefficients[entry + lane] = re;
      coefficients[entry + lane + IM] = im;
    }
    squaredNorm(x, row, length, weights, weight);
  }

  /** Writes each lane's squared norm of a run of entries. */
  void squaredNorm(double[] x, int from, int length, double[] weights, int weight) {
    for (int lane = 0; lane < IM; lane++) {
      double sum = 0;
      for (int k = from + lane; k < from + length; k += ENTRY) {
        sum += x[k] * x[k] + x[k + IM] * x[k + IM];
      }
      weights[weight + lane] = sum;
    }
  }

  /** Scales a run of entries by each lane's factor. */
  void scale(double[] x, int from, int length, double[] factors) {
    for (int k = 0; k < length; k++) {
      x[from + k] *= factors[k % IM];
    }
  }

  /** Copies entries that lie a step apart into a run, with their imaginary parts times a sign. */
  void gather(double[] x, int from, int step, double sign, double[] y, int to, int length) {
    for (int k = to, at = from; k < to + length; k += ENTRY, at += step) {
      for (int lane = 0; lane < IM; lane++) {
        y[k + lane] = x[at + lane];
        y[k + lane + IM] = sign * x[at + lane + IM];
      }
    }
  }
}
