package org.quantumstar.core.internal.diagrams;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.time.Gauss;

/**
 * Some vector functions, a lane each, by their coefficients of orthonormal polynomials on each
 * panel. Degrees that none of them needs are left out, which makes smooth functions short and keeps
 * their overlaps.
 */
final class LegendreCoefficients {
  /** Row n holds the polynomial of degree n at the nodes. The rows are orthonormal. */
  private static final double[] BASIS = new double[NODES * NODES];

  static {
    for (int n = 0; n < NODES; n++) {
      double[] next = new double[NODES];
      for (int j = 0; j < NODES; j++) {
        next[j] = n == 0 ? 1 : (2 * Gauss.node(j) - 1) * BASIS[(n - 1) * NODES + j];
      }
      for (int lower = 0; lower < n; lower++) {
        double overlap = Gauss.apply(next, BASIS, lower * NODES, 1);
        for (int j = 0; j < NODES; j++) {
          next[j] -= overlap * BASIS[lower * NODES + j];
        }
      }
      double norm = Math.sqrt(Gauss.apply(next, next, 0, 1));
      for (int j = 0; j < NODES; j++) {
        BASIS[n * NODES + j] = next[j] / norm;
      }
    }
  }

  /** The number of coefficients of each function. */
  final int length;

  /** The real parts of the coefficients, a row each, and then the imaginary ones. */
  final double[] table;

  private final int[] degrees;

  /**
   * Expands the functions.
   *
   * @param pieces their values on each panel and axis, which are overwritten
   * @param spare for each lane, the squared norm that may be left out
   */
  LegendreCoefficients(Lanes lanes, ComplexArray[] pieces, int width, double[] spare) {
    degrees = new int[pieces.length];
    double[] values = new double[NODES * width];
    double[] zeros = new double[width];
    for (int k = 0; k < pieces.length; k++) {
      for (double[] part : new double[][] {pieces[k].re, pieces[k].im}) {
        System.arraycopy(part, 0, values, 0, values.length);
        lanes.matrixProduct(1, BASIS, NODES, NODES, values, width, zeros, 0, part, width);
      }
      double[] squares = values;
      lanes.products(
          1, pieces[k].re, pieces[k].re, 1, pieces[k].im, pieces[k].im, squares, squares.length);
      degrees[k] = needed(squares, spare, pieces.length);
    }
    length = Arrays.stream(degrees).sum();
    table = new double[2 * length * width];
    for (int k = 0, row = 0; k < pieces.length; row += degrees[k++]) {
      System.arraycopy(pieces[k].re, 0, table, row * width, degrees[k] * width);
      System.arraycopy(pieces[k].im, 0, table, (length + row) * width, degrees[k] * width);
    }
  }

  private static int needed(double[] squares, double[] spare, int pieces) {
    int most = 0;
    for (int lane = 0; lane < spare.length; lane++) {
      double left = spare[lane] / pieces;
      int n = NODES - 1;
      while (n >= most && (left -= squares[n * spare.length + lane]) >= 0) {
        n--;
      }
      most = n + 1;
    }
    return most;
  }

  /** Returns the function that has the given coefficients, laid out as a lane of the table. */
  ComplexArray function(double[] coefficients) {
    ComplexArray function = new ComplexArray(NODES * degrees.length);
    for (int k = 0, row = 0; k < degrees.length; k++) {
      for (int n = 0; n < degrees[k]; n++, row++) {
        for (int j = 0; j < NODES; j++) {
          function.re[k * NODES + j] += coefficients[row] * BASIS[n * NODES + j];
          function.im[k * NODES + j] += coefficients[length + row] * BASIS[n * NODES + j];
        }
      }
    }
    return function;
  }
}
