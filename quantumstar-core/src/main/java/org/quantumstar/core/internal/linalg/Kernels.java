package org.quantumstar.core.internal.linalg;

import org.quantumstar.core.internal.simd.VectorApi;

/**
 * The inner loops of {@link ComplexMatrix} in plain Java. Subclasses have them for real matrices,
 * and on the Vector API.
 */
class Kernels {
  /** The fastest kernels that this JVM can run, for complex and for real matrices. */
  static final class Fastest {
    static final Kernels COMPLEX = best("VectorKernels", new Kernels());
    static final Kernels REAL = best("RealVectorKernels", new RealKernels());
  }

  /** Returns the kernels for matrices of the same kind as this one. */
  static Kernels of(ComplexMatrix x) {
    return x.isReal() ? Fastest.REAL : Fastest.COMPLEX;
  }

  /** With fewer than four lanes, the vector kernels are not used. */
  private static Kernels best(String vectorClass, Kernels scalar) {
    Kernels vector = VectorApi.choose(Kernels.class, vectorClass, scalar);
    return vector.lanes() >= 4 ? vector : scalar;
  }

  /** Returns how many numbers one instruction handles. */
  int lanes() {
    return 1;
  }

  /**
   * Writes a·b′ to c′, where b′ and c′ are the blocks of rows that start at the given entries. The
   * {@link ComplexMatrix#SLACK} entries after c′ may be overwritten, so blocks go in rising order.
   */
  void multiply(ComplexMatrix a, ComplexMatrix b, int bStart, ComplexMatrix c, int cStart) {
    int inner = a.columns();
    int n = b.columns();
    for (int i = 0; i < a.rows(); i++) {
      for (int j = 0; j < n; j += 2) {
        // Two entries at a time; the second of an odd row's last pair is written over later.
        double re0 = 0;
        double im0 = 0;
        double re1 = 0;
        double im1 = 0;
        for (int k = 0, from = bStart + j; k < inner; k++, from += n) {
          double re = a.re[i * inner + k];
          double im = a.im[i * inner + k];
          re0 += re * b.re[from] - im * b.im[from];
          im0 += re * b.im[from] + im * b.re[from];
          re1 += re * b.re[from + 1] - im * b.im[from + 1];
          im1 += re * b.im[from + 1] + im * b.re[from + 1];
        }
        int to = cStart + i * n + j;
        c.re[to] = re0;
        c.im[to] = im0;
        c.re[to + 1] = re1;
        c.im[to + 1] = im1;
      }
    }
  }

  /** Writes Σ x[i + k]·conj(x[j + k]) over k below n, as its real and imaginary part. */
  void dot(ComplexMatrix x, int i, int j, int n, double[] out) {
    double re = 0;
    double im = 0;
    for (int k = 0; k < n; k++) {
      re += x.re[i + k] * x.re[j + k] + x.im[i + k] * x.im[j + k];
      im += x.im[i + k] * x.re[j + k] - x.re[i + k] * x.im[j + k];
    }
    out[0] = re;
    out[1] = im;
  }

  /** Subtracts (re + i·im)·x[j + k] from x[i + k], for k below n. */
  void subtract(ComplexMatrix x, int i, int j, int n, double re, double im) {
    for (int k = 0; k < n; k++) {
      double vRe = x.re[j + k];
      double vIm = x.im[j + k];
      x.re[i + k] -= re * vRe - im * vIm;
      x.im[i + k] -= re * vIm + im * vRe;
    }
  }

  /** Turns (u, v) = (x[i + k], x[j + k]) into (c·u − s·v, conj(s)·u + c·v), for k below n. */
  void rotate(ComplexMatrix x, int i, int j, int n, double c, double sRe, double sIm) {
    for (int k = 0; k < n; k++) {
      double uRe = x.re[i + k];
      double uIm = x.im[i + k];
      double vRe = x.re[j + k];
      double vIm = x.im[j + k];
      x.re[i + k] = c * uRe - (sRe * vRe - sIm * vIm);
      x.im[i + k] = c * uIm - (sRe * vIm + sIm * vRe);
      x.re[j + k] = c * vRe + (sRe * uRe + sIm * uIm);
      x.im[j + k] = c * vIm + (sRe * uIm - sIm * uRe);
    }
  }

  /**
   * Subtracts from some rows of x their parts along another, and writes each one's coefficient as
   * its real and imaginary part.
   *
   * @param rows holds the rows from {@code first} on; coefficient k is that of rows[k]
   * @param weight the squared norm of the other row
   */
  void project(
      ComplexMatrix x, int[] rows, int first, int along, double weight, double[] coefficients) {
    int n = x.columns();
    double[] dot = new double[2];
    for (int k = first; k < rows.length; k++) {
      dot(x, rows[k] * n, along * n, n, dot);
      coefficients[2 * k] = dot[0] / weight;
      coefficients[2 * k + 1] = dot[1] / weight;
      subtract(x, rows[k] * n, along * n, n, coefficients[2 * k], coefficients[2 * k + 1]);
    }
  }
}
