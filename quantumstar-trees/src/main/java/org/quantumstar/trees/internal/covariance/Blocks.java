package org.quantumstar.trees.internal.covariance;

/**
 * Arithmetic on vectors of 3 and matrices of 3 × 3 that lie inside long arrays. Each is given as
 * its array and its first index. A matrix is stored row by row.
 */
final class Blocks {
  private Blocks() {}

  /** Copies a matrix, or its transpose. */
  static void copy(double[] m, int at, boolean transposed, double[] out, int to) {
    int row = transposed ? 1 : 3;
    int column = transposed ? 3 : 1;
    for (int a = 0; a < 3; a++) {
      out[to + 3 * a] = m[at + a * row];
      out[to + 3 * a + 1] = m[at + a * row + column];
      out[to + 3 * a + 2] = m[at + a * row + 2 * column];
    }
  }

  /** Writes F + Gᵀ. */
  static void plusTransposed(double[] f, double[] g, int at, double[] out, int to) {
    for (int a = 0; a < 3; a++) {
      out[to + 3 * a] = f[at + 3 * a] + g[at + a];
      out[to + 3 * a + 1] = f[at + 3 * a + 1] + g[at + a + 3];
      out[to + 3 * a + 2] = f[at + 3 * a + 2] + g[at + a + 6];
    }
  }

  /** Adds K M. */
  static void addProduct(double[] k, int kAt, double[] m, int mAt, double[] out, int to) {
    for (int a = 0; a < 9; a += 3) {
      double x = k[kAt + a];
      double y = k[kAt + a + 1];
      double z = k[kAt + a + 2];
      out[to + a] += x * m[mAt] + y * m[mAt + 3] + z * m[mAt + 6];
      out[to + a + 1] += x * m[mAt + 1] + y * m[mAt + 4] + z * m[mAt + 7];
      out[to + a + 2] += x * m[mAt + 2] + y * m[mAt + 5] + z * m[mAt + 8];
    }
  }

  /** Adds K v. */
  static void addImage(double[] k, int kAt, double[] v, int vAt, double[] out, int to) {
    for (int a = 0; a < 3; a++) {
      int row = kAt + 3 * a;
      out[to + a] += k[row] * v[vAt] + k[row + 1] * v[vAt + 1] + k[row + 2] * v[vAt + 2];
    }
  }

  /** Adds u × v. */
  static void addCross(double[] u, int uAt, double[] v, int vAt, double[] out, int to) {
    out[to] += u[uAt + 1] * v[vAt + 2] - u[uAt + 2] * v[vAt + 1];
    out[to + 1] += u[uAt + 2] * v[vAt] - u[uAt] * v[vAt + 2];
    out[to + 2] += u[uAt] * v[vAt + 1] - u[uAt + 1] * v[vAt];
  }

  /** Adds a multiple of v × M, which has the cross product with each column of M. */
  static void addCrossEach(
      double factor, double[] v, int vAt, double[] m, int mAt, double[] out, int to) {
    double x = factor * v[vAt];
    double y = factor * v[vAt + 1];
    double z = factor * v[vAt + 2];
    for (int c = 0; c < 3; c++) {
      double first = m[mAt + c];
      double second = m[mAt + c + 3];
      double third = m[mAt + c + 6];
      out[to + c] += y * third - z * second;
      out[to + c + 3] += z * first - x * third;
      out[to + c + 6] += x * second - y * first;
    }
  }

  /** Adds the vector ε(M), whose component a is Σ ε_abc M_bc. */
  static void addAxial(double[] m, int at, double[] out, int to) {
    out[to] += m[at + 5] - m[at + 7];
    out[to + 1] += m[at + 6] - m[at + 2];
    out[to + 2] += m[at + 1] - m[at + 3];
  }

  /** Subtracts u vᵀ. */
  static void subtractOuter(double[] u, int uAt, double[] v, int vAt, double[] out, int to) {
    for (int a = 0; a < 3; a++) {
      for (int c = 0; c < 3; c++) {
        out[to + 3 * a + c] -= u[uAt + a] * v[vAt + c];
      }
    }
  }

  /** Returns the root of the sum of the squares of so many entries. */
  static double norm(double[] values, int at, int count) {
    double sum = 0;
    for (int k = at; k < at + count; k++) {
      sum += values[k] * values[k];
    }
    return Math.sqrt(sum);
  }

  /**
   * Returns the fourth root of the summed fourth powers of a matrix's singular values. That is K
   * for an Ising coupling and 1.32 K for an isotropic one, and in this measure the two give the
   * same error of G1 in a mixed bath.
   */
  static double strength(double[] m, int at) {
    double sum = 0;
    for (int a = at; a < at + 9; a += 3) {
      for (int b = at; b < at + 9; b += 3) {
        double overlap = m[a] * m[b] + m[a + 1] * m[b + 1] + m[a + 2] * m[b + 2];
        sum += overlap * overlap;
      }
    }
    return Math.sqrt(Math.sqrt(sum));
  }
}
