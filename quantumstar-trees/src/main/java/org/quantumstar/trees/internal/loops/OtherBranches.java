package org.quantumstar.trees.internal.loops;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Looks for other solutions of the mean field. Each is a saddle point that may add its own exp(L0)
 * to A, and at a dynamical phase transition one of them takes over. On a large, dense graph, no
 * term of the series about the first solution shows that.
 */
final class OtherBranches {
  /**
   * Random first guesses, of which a diverging series gets up to three times as many. On all-to-all
   * models past a transition, one in two finds the dominant solution.
   */
  private static final int GUESSES = 8;

  /**
   * On more spins, only the two plain guesses are tried. Such a graph is sparse, so its other
   * solutions are local, and the clusters see them.
   */
  private static final int MOST_SPINS = 4096;

  /**
   * Two solutions differ if some spin's 2μ does by this much. A rough solution is ten times nearer
   * to its limit.
   */
  private static final double DIFFERENT = 0.1;

  /** From this weight on, it is not known which solution dominates. */
  private static final double COMPARABLE = 0.3;

  /** Allows for a symmetric pair of solutions, and for their own G1. */
  private static final double MARGIN = 4;

  /**
   * On random all-to-all models, another solution mattered only where {@link ClusterOrders#growth}
   * was above 0.9.
   */
  private static final double SLOW_GROWTH = 0.6;

  /** Several solutions are common below a |τ| of 0.3. */
  private static final double SMALL_TAU = 0.5;

  private OtherBranches() {}

  /**
   * Returns whether a search is needed: the series of clusters converges slowly, or a small |τ|
   * makes the coupling strong.
   */
  private static boolean arePossible(MeanFieldSolver solver, WeakFrames own, double growth) {
    double least = own.leastOnTheWay();
    return growth > SLOW_GROWTH
        || (least < SMALL_TAU && solver.largestAngle() > own.leastAtEnd() * own.leastAtEnd() / 2);
  }

  /**
   * Returns the error in log A from leaving out the other solutions. It is infinite if one may
   * dominate.
   *
   * @param growth see {@link ClusterOrders#growth}
   */
  static double error(MeanFieldSolver solver, WeakFrames own, double growth) {
    if (!arePossible(solver, own, growth)) {
      return 0;
    }
    SampledGraph graph = solver.graph;
    double weight = 0;
    double guesses =
        graph.spins > MOST_SPINS ? 0 : GUESSES * Math.max(1, Math.min(3, growth * growth));
    for (int k = -2; k < guesses && weight < COMPARABLE; k++) {
      double[] means = k == -2 ? graph.initialMeans() : new double[graph.vector(graph.panels, 0)];
      if (k >= 0) {
        // All spins get the same complex vector, since a collective mode is what changes branch.
        double[] parts = new SplittableRandom(k).doubles(6, -0.5, 0.5).toArray();
        Arrays.setAll(means, i -> parts[i / Nodes.COUNT % parts.length]);
      }
      if (solver.convergesRoughly(means, graph.panels) && differ(own, means)) {
        weight = Math.max(weight, Math.exp(solver.frames(means).l0.getReal() - own.l0.getReal()));
      }
    }
    return weight < COMPARABLE ? MARGIN * weight : Double.POSITIVE_INFINITY;
  }

  private static boolean differ(WeakFrames own, double[] means) {
    double[] minusTwice = own.vectors[WeakFrames.NUMBER];
    return IntStream.range(0, means.length)
        .anyMatch(i -> Math.abs(minusTwice[i] + 2 * means[i]) > DIFFERENT);
  }
}
