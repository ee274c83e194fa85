package org.quantumstar.trees.internal.covariance;

import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.trees.internal.loops.Workers;

/**
 * Integrates y' = f(x, y) by the midpoint rule with 2, 4, 6, … substeps, extrapolated to substeps
 * of no length (Gragg, Bulirsch and Stoer). Level k has the order 2k, and its difference from the
 * order below is taken as its error. It holds at most eleven copies of y, where collocation on a
 * panel would hold 32. Not thread-safe.
 */
final class Extrapolation {
  /** The copies of y that are held besides one for each level, y itself included. */
  private static final int OTHER_COPIES = 5;

  /** The error of a step below which rounding takes over. */
  private static final double ROUNDING = 2e-15;

  /** Writes the derivative at a place. */
  @FunctionalInterface
  interface Slope {
    void at(double x, double[] y, double[] slope);
  }

  private final double[] y;
  private final int absolute;
  private final int controlled;
  private final Workers<double[]> workers;
  private final double[] startSlope;
  private final double[] slope;
  private final double[] even;
  private final double[] odd;

  /** The latest row of Neville's table, in rising order. */
  private final double[][] table;

  private boolean startKnown;
  private double error;
  private double nextLength;

  /**
   * Prepares to advance y in place.
   *
   * @param absolute how many of the first entries are judged by their absolute error
   * @param controlled how many are judged at all; the rest of these by their error relative to the
   *     largest, if that is over 1
   */
  Extrapolation(double[] y, int absolute, int controlled, double tolerance, TaskPool pool) {
    this.y = y;
    this.absolute = absolute;
    this.controlled = controlled;
    workers = Workers.withScratch(pool, 0);
    startSlope = new double[y.length];
    slope = new double[y.length];
    even = new double[y.length];
    odd = new double[y.length];
    table = new double[levels(tolerance)][0];
  }

  /** Returns the most levels that a step takes. A higher order pays at a tighter tolerance. */
  static int levels(double tolerance) {
    return tolerance > 1e-5 ? 4 : tolerance > 1e-7 ? 5 : 6;
  }

  /** Returns how many arrays as long as y are needed. */
  static int copies(double tolerance) {
    return OTHER_COPIES + levels(tolerance);
  }

  /**
   * Tries a step, and returns whether it was good enough. Only then has y changed.
   *
   * @param fewestLevels at least 2; more guard against a drive that few samples would miss
   * @param allowed the error that the step may have
   */
  boolean step(Slope f, double x, double length, int fewestLevels, double allowed) {
    if (!startKnown) {
      f.at(x, y, startSlope);
      startKnown = true;
    }
    double aim = Math.max(allowed, ROUNDING);
    int level = 0;
    boolean promising;
    error = Double.POSITIVE_INFINITY;
    do {
      level++;
      midpointRule(f, x, length, 2 * level);
      extrapolate(level);
      double before = error;
      error = level == 1 ? before : difference(table[level - 1], table[level - 2]);
      // Each further level gains about as much as the latest, or a few times more.
      promising =
          level < table.length && error * Math.pow(error / before / 4, table.length - level) <= aim;
    } while (level < fewestLevels || (promising && error > aim));
    // The error per length falls as the power 2k − 2. A step that left levels unused may grow by
    // what one more costs.
    double factor =
        0.85
            * Math.pow(aim / error, 0.5 / (level - 1))
            * (level < table.length && error <= aim ? Math.pow(1 + 1.0 / level, 2) : 1);
    nextLength = length * (factor > 0.2 ? Math.min(factor, 2.9) : 0.2);
    if (!(error <= aim)) {
      return false;
    }
    System.arraycopy(table[level - 1], 0, y, 0, y.length);
    startKnown = false;
    return true;
  }

  /** Returns the estimated error of the latest step. */
  double error() {
    return error + ROUNDING;
  }

  /** Returns the length that the latest step suggests for the next. */
  double nextLength() {
    return nextLength;
  }

  /**
   * Leaves the end of the midpoint rule in {@link #even}. Gragg's smoothing, the mean with a last
   * step from the odd point before it, reads the drives at the very end, where a pulse may be
   * starting.
   */
  private void midpointRule(Slope f, double x, double length, int substeps) {
    double h = length / substeps;
    add(y, h, startSlope, odd);
    for (int k = 1; k < substeps; k++) {
      double[] other = k % 2 == 1 ? even : odd;
      f.at(x + k * h, k % 2 == 1 ? odd : even, slope);
      add(k == 1 ? y : other, 2 * h, slope, other);
    }
    f.at(x + length, even, slope);
    workers.forEach(
        y.length,
        y.length / 4.0,
        (none, from, to) -> {
          for (int k = from; k < to; k++) {
            even[k] = (even[k] + odd[k] + h * slope[k]) / 2;
          }
        });
  }

  private void add(double[] start, double factor, double[] direction, double[] out) {
    workers.forEach(
        y.length,
        y.length / 4.0,
        (none, from, to) -> {
          for (int k = from; k < to; k++) {
            out[k] = start[k] + factor * direction[k];
          }
        });
  }

  private void extrapolate(int level) {
    if (table[level - 1].length == 0) {
      table[level - 1] = new double[y.length];
    }
    workers.forEach(
        y.length,
        y.length,
        (none, from, to) -> {
          for (int column = 1; column < level; column++) {
            double ratio = (double) level / (level - column);
            double weight = 1 / (ratio * ratio - 1);
            double[] before = table[column - 1];
            for (int k = from; k < to; k++) {
              double value = even[k];
              even[k] = value + weight * (value - before[k]);
              before[k] = value;
            }
          }
          System.arraycopy(even, from, table[level - 1], from, to - from);
        });
  }

  private double difference(double[] one, double[] other) {
    return Math.max(
        largestDifference(one, other, 0, absolute),
        largestDifference(one, other, absolute, controlled) / Math.max(1, largest()));
  }

  private static double largestDifference(double[] one, double[] other, int from, int to) {
    double most = 0;
    for (int k = from; k < to; k++) {
      most = Math.max(most, Math.abs(one[k] - other[k]));
    }
    return most;
  }

  /** Returns the largest of the entries of y that are judged. */
  double largest() {
    double most = 0;
    for (int k = 0; k < controlled; k++) {
      most = Math.max(most, Math.abs(y[k]));
    }
    return most;
  }
}
