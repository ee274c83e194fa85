package org.quantumstar.trees.internal.loops;

import java.util.Arrays;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialsUtils;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.simd.NodeLanes;
import org.quantumstar.core.internal.time.Gauss;

/**
 * The Gauss-Legendre rule of a graph's panels, on [0, 1], and arithmetic on functions that are held
 * at its nodes. It has half the nodes of {@link Gauss}, since every spin and pair of a graph is in
 * memory at once.
 *
 * <p>A <em>block</em> is one complex function on one panel: its real parts at the nodes, and then
 * its imaginary parts. It is passed as an array and an offset. A vector is three blocks in a row.
 */
final class Nodes {
  static final int COUNT = NodeLanes.NODES;
  static final int BLOCK = 2 * COUNT;
  static final int VECTOR = 3 * BLOCK;

  static final double[] POINTS = new double[COUNT];
  static final double[] WEIGHTS = new double[COUNT];

  /** Row i gives the integral from 0 to node i. */
  static final double[] RUNNING = new double[COUNT * COUNT];

  private static final double[] RUNNING_BY_COLUMN = new double[COUNT * COUNT];
  static final NodeLanes LANES = NodeLanes.widest();

  /** The rows that give the last four Legendre coefficients, in rising degree. */
  private static final double[] TAIL = new double[4 * COUNT];

  static {
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(COUNT, 0, 1);
    Arrays.setAll(POINTS, rule::getPoint);
    Arrays.setAll(WEIGHTS, rule::getWeight);
    for (int i = 0; i < COUNT; i++) {
      for (int k = 0; k < COUNT; k++) {
        double[] basis = valueAt(POINTS[i] * POINTS[k]);
        for (int j = 0; j < COUNT; j++) {
          RUNNING[i * COUNT + j] += POINTS[i] * WEIGHTS[k] * basis[j];
        }
      }
    }
    Arrays.setAll(RUNNING_BY_COLUMN, k -> RUNNING[k % COUNT * COUNT + k / COUNT]);
    for (int row = 0; row < 4; row++) {
      int degree = COUNT - 4 + row;
      PolynomialFunction legendre = PolynomialsUtils.createLegendrePolynomial(degree);
      for (int j = 0; j < COUNT; j++) {
        TAIL[row * COUNT + j] = (2 * degree + 1) * WEIGHTS[j] * legendre.value(2 * POINTS[j] - 1);
      }
    }
  }

  private Nodes() {}

  /** Returns the weights of the value at x. */
  static double[] valueAt(double x) {
    double[] weights = new double[COUNT];
    for (int j = 0; j < COUNT; j++) {
      weights[j] = 1;
      for (int k = 0; k < COUNT; k++) {
        weights[j] *= k == j ? 1 : (x - POINTS[k]) / (POINTS[j] - POINTS[k]);
      }
    }
    return weights;
  }

  /** Applies a row of weights to the real or the imaginary parts of a block. */
  static double apply(double[] weights, int row, double[] f, int at) {
    double sum = 0;
    for (int j = 0; j < COUNT; j++) {
      sum += weights[row * COUNT + j] * f[at + j];
    }
    return sum;
  }

  /** Adds a·b to out, which is neither of them. */
  static void addProduct(double[] a, int atA, double[] b, int atB, double[] out, int at) {
    LANES.addProduct(a, atA, b, atB, out, at);
  }

  /** Adds the scalar product of two vectors, without conjugation, to a block. */
  static void addDot(double[] a, int atA, double[] b, int atB, double[] out, int at) {
    for (int axis = 0; axis < VECTOR; axis += BLOCK) {
      addProduct(a, atA + axis, b, atB + axis, out, at);
    }
  }

  /** Adds a to out. */
  static void add(double[] a, int atA, double[] out, int at) {
    for (int j = 0; j < BLOCK; j++) {
      out[at + j] += a[atA + j];
    }
  }

  /**
   * Sets a block to start − i∫f, and returns the mean of |Re| + |Im| of its change. The start is
   * two numbers.
   */
  static double integrate(double[] f, double[] start, int block, double[] out) {
    return LANES.integrate(
            RUNNING_BY_COLUMN, f, start[2 * block], start[2 * block + 1], out, block * BLOCK)
        / COUNT;
  }

  /** Returns the integral of a block over the panel. */
  static Complex integral(double[] f, int at) {
    return new Complex(apply(WEIGHTS, 0, f, at), apply(WEIGHTS, 0, f, at + COUNT));
  }

  /** Returns ∫|f|² over the panel, summed over so many blocks. */
  static double squaredNorm(double[] f, int at, int blocks) {
    double sum = 0;
    for (int from = at; from < at + blocks * BLOCK; from += BLOCK) {
      for (int j = 0; j < COUNT; j++) {
        sum += WEIGHTS[j] * (f[from + j] * f[from + j] + f[from + COUNT + j] * f[from + COUNT + j]);
      }
    }
    return sum;
  }

  /**
   * Estimates the error at a panel's end, of an integral or of a solution by collocation. Both have
   * the order 16 there, so the Legendre coefficients of degree 4 to 7 are extrapolated. For
   * exp(iωx), the Padé approximant errs by 2·10⁻¹⁹ ω¹⁷, and this gives 10⁻¹⁷ ω¹⁴, which is more up
   * to ω = 4 and about right from there.
   *
   * @param parts the number of real functions that follow one another, two for a block
   */
  static double error(double[] f, int at, int parts) {
    double earlier = 0;
    double last = 0;
    for (int from = at; from < at + parts * COUNT; from += COUNT) {
      for (int row = 0; row < 2; row++) {
        double low = apply(TAIL, row, f, from);
        double high = apply(TAIL, row + 2, f, from);
        earlier += low * low;
        last += high * high;
      }
    }
    double decay = last < earlier ? last / earlier : 1;
    return Math.sqrt(last) * Math.min(1, Math.max(1e-6, decay * decay));
  }
}
