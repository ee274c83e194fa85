package org.quantumstar.oracles.internal;

/** Polynomials on [−1, 1] through samples at Chebyshev points, which avoid both ends. */
public final class ChebyshevFit {
  public static final int POINTS = 20;

  /** T_n at each point, times the weight that makes a sum over the points the n-th coefficient. */
  private static final double[][] TRANSFORM = new double[POINTS][POINTS];

  /** The powers of x in each T_n. */
  private static final double[][] POWERS = new double[POINTS][POINTS];

  private static final double[] POSITIONS = new double[POINTS];

  static {
    for (int n = 0; n < POINTS; n++) {
      POSITIONS[n] = Math.cos(Math.PI * (n + 0.5) / POINTS);
      for (int point = 0; point < POINTS; point++) {
        int angle = n * (2 * point + 1) % (4 * POINTS);
        TRANSFORM[n][point] =
            (n == 0 ? 1.0 : 2.0) / POINTS * Math.cos(Math.PI * angle / 2 / POINTS);
      }
      for (int power = 0; power <= n; power++) {
        POWERS[n][power] =
            n < 2
                ? (power == n ? 1 : 0)
                : (power > 0 ? 2 * POWERS[n - 1][power - 1] : 0) - POWERS[n - 2][power];
      }
    }
  }

  private ChebyshevFit() {}

  /** Writes the Chebyshev coefficients of some samples. A constant leaves no noise in the rest. */
  public static void transform(double[] samples, double[] coefficients) {
    for (int n = 0; n < POINTS; n++) {
      double[] weights = TRANSFORM[n];
      double sum = 0;
      for (int point = 1; point < POINTS; point++) {
        sum += weights[point] * (samples[point] - samples[0]);
      }
      coefficients[n] = n == 0 ? sum + samples[0] : sum;
    }
  }

  /** Writes the powers of x in the sum of so many Chebyshev terms. */
  public static void toPowers(double[] coefficients, int terms, double[] powers) {
    for (int power = 0; power < terms; power++) {
      double sum = 0;
      for (int n = power; n < terms; n += 2) {
        sum += coefficients[n] * POWERS[n][power];
      }
      powers[power] = sum;
    }
  }

  /** Returns where a sample is taken. */
  public static double position(int point) {
    return POSITIONS[point];
  }
}
