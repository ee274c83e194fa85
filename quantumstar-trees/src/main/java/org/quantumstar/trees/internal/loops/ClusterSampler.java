package org.quantumstar.trees.internal.loops;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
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
      int next = neighbourAt(spins, random.nextDouble() * boundary(spins, spin -> true));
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
      int place = Arrays.binarySearch(graph.neighbours(spins[0]), spins[1]);
      return place < 0 ? 0 : importance.starting[graph.bonds(spins[0])[place]];
    }
    double sum = 0;
    for (int last : spins) {
      int[] before = Arrays.stream(spins).filter(spin -> spin != last).toArray();
      double joining = boundary(before, spin -> spin == last);
      sum += joining > 0 ? probability(before) * joining / boundary(before, spin -> true) : 0;
    }
    return sum;
  }

  /** Sums what the bonds pass on from some spins to those others that meet a condition. */
  private double boundary(int[] spins, IntPredicate counts) {
    double sum = 0;
    for (int spin : spins) {
      int[] neighbours = graph.neighbours(spin);
      for (int k = 0; k < neighbours.length; k++) {
        sum +=
            counts.test(neighbours[k]) && isOutside(neighbours[k], spins)
                ? importance.passing[graph.bonds(spin)[k]]
                : 0;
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
