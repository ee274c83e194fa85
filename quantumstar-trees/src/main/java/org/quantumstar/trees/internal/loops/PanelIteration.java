package org.quantumstar.trees.internal.loops;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.quantumstar.core.internal.support.TaskPool;

/**
 * Solves i y' = f(y) panel by panel by Gauss collocation, whose equations it iterates. The unknown
 * is a list of {@linkplain Nodes blocks}, and starts at zero. Not thread-safe.
 */
final class PanelIteration {
  /** A panel on which the iteration needs more is too long, or holds a pole. */
  private static final int MOST_ROUNDS = 60;

  private static final int CHUNK = 1024;

  /** The real and imaginary part of each unknown at the panel's start. */
  final double[] start;

  /** The unknowns at the nodes of the panel that was last crossed. */
  final double[] values;

  private final double[] slopes;
  private final Workers<double[]> workers;
  private final int size;

  PanelIteration(TaskPool pool, int size) {
    this.size = size;
    workers = Workers.withScratch(pool, 0);
    start = new double[2 * size];
    values = new double[Nodes.BLOCK * size];
    slopes = new double[Nodes.BLOCK * size];
  }

  /**
   * Crosses a panel, and returns the estimated error, summed over the unknowns. It is infinite if
   * the iteration fails.
   *
   * @param f writes f of its first argument to its second
   */
  double cross(BiConsumer<double[], double[]> f, double accuracy) {
    double norm = 0;
    for (int k = 0; k < 2 * size; k++) {
      Arrays.fill(values, k * Nodes.COUNT, (k + 1) * Nodes.COUNT, start[k]);
      norm += Math.abs(start[k]);
    }
    double before = 0;
    for (int round = 0; round < MOST_ROUNDS && before < 1e100; round++) {

      f.accept(values, slopes);
      double change = workers.sum(size, CHUNK, 1, this::integrate)[0];
      norm += round == 0 ? change : 0;
      double left = round == 0 ? change : change * Math.min(1, Math.max(0.1, change / before));
      if (left <= accuracy + 1e-15 * norm) {
        return left + workers.sum(size, CHUNK, 1, this::advance)[0];
      }
      before = change;
    }
    return Double.POSITIVE_INFINITY;
  }

  private void integrate(double[] unused, int from, int to, double[] change) {
    for (int k = from; k < to; k++) {
      change[0] += Nodes.integrate(slopes, start, k, values);
    }
  }

  private void advance(double[] unused, int from, int to, double[] error) {
    for (int k = from; k < to; k++) {
      start[2 * k] += Nodes.apply(Nodes.WEIGHTS, 0, slopes, k * Nodes.BLOCK + Nodes.COUNT);
      start[2 * k + 1] -= Nodes.apply(Nodes.WEIGHTS, 0, slopes, k * Nodes.BLOCK);
      error[0] += Nodes.error(values, k * Nodes.BLOCK, 2);
    }
  }
}
