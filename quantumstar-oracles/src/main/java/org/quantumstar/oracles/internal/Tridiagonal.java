package org.quantumstar.oracles.internal;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.Arrays;

/**
 * The eigenvalues of a symmetric tridiagonal matrix, and the first and last components of its
 * eigenvectors, by implicit QR steps with Wilkinson's shift. Leaving out the other components makes
 * the time quadratic and the memory linear, where a library's full decomposition is cubic.
 */
public final class Tridiagonal {
  public final double[] values;
  public final double[] first;
  public final double[] last;
  private final double[] beside;

  /** Decomposes the leading block of the given size. */
  public Tridiagonal(double[] diagonal, double[] offDiagonal, int size) {
    values = Arrays.copyOf(diagonal, size);
    beside = Arrays.copyOf(offDiagonal, size);
    first = new double[size];
    last = new double[size];
    first[0] = 1;
    last[size - 1] = 1;
    double negligible = 0;
    for (int k = 0; k + 1 < size; k++) {
      negligible = Math.max(negligible, ROUNDING / 4 * (Math.abs(values[k]) + Math.abs(beside[k])));
    }
    int sweeps = 0;
    for (int high = size - 1; high > 0; ) {
      int low = high;
      while (low > 0 && Math.abs(beside[low - 1]) > negligible) {
        low--;
      }
      if (low == high) {
        high--;
        sweeps = 0;
      } else {
        sweep(low, high);
        // Between eigenvalues that agree to rounding, an element may stall just above the limit.
        negligible *= ++sweeps % 30 == 0 ? 2 : 1;
      }
    }
  }

  /** Chases the bulge that a shifted rotation makes from the top of a block to its bottom. */
  private void sweep(int low, int high) {
    double half = (values[high - 1] - values[high]) / 2;
    double corner = beside[high - 1];
    double shift =
        values[high] - corner * (corner / (half + Math.copySign(Math.hypot(half, corner), half)));
    double lead = values[low] - shift;
    double bulge = beside[low];
    for (int k = low; k < high; k++) {
      double radius = Math.sqrt(lead * lead + bulge * bulge);
      double cos = radius == 0 ? 1 : lead / radius;
      double sin = radius == 0 ? 0 : bulge / radius;
      if (k > low) {
        beside[k - 1] = radius;
      }
      double mixed = sin * (values[k + 1] - values[k]) + 2 * cos * beside[k];
      values[k] += sin * mixed;
      values[k + 1] -= sin * mixed;
      beside[k] = cos * mixed - beside[k];
      lead = beside[k];
      if (k + 1 < high) {
        bulge = sin * beside[k + 1];
        beside[k + 1] *= cos;
      }
      rotate(first, k, cos, sin);
      rotate(last, k, cos, sin);
    }
  }

  private static void rotate(double[] row, int k, double cos, double sin) {
    double left = row[k];
    row[k] = cos * left + sin * row[k + 1];
    row[k + 1] = cos * row[k + 1] - sin * left;
  }
}
