package org.quantumstar.tensornet.internal.mpo;

import static org.bytedeco.openblas.global.openblas.LAPACKE_zgeqp3;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgesdd;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.blas_set_num_threads;

import java.util.Arrays;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.Factoriser;

/**
 * The factorisations by the LAPACK that ND4J bundles. Creating one loads the native library.
 *
 * <p>LAPACK reads columns where {@link ComplexMatrix} has rows, so it is given the transpose.
 */
final class LapackFactoriser implements Factoriser {
  LapackFactoriser() {
    // Chains are already multiplied in parallel, and BLAS's threads would change the rounding.
    blas_set_num_threads(1);
  }

  @Override
  public Factor lowerFactor(ComplexMatrix x, int most, double cutoff) {
    int m = x.rows();
    int n = x.columns();
    int full = Math.min(m, n);
    double[] entries = x.interleaved();
    int[] pivots = new int[m];
    if (LAPACKE_zgeqp3(LAPACK_COL_MAJOR, n, m, entries, n, pivots, new double[2 * full]) != 0) {
      return JAVA.lowerFactor(x, most, cutoff);
    }
    ComplexMatrix lower = new ComplexMatrix(full, m);
    double[] weights = new double[full];
    for (int j = 0; j < m; j++) {
      for (int i = 0; i <= j && i < full; i++) {
        double re = entries[2 * (j * n + i)];
        double im = entries[2 * (j * n + i) + 1];
        lower.add(i, pivots[j] - 1, re, im);
        weights[i] += re * re + im * im;
      }
    }
    return truncated(lower, weights, most, cutoff);
  }

  @Override
  public Factor leadingRows(ComplexMatrix x, int most, double cutoff) {
    int m = x.rows();
    int n = x.columns();
    int full = Math.min(m, n);
    double[] values = new double[full];
    double[] right = new double[2 * n * full];
    double[] left = new double[2 * full * m];
    int fault =
        LAPACKE_zgesdd(
            LAPACK_COL_MAJOR, (byte) 'S', n, m, x.interleaved(), n, values, right, n, left, full);
    if (fault != 0) {
      // Divide and conquer does, rarely, fail to converge. Jacobi's rotations do not.
      return JAVA.leadingRows(x, most, cutoff);
    }
    double[] weights = Arrays.stream(values).map(value -> value * value).toArray();
    return truncated(ComplexMatrix.of(full, n, right), weights, most, cutoff);
  }

  private static Factor truncated(ComplexMatrix rows, double[] weights, int most, double cutoff) {
    int kept = Factoriser.rank(weights, most, cutoff);
    return new Factor(rows.firstRows(kept), Arrays.stream(weights, kept, weights.length).sum());
  }
}
