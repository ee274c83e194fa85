package org.quantumstar.oracles.internal.secular;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

/**
 * The propagator of one spin in a polynomial field, from the middle of a panel, as a Taylor series
 * of quaternions U = w − i·(x, y, z)·σ on [−1, 1]. Not thread-safe.
 */
final class PropagatorSeries {
  static final int MOST_TERMS = 96;

  /** What crossing a panel adds to the error of a state. */
  static final double ERROR = 8 * ROUNDING;

  /** The series has ended once so many terms in a row are below rounding. */
  private static final int SMALL_TERMS = 3;

  private final double[] w = new double[MOST_TERMS];
  private final double[] x = new double[MOST_TERMS];
  private final double[] y = new double[MOST_TERMS];
  private final double[] z = new double[MOST_TERMS];
  private int terms;

  /**
   * Solves U′ = −i·a·σ·U, and returns whether the series has converged.
   *
   * @param a for each axis, so many coefficients of b·(half the panel's length)/2
   */
  boolean solve(double[][] a, int coefficients) {
    double[] ax = a[0];
    double[] ay = a[1];
    double[] az = a[2];
    w[0] = 1;
    int small = 0;
    for (int n = 1; n < MOST_TERMS; n++) {
      double sumW = 0;
      double sumX = 0;
      double sumY = 0;
      double sumZ = 0;
      for (int j = Math.min(n, coefficients) - 1; j >= 0; j--) {
        int k = n - 1 - j;
        sumW -= ax[j] * x[k] + ay[j] * y[k] + az[j] * z[k];
        sumX += ax[j] * w[k] + ay[j] * z[k] - az[j] * y[k];
        sumY += ay[j] * w[k] + az[j] * x[k] - ax[j] * z[k];
        sumZ += az[j] * w[k] + ax[j] * y[k] - ay[j] * x[k];
      }
      double share = 1.0 / n;
      w[n] = sumW * share;
      x[n] = sumX * share;
      y[n] = sumY * share;
      z[n] = sumZ * share;
      small = size(n) < ROUNDING ? small + 1 : 0;
      // A field such as t^7 leaves gaps in the series that are as long as its degree.
      if (small >= SMALL_TERMS && n > coefficients && isTailNegligible(a, coefficients, n)) {
        terms = n + 1 - small;
        return true;
      }
    }
    return false;
  }

  private double size(int n) {
    return Math.abs(w[n]) + Math.abs(x[n]) + Math.abs(y[n]) + Math.abs(z[n]);
  }

  /** Returns whether the terms so far contribute less than rounding to all later ones. */
  private boolean isTailNegligible(double[][] a, int coefficients, int last) {
    double tail = 0;
    double higherPowers = 0;
    for (int j = coefficients - 1; j >= 0; j--) {
      higherPowers += Math.abs(a[0][j]) + Math.abs(a[1][j]) + Math.abs(a[2][j]);
      tail += higherPowers * size(last - j);
    }
    return tail < 4 * ROUNDING * last;
  }

  int terms() {
    return terms;
  }

  /** Returns U(place)·state. */
  SpinKet apply(double position, SpinKet state) {
    return state.rotated(sum(w, position), sum(x, position), sum(y, position), sum(z, position));
  }

  /** Returns U(place)⁻¹·state. */
  SpinKet undo(double position, SpinKet state) {
    return state.rotated(sum(w, position), -sum(x, position), -sum(y, position), -sum(z, position));
  }

  private double sum(double[] series, double position) {
    double sum = 0;
    for (int n = terms - 1; n >= 0; n--) {
      sum = sum * position + series[n];
    }
    return sum;
  }

  /** Writes the series of ⟨bra|U|ket⟩. */
  void amplitude(SpinKet bra, SpinKet ket, double[] re, double[] im) {
    for (int n = 0; n < terms; n++) {
      SpinKet term = ket.rotated(w[n], x[n], y[n], z[n]);
      re[n] = bra.dotRe(term);
      im[n] = bra.dotIm(term);
    }
  }
}
