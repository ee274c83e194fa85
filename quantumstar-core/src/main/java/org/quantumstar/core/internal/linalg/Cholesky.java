package org.quantumstar.core.internal.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.simd.ComplexArray;

/**
 * The pivoted Cholesky factorisation of a Hermitian, positive matrix of low rank. It reads only the
 * columns that it needs.
 */
public final class Cholesky {
  /** A matrix, entry by entry. */
  @FunctionalInterface
  public interface Entries {
    Complex at(int row, int column);
  }

  private Cholesky() {}

  /** Returns L such that a matrix is L·L†, with a column for each of the {@link #factors}. */
  public static ComplexMatrix factor(ComplexMatrix matrix, double tolerance) {
    List<ComplexArray> columns = factors(matrix.rows(), matrix::get, tolerance);
    ComplexMatrix factor = new ComplexMatrix(matrix.rows(), columns.size());
    for (int r = 0; r < columns.size(); r++) {
      for (int i = 0; i < matrix.rows(); i++) {
        factor.add(i, r, columns.get(r).re[i], columns.get(r).im[i]);
      }
    }
    return factor;
  }

  /**
   * Returns vectors g_r such that the entry (i, j) is Σ_r g_r[i]·conj(g_r[j]), the largest first.
   *
   * <p>A matrix that is positive only up to some error shows that by a negative diagonal in what is
   * left. Dividing by a pivot of that size would magnify the error, so the factorisation stops
   * before it.
   *
   * @param tolerance the largest diagonal entry that may be left out
   */
  public static List<ComplexArray> factors(int size, Entries matrix, double tolerance) {
    double[] left = new double[size];
    Arrays.setAll(left, i -> matrix.at(i, i).getReal());
    List<ComplexArray> factors = new ArrayList<>();
    while (factors.size() < size) {
      int pivot = 0;
      double lowest = 0;
      for (int i = 0; i < size; i++) {
        pivot = left[i] > left[pivot] ? i : pivot;
        lowest = Math.min(lowest, left[i]);
      }
      if (!(left[pivot] > Math.max(tolerance, -2 * lowest))) {
        break;
      }
      ComplexArray next = new ComplexArray(size);
      for (int i = 0; i < size; i++) {
        next.set(i, matrix.at(i, pivot));
      }
      for (ComplexArray earlier : factors) {
        for (int i = 0; i < size; i++) {
          next.re[i] -= earlier.re[i] * earlier.re[pivot] + earlier.im[i] * earlier.im[pivot];
          next.im[i] -= earlier.im[i] * earlier.re[pivot] - earlier.re[i] * earlier.im[pivot];
        }
      }
      double scale = 1 / Math.sqrt(left[pivot]);
      for (int i = 0; i < size; i++) {
        next.re[i] *= scale;
        next.im[i] *= scale;
        left[i] -= next.norm(i);
      }
      factors.add(next);
    }
    return factors;
  }
}
