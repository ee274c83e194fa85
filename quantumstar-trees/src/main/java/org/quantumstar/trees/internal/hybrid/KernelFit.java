package org.quantumstar.trees.internal.hybrid;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.quantumstar.core.internal.time.Gauss;

/**
 * Least-squares polynomials through equally spaced points of a panel. An ordered kernel within one
 * panel is known only for t ≥ t', and is fitted on that triangle.
 */
final class KernelFit {
  /** The points of a panel, its ends included. */
  static final int POINTS = 11;

  /** The polynomials in one variable. */
  static final int TERMS = 8;

  /** Row i holds the polynomials at the Gauss node i. */
  static final RealMatrix AT_NODES = MatrixUtils.createRealMatrix(NODES, TERMS);

  private static final RealMatrix LINE = MatrixUtils.createRealMatrix(POINTS, TERMS);
  private static final RealMatrix LINE_FIT;
  private static final RealMatrix TRIANGLE;
  private static final RealMatrix TRIANGLE_FIT;

  static {
    for (int k = 0; k < TERMS; k++) {
      for (int i = 0; i < NODES; i++) {
        AT_NODES.setEntry(i, k, polynomial(k, Gauss.node(i)));
      }
      for (int i = 0; i < POINTS; i++) {
        LINE.setEntry(i, k, polynomial(k, i / (POINTS - 1.0)));
      }
    }
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < POINTS; i++) {
      for (int j = 0; j <= i; j++) {
        double[] row = new double[TERMS * (TERMS + 1) / 2];
        for (int k = 0, column = 0; k < TERMS; k++) {
          for (int l = 0; k + l < TERMS; l++) {
            row[column++] = LINE.getEntry(i, k) * LINE.getEntry(j, l);
          }
        }
        rows.add(row);
      }
    }
    TRIANGLE = MatrixUtils.createRealMatrix(rows.toArray(double[][]::new));
    LINE_FIT = new QRDecomposition(LINE).getSolver().getInverse();
    TRIANGLE_FIT = new QRDecomposition(TRIANGLE).getSolver().getInverse();
  }

  /** The largest residual so far. */
  double residual;

  private static double polynomial(int degree, double x) {
    return Math.cos(degree * Math.acos(2 * x - 1));
  }

  /** Returns the fit of a function, at the Gauss nodes. */
  double[] line(double[] values) {
    return AT_NODES.operate(fit(LINE, LINE_FIT, values));
  }

  /**
   * Returns the fit of a kernel between two panels: a row per node of t, a column per term in t'.
   */
  RealMatrix square(double[][] values) {
    return AT_NODES.multiply(
        LINE_FIT.multiply(MatrixUtils.createRealMatrix(values)).multiply(LINE_FIT.transpose()));
  }

  /** Returns the same within one panel, reading only the values with t ≥ t'. */
  RealMatrix triangle(double[][] values) {
    double[] known = new double[TRIANGLE.getRowDimension()];
    for (int i = 0; i < POINTS; i++) {
      System.arraycopy(values[i], 0, known, i * (i + 1) / 2, i + 1);
    }
    double[] fitted = fit(TRIANGLE, TRIANGLE_FIT, known);
    RealMatrix coefficients = MatrixUtils.createRealMatrix(TERMS, TERMS);
    for (int k = 0, column = 0; k < TERMS; k++) {
      for (int l = 0; k + l < TERMS; l++) {
        coefficients.setEntry(k, l, fitted[column++]);
      }
    }
    return AT_NODES.multiply(coefficients);
  }

  private double[] fit(RealMatrix design, RealMatrix inverse, double[] values) {
    double[] coefficients = inverse.operate(values);
    double[] fitted = design.operate(coefficients);
    for (int i = 0; i < values.length; i++) {
      residual = Math.max(residual, Math.abs(fitted[i] - values[i]));
    }
    return coefficients;
  }
}
