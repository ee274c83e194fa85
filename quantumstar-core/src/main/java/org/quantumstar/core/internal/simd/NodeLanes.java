package org.quantumstar.core.internal.simd;

/**
 * Arithmetic on complex functions of time, with a lane for each of a panel's {@link #NODES}. A
 * function is a block of an array: its real parts, and then its imaginary parts. This class has the
 * plain loops, and its one subclass those on the Vector API. Neither has any state.
 */
public class NodeLanes {
  public static final int NODES = 8;

  private static final NodeLanes SCALAR = new NodeLanes();

  NodeLanes() {}

  public static NodeLanes scalar() {
    return SCALAR;
  }

  /** Returns the loops that have the step of {@link Lanes#widest}. */
  public static NodeLanes widest() {
    return VectorApi.choose(NodeLanes.class, "NodeVectorLanes", SCALAR);
  }

  /** Adds a·b to out, which is neither of them. */
  public void addProduct(double[] a, int atA, double[] b, int atB, double[] out, int at) {
    for (int j = 0; j < NODES; j++) {
      double ar = a[atA + j];
      double ai = a[atA + NODES + j];
      double br = b[atB + j];
      double bi = b[atB + NODES + j];
      out[at + j] += ar * br - ai * bi;
      out[at + NODES + j] += ar * bi + ai * br;
    }
  }

  /**
   * Sets a block of out to re + i·im − i M f, and returns the sum of |Re| + |Im| of its change.
   *
   * @param columns the real matrix M, column by column
   * @param at where the block starts in both f and out
   */
  public double integrate(
      double[] columns, double[] f, double re, double im, double[] out, int at) {
    double change = 0;
    for (int i = 0; i < NODES; i++) {
      double real = re;
      double imaginary = im;
      for (int j = 0; j < NODES; j++) {
        real += columns[j * NODES + i] * f[at + NODES + j];
        imaginary -= columns[j * NODES + i] * f[at + j];
      }
      change += Math.abs(real - out[at + i]) + Math.abs(imaginary - out[at + NODES + i]);
      out[at + i] = real;
      out[at + NODES + i] = imaginary;
    }
    return change;
  }

  /**
   * Adds factor·Σ_c k_c x_c to a block of out, for three real coefficients and three blocks of x in
   * a row.
   *
   * @param step the distance between the coefficients in k
   * @param varying whether each coefficient has a value for each node, or only one
   */
  public void addRow(
      double factor,
      double[] k,
      int atK,
      int step,
      boolean varying,
      double[] x,
      int atX,
      double[] out,
      int at) {
    for (int j = 0; j < 2 * NODES; j++) {
      int first = varying ? atK + j % NODES : atK;
      out[at + j] +=
          factor
              * (k[first] * x[atX + j]
                  + k[first + step] * x[atX + 2 * NODES + j]
                  + k[first + 2 * step] * x[atX + 4 * NODES + j]);
    }
  }
}
