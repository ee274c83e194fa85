package org.quantumstar.trees.internal.loops;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.quantumstar.core.internal.graph.BondGraph;

/**
 * Draws connected clusters by {@link BondImportance}: a first bond, and then one neighbour of the
 * cluster after another. Immutable.
 */
final class ClusterSampler {
  private final BondGraph<?> graph;
  private final BondImportance importance;

  ClusterSampler(BondGraph<?> graph, BondImportance importance) {
    this.graph = graph;
    this.importance = importance;
  }

  /**
   * Returns a cluster's spins in rising order. They are too few if it could not grow.
   *
   * @param quantile chooses the first bond
   */
  List<Integer> draw(int size, double quantile, SplittableRandom random) {
    BondGraph.Edge first = graph.pairs().get(importance.bondAt(quantile));
    int[] spins = {first.first(), first.second()};
    while (spins.length < size) {
      int next = neighbourAt(spins, random.nextDouble() * boundary(spins));
      if (next < 0) {
        break;
      }
      spins = Arrays.copyOf(spins, spins.length + 1);
      spins[spins.length - 1] = next;
    }
    return Arrays.stream(spins).sorted().boxed().toList();
  }

  /**
   * Returns the probability of drawing some spins, summed over the orders in which they can join.
   */
  double probability(int[] spins) {
    if (spins.length == 2) {
      return between(spins[0], spins[1], importance.starting);
    }
    double sum = 0;
    for (int last : spins) {
      int[] before = Arrays.stream(spins).filter(spin -> spin != last).toArray();
      double joining = 0;
      for (int spin : before) {
        joining += between(spin, last, importance.passing);
      }
      sum += joining > 0 ? probability(before) * joining / Math.max(joining, boundary(before)) : 0;
    }
    return sum;
  }

  /** Returns the value for the bond between two spins, or 0 if there is none. */
  private double between(int one, int other, double[] byBond) {
    int place = Arrays.binarySearch(graph.neighbours(one), other);
    return place < 0 ? 0 : byBond[graph.bonds(one)[place]];
  }

  /** Sums what the bonds pass on from some spins to all others. */
  private double boundary(int[] spins) {
    double sum = 0;
    for (int spin : spins) {
      sum += importance.ofSpins[spin];
      for (int other : spins) {
        sum -= between(spin, other, importance.passing);
      }
    }
    return sum;
  }

  /** Returns the neighbour at which the sum of {@link #boundary} passes a level, or −1. */
  private int neighbourAt(int[] spins, double level) {
    double sum = 0;
    for (int spin : spins) {
      int[] neighbours = graph.neighbours(spin);
      for (int k = 0; k < neighbours.length; k++) {
        sum += isOutside(neighbours[k], spins) ? importance.passing[graph.bonds(spin)[k]] : 0;
        if (sum > level) {
          return neighbours[k];
        }
      }
    }
    return -1;
  }

  private static boolean isOutside(int candidate, int[] spins) {
    for (int spin : spins) {
      if (spin == candidate) {
        return false;
      }
    }
    return true;
  }
}
