package org.quantumstar.core.internal.time;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.quantumstar.core.internal.simd.Lanes;

/**
 * The Gauss-Legendre rule of every panel, on [0, 1]. A function is held by its values at the nodes,
 * and each operation on it is a row of weights. Callers never write to the arrays.
 */
@SuppressWarnings("MutablePublicArray") // The hot loops cannot afford copies.
public final class Gauss {
  public static final int NODES = 16;

  /** The number of rows in {@link #TAIL}. */
  public static final int TAIL_ROWS = 4;

  private static final double[] POINTS = new double[NODES];

  /** The weights of the integral over the panel. */
  public static final double[] WEIGHTS = new double[NODES];

  /** Row i gives the integral from 0 to node i. */
  public static final double[] RUNNING = new double[NODES * NODES];

  /** The rows that give the last Legendre coefficients, in rising degree. */
  public static final double[] TAIL = new double[TAIL_ROWS * NODES];

  private static final double[][] COEFFICIENTS = new double[NODES][NODES];

  static {
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(NODES, 0, 1);
    for (int j = 0; j < NODES; j++) {
      POINTS[j] = rule.getPoint(j);
      WEIGHTS[j] = rule.getWeight(j);
      double[] p = legendre(POINTS[j]);
      for (int k = 0; k < NODES; k++) {
        COEFFICIENTS[k][j] = (2 * k + 1) * WEIGHTS[j] * p[k];
      }
    }
    for (int i = 0; i < NODES; i++) {
      System.arraycopy(integralTo(POINTS[i]), 0, RUNNING, i * NODES, NODES);
    }
    for (int row = 0; row < TAIL_ROWS; row++) {
      System.arraycopy(COEFFICIENTS[NODES - TAIL_ROWS + row], 0, TAIL, row * NODES, NODES);
    }
  }

  private Gauss() {}

  public static double node(int j) {
    return POINTS[j];
  }

  /** Returns the weights of the value at x. */
  public static double[] valueAt(double x) {
    return weights(legendre(x));
  }

  /** Returns the weights of the integral from 0 to x. */
  public static double[] integralTo(double x) {
    if (x == 1) {
      return WEIGHTS;
    }
    double[] p = legendre(x);
    double[] integrals = new double[NODES];
    integrals[0] = x;
    for (int k = 1; k < NODES; k++) {
      integrals[k] = (p[k + 1] - p[k - 1]) / (4 * k + 2);
    }
    return weights(integrals);
  }

  /** Writes each lane's running integral at the nodes, and moves its start to the panel's end. */
  public static void integrate(
      Lanes lanes, double[] slope, double[] start, double[] value, int width) {
    lanes.matrixProduct(1, RUNNING, NODES, NODES, slope, width, start, 0, value, width);
    lanes.addProduct(1, WEIGHTS, 1, NODES, slope, width, start, width);
  }

  /** Applies a row of weights to the values {@code from}, {@code from + stride} and so on. */
  public static double apply(double[] weights, double[] values, int from, int stride) {
    double sum = 0;
    for (int j = 0; j < NODES; j++) {
      sum += weights[j] * values[from + j * stride];
    }
    return sum;
  }

  /**
   * Estimates, on the safe side, the largest error of a running integral.
   *
   * @param squares the squared coefficients of {@link #TAIL}, from {@code from} in steps of {@code
   *     stride}, summed over the function's components
   */
  public static double error(double[] squares, int from, int stride) {
    double earlier = squares[from] + squares[from + stride];
    double last = squares[from + 2 * stride] + squares[from + 3 * stride];
    double decay = last < earlier ? Math.max(0.01, last / earlier) : 1;
    return Math.sqrt(last * decay) / (2 * NODES);
  }

  /**
   * As {@link #error}, for the end of a panel that was solved by collocation, which has twice the
   * order there. For a smooth function that is about the square of the error inside; the factor 100
   * is a margin. Coefficients that fall slowly show that the function is not smooth, and are
   * extrapolated to twice their degree.
   */
  public static double errorAtEnd(double[] squares, int from, int stride) {
    double inside = error(squares, from, stride);
    double earlier = squares[from] + squares[from + stride];
    double last = squares[from + 2 * stride] + squares[from + 3 * stride];
    double decay = last < earlier ? last / earlier : 1;
    return inside * Math.min(1, Math.max(100 * inside, 10 * (decay * decay) * (decay * decay)));
  }

  /**
   * Returns the factor by which a panel must shrink for its error to fall by another factor. The
   * {@link #error} is read from the coefficients of degree 14 and 15, and so falls as the 14th
   * power of the length. That holds only for a panel that is nearly short enough, so the answer is
   * at most 4.
   */
  public static double shrinkage(double excess) {
    return Math.min(4, Math.pow(excess, 1.0 / (NODES - 2)));
  }

  /** Returns {@link #error} for a function with the given components. */
  public static double errorOf(double[]... components) {
    double[] squares = new double[TAIL_ROWS];
    for (double[] values : components) {
      for (int row = 0; row < TAIL_ROWS; row++) {
        double coefficient = apply(COEFFICIENTS[NODES - TAIL_ROWS + row], values, 0, 1);
        squares[row] += coefficient * coefficient;
      }
    }
    return error(squares, 0, 1);
  }

  private static double[] weights(double[] ofPolynomials) {
    double[] weights = new double[NODES];
    for (int k = 0; k < NODES; k++) {
      for (int j = 0; j < NODES; j++) {
        weights[j] += ofPolynomials[k] * COEFFICIENTS[k][j];
      }
    }
    return weights;
  }

  private static double[] legendre(double x) {
    double[] p = new double[NODES + 1];
    p[0] = 1;
    p[1] = 2 * x - 1;
    for (int k = 1; k < NODES; k++) {
      p[k + 1] = ((2 * k + 1) * p[1] * p[k] - k * p[k - 1]) / (k + 1);
    }
    return p;
  }
}
