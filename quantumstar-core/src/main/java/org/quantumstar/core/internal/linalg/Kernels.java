package org.quantumstar.core.internal.linalg;

import org.quantumstar.core.internal.simd.VectorApi;

/** The inner loops of {@link ComplexMatrix}, on the Vector API or in plain Java. */
interface Kernels {
  /** The fastest kernels that this JVM can run. */
  Kernels BEST = best("VectorKernels", new ScalarKernels());

  /** The same for matrices that have no imaginary parts. */
  Kernels REAL = best("RealVectorKernels", new RealKernels());

  /** Returns the kernels for matrices of the same kind as this one. */
  static Kernels of(ComplexMatrix x) {
    return x.isReal() ? REAL : BEST;
  }

  /** With fewer than four lanes, the vector kernels are not used. */
  private static Kernels best(String vectorClass, Kernels scalar) {
    Kernels vector = VectorApi.choose(Kernels.class, vectorClass, scalar);
    return vector.lanes() >= 4 ? vector : scalar;
  }

  /** Returns how many numbers one instruction handles. */
  int lanes();

  /**
   * Writes a·b′ to c′, where b′ and c′ are the blocks of rows that start at the given entries. The
   * {@link ComplexMatrix#SLACK} entries after c′ may be overwritten, so blocks go in rising order.
   */
  void multiply(ComplexMatrix a, ComplexMatrix b, int bStart, ComplexMatrix c, int cStart);

  /** Writes Σ x[i + k]·conj(x[j + k]) over k below n, as its real and imaginary part. */
  void dot(ComplexMatrix x, int i, int j, int n, double[] out);

  /** Subtracts (re + i·im)·x[j + k] from x[i + k], for k below n. */
  void subtract(ComplexMatrix x, int i, int j, int n, double re, double im);

  /** Turns (u, v) = (x[i + k], x[j + k]) into (c·u − s·v, conj(s)·u + c·v), for k below n. */
  void rotate(ComplexMatrix x, int i, int j, int n, double c, double sRe, double sIm);
}
