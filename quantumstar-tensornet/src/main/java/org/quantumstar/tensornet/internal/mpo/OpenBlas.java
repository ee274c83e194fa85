package org.quantumstar.tensornet.internal.mpo;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dgeqp3;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgeqrf;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgeqrt;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dgesdd;
import static org.bytedeco.openblas.global.openblas.LAPACKE_dorgqr;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgeqp3;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgesdd;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.presets.openblas_nolapack.blas_set_num_threads;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.ComplexMatrix.Scratch;
import org.quantumstar.core.internal.linalg.Factoriser;

/**
 * The BLAS and LAPACK that ND4J bundles, called without ND4J's arrays, which are slow to start.
 * Creating one loads the native library.
 *
 * <p>LAPACK reads columns where {@link ComplexMatrix} has rows, so it is given the transpose.
 */
final class OpenBlas implements Backend {
  /** The columns that the blocked QR factorisation takes at a time. */
  private static final int PANEL = 32;

  /** Each thread's native memory for two operands and a result. */
  private static final ThreadLocal<DoubleBuffer[]> ROOM =
      ThreadLocal.withInitial(() -> new DoubleBuffer[] {allocate(0), allocate(0), allocate(0)});

  OpenBlas() {
    // Chains are already multiplied in parallel, and BLAS's threads would change the rounding.
    blas_set_num_threads(1);
  }

  @Override
  public ComplexMatrix timesEachBlock(ComplexMatrix left, ComplexMatrix right, Scratch scratch) {
    if (!left.isReal() || !right.isReal()) {
      return left.timesEachBlock(right, scratch);
    }
    int m = left.rows();
    int inner = left.columns();
    int n = right.columns();
    int blocks = right.rows() / inner;
    ComplexMatrix product = scratch.take(left, blocks * m, n);
    DoubleBuffer a = room(0, m * inner).put(0, left.realEntries(), 0, m * inner);
    DoubleBuffer b = room(1, inner * n);
    DoubleBuffer c = room(2, m * n);
    for (int block = 0; block < blocks; block++) {
      b.put(0, right.realEntries(), block * inner * n, inner * n);
      cblas_dgemm(
          CblasRowMajor, CblasNoTrans, CblasNoTrans, m, n, inner, 1, a, inner, b, n, 0, c, n);
      c.get(0, product.realEntries(), block * m * n, m * n);
    }
    return product;
  }

  private static DoubleBuffer room(int index, int entries) {
    DoubleBuffer[] buffers = ROOM.get();
    if (buffers[index].capacity() < entries) {
      buffers[index] = allocate(entries + entries / 4);
    }
    return buffers[index];
  }

  private static DoubleBuffer allocate(int entries) {
    return ByteBuffer.allocateDirect(Math.multiplyExact(entries, Double.BYTES))
        .order(ByteOrder.nativeOrder())
        .asDoubleBuffer();
  }

  @Override
  public Factor lowerFactor(ComplexMatrix x, int most, double cutoff) {
    ComplexMatrix narrow = x.isReal() && x.columns() >= 2 * x.rows() ? triangle(x) : x;
    int m = narrow.rows();
    int n = narrow.columns();
    int full = Math.min(m, n);
    int parts = x.isReal() ? 1 : 2;
    double[] entries = x.isReal() ? Arrays.copyOf(narrow.realEntries(), m * n) : x.interleaved();
    int[] pivots = new int[m];
    double[] reflectors = new double[parts * full];
    int fault =
        x.isReal()
            ? LAPACKE_dgeqp3(LAPACK_COL_MAJOR, n, m, entries, n, pivots, reflectors)
            : LAPACKE_zgeqp3(LAPACK_COL_MAJOR, n, m, entries, n, pivots, reflectors);
    if (fault != 0) {
      return JAVA.lowerFactor(x.copy(), most, cutoff);
    }
    ComplexMatrix lower = x.zeros(full, m);
    double[] weights = new double[full];
    for (int j = 0; j < m; j++) {
      for (int i = 0; i <= j && i < full; i++) {
        double re = entries[parts * (j * n + i)];
        double im = x.isReal() ? 0 : entries[2 * (j * n + i) + 1];
        lower.add(i, pivots[j] - 1, re, im);
        weights[i] += re * re + im * im;
      }
    }
    return truncated(lower, weights, most, cutoff);
  }

  /**
   * Returns the square L of a wide real x = L·Q. With no pivoting, nearly all its work is in
   * products of matrices.
   */
  private static ComplexMatrix triangle(ComplexMatrix x) {
    int m = x.rows();
    int n = x.columns();
    int panel = Math.min(PANEL, m);
    DoubleBuffer entries = room(1, m * n).put(0, x.realEntries(), 0, m * n);
    if (LAPACKE_dgeqrt(LAPACK_COL_MAJOR, n, m, panel, entries, n, room(2, panel * m), panel) != 0) {
      return x;
    }
    ComplexMatrix lower = x.zeros(m, m);
    for (int i = 0; i < m; i++) {
      entries.get(i * n, lower.realEntries(), i * m, i + 1);
    }
    return lower;
  }

  @Override
  public Factor leadingRows(ComplexMatrix x, int most, double cutoff) {
    // Divide and conquer does, rarely, fail to converge. Jacobi's rotations do not.
    return (x.isReal() ? leadingRealRows(x, most, cutoff) : leadingComplexRows(x, most, cutoff))
        .orElseGet(() -> JAVA.leadingRows(x, most, cutoff));
  }

  /**
   * The left singular vectors U come from the small factor L, and the rows of Uᵀ·x are made
   * orthonormal.
   */
  private Optional<Factor> leadingRealRows(ComplexMatrix x, int most, double cutoff) {
    Factor triangle = lowerFactor(x, Factoriser.candidates(x, most), cutoff / 4);
    int m = x.rows();
    int n = x.columns();
    int rank = triangle.rows().rows();
    double[] values = new double[rank];
    ComplexMatrix left = x.zeros(rank, m);
    if (LAPACKE_dgesdd(
            LAPACK_COL_MAJOR,
            (byte) 'S',
            m,
            rank,
            triangle.rows().realEntries(),
            m,
            values,
            left.realEntries(),
            m,
            new double[rank * rank],
            rank)
        != 0) {
      return Optional.empty();
    }
    Factor kept = truncated(left, squares(values), most, cutoff - triangle.discarded());
    ComplexMatrix rows = timesEachBlock(kept.rows(), x, new Scratch());
    int count = rows.rows();
    DoubleBuffer entries = room(1, count * n).put(0, rows.realEntries(), 0, count * n);
    DoubleBuffer reflectors = room(2, count);
    if (LAPACKE_dgeqrf(LAPACK_COL_MAJOR, n, count, entries, n, reflectors) != 0
        || LAPACKE_dorgqr(LAPACK_COL_MAJOR, n, count, count, entries, n, reflectors) != 0) {
      return Optional.empty();
    }
    entries.get(0, rows.realEntries(), 0, count * n);
    return Optional.of(new Factor(rows, triangle.discarded() + kept.discarded()));
  }

  private static Optional<Factor> leadingComplexRows(ComplexMatrix x, int most, double cutoff) {
    int m = x.rows();
    int n = x.columns();
    int full = Math.min(m, n);
    double[] values = new double[full];
    double[] right = new double[2 * n * full];
    double[] left = new double[2 * full * m];
    if (LAPACKE_zgesdd(
            LAPACK_COL_MAJOR, (byte) 'S', n, m, x.interleaved(), n, values, right, n, left, full)
        != 0) {
      return Optional.empty();
    }
    return Optional.of(truncated(ComplexMatrix.of(full, n, right), squares(values), most, cutoff));
  }

  private static double[] squares(double[] values) {
    return Arrays.stream(values).map(value -> value * value).toArray();
  }

  private static Factor truncated(ComplexMatrix rows, double[] weights, int most, double cutoff) {
    int kept = Factoriser.rank(weights, most, cutoff);
    return new Factor(rows.firstRows(kept), Arrays.stream(weights, kept, weights.length).sum());
  }
}
