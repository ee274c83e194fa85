package org.quantumstar.core.internal.spin;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.time.Gauss;

/**
 * Solves φ' = −i b·S φ over one panel for a spinor in each lane, by Gauss collocation. The field
 * may be complex. The collocation equations are solved by iterating them, which sums the Dyson
 * series, so the number of rounds is known beforehand. Not thread-safe.
 */
public final class Collocation {
  /** The largest ∫|b|/2 over a panel that is solved at all. */
  public static final double MAX_ROTATION_ANGLE = 4;

  /** The two components at the panel's start: one row. The caller sets the first. */
  public final ComplexArray[] start;

  /** The components at the nodes. */
  public final ComplexArray[] value;

  /** Their derivatives at the nodes, per panel length. */
  public final ComplexArray[] slope;

  /** For each lane, a bound on ∫|b|/2 over the panel. */
  public final double[] rotationAngle;

  private final Lanes lanes;
  private final int nodes;
  private final double[] quadrature;
  private final double[] running;
  private final ComplexArray diagonal;
  private final ComplexArray upper;
  private final ComplexArray lower;
  private final double[] squares;
  private @Nullable MidpointSeries series;
  private int width;
  private double omitted;

  public Collocation(Lanes lanes, int capacity) {
    this(lanes, capacity, Gauss.WEIGHTS, Gauss.RUNNING);
  }

  /**
   * Takes another rule in place of {@link Gauss#WEIGHTS} and {@link Gauss#RUNNING}. That is only
   * for complex fields.
   */
  public Collocation(Lanes lanes, int capacity, double[] quadrature, double[] running) {
    this.quadrature = quadrature;
    this.running = running;
    nodes = quadrature.length;
    this.lanes = lanes;
    start = ComplexArray.several(2, capacity);
    value = ComplexArray.several(2, nodes * capacity);
    slope = ComplexArray.several(2, nodes * capacity);
    rotationAngle = new double[capacity];
    diagonal = new ComplexArray(nodes * capacity);
    upper = new ComplexArray(nodes * capacity);
    lower = new ComplexArray(nodes * capacity);
    squares = new double[nodes * capacity];
  }

  /**
   * Solves the panel, and returns the largest {@link #rotationAngle}, which is not finite if the
   * field is not. Past {@link #MAX_ROTATION_ANGLE}, the values are meaningless.
   *
   * @param re the real parts of the field's three components at the nodes
   * @param scale the panel's length
   */
  public double solve(double[][] re, double[][] im, double scale, int blockWidth, double accuracy) {
    width = blockWidth;
    int length = nodes * width;
    double half = scale / 2;
    lanes.scale(half, im[2], diagonal.re, length);
    lanes.scale(-half, re[2], diagonal.im, length);
    lanes.add(half, im[0], -half, re[1], upper.re, length);
    lanes.add(-half, re[0], -half, im[1], upper.im, length);
    lanes.add(half, im[0], half, re[1], lower.re, length);
    lanes.add(-half, re[0], half, im[1], lower.im, length);
    double most = measure(length);

    for (int c = 0; c < 2; c++) {
      spread(start[c].re, value[c].re);
      spread(start[c].im, value[c].im);
    }
    differentiate(length);
    omitted = most <= MAX_ROTATION_ANGLE ? most : 0;
    for (int order = 2; omitted > accuracy; order++) {
      for (int c = 0; c < 2; c++) {
        integrate(running, nodes, c, value[c]);
      }
      differentiate(length);
      omitted *= most / order;
    }
    return most;
  }

  /** As the other {@code solve}, for a real field, in about half the time. */
  public double solve(double[][] field, double scale, int blockWidth, double accuracy) {
    if (series == null) {
      series = new MidpointSeries(lanes, rotationAngle.length);
    }
    width = blockWidth;
    double most = series.measure(field, scale / 2, width, rotationAngle);
    boolean solvable = most <= MAX_ROTATION_ANGLE;
    omitted = solvable ? series.solve(field, scale / 2, width, accuracy, this) : 0;
    return solvable ? most : solve(field, new double[3][nodes * width], scale, width, accuracy);
  }

  /** Returns a bound on the first term of the Dyson series that the latest solution left out. */
  public double omitted() {
    return omitted;
  }

  private double measure(int length) {
    lanes.products(1, upper.re, upper.re, 1, upper.im, upper.im, squares, length);
    lanes.addSquare(lower.re, squares, length);
    lanes.addSquare(lower.im, squares, length);
    lanes.scale(0.5, squares, squares, length);
    lanes.addSquare(diagonal.re, squares, length);
    lanes.addSquare(diagonal.im, squares, length);
    Arrays.fill(rotationAngle, 0);
    lanes.addProduct(1, quadrature, 1, nodes, squares, width, rotationAngle, width);
    lanes.sqrt(rotationAngle, rotationAngle, width);
    double most = 0;
    for (int lane = 0; lane < width; lane++) {
      most = Math.max(most, rotationAngle[lane]);
    }
    return most;
  }

  private void spread(double[] row, double[] table) {
    System.arraycopy(row, 0, table, 0, width);
    Lanes.repeatRow(table, nodes, width);
  }

  private void differentiate(int length) {
    lanes.products(diagonal, value[0], 1, upper, value[1], slope[0], length);
    lanes.products(lower, value[0], -1, diagonal, value[1], slope[1], length);
  }

  /** Writes a component at the places whose rows of {@link Gauss#integralTo} are given. */
  public void integrate(double[] weights, int rows, int component, ComplexArray out) {
    ComplexArray from = start[component];
    ComplexArray rate = slope[component];
    lanes.matrixProduct(1, weights, rows, nodes, rate.re, width, from.re, 0, out.re, width);
    lanes.matrixProduct(1, weights, rows, nodes, rate.im, width, from.im, 0, out.im, width);
  }

  /** Moves {@link #start} on to the place that a row of {@link Gauss#integralTo} stands for. */
  public void advance(double[] weights) {
    integrate(weights, 1, 0, start[0]);
    integrate(weights, 1, 1, start[1]);
  }
}
