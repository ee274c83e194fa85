package org.quantumstar.trees.internal.loops;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.graph.BondGraph;
import org.quantumstar.core.internal.graph.Shells;

/**
 * The pairs of spins (i, j) that are at most some bonds apart, i = j included, as the rows of a
 * sparse symmetric matrix. Those with j ≥ i are numbered row by row. Immutable.
 */
final class PairsInRange {
  final BondGraph<?> graph;
  final int range;

  /** For each spin, its partners in rising order. */
  final int[][] partners;

  /** The numbers of those pairs. */
  final int[][] numbers;

  /** For each spin, its own place among its partners. */
  final int[] diagonal;

  final int count;

  PairsInRange(BondGraph<?> graph, int range) {
    this.graph = graph;
    this.range = range;
    int spins = graph.spins();
    partners = new int[spins][];
    numbers = new int[spins][];
    diagonal = new int[spins];
    Shells shells = new Shells(graph);
    int[] filled = new int[spins];
    for (int i = 0; i < spins; i++) {
      partners[i] = shells.within(i, range);
      numbers[i] = new int[partners[i].length];
    }
    int next = 0;
    for (int i = 0; i < spins; i++) {
      diagonal[i] = filled[i];
      for (int k = diagonal[i]; k < partners[i].length; k++, next++) {
        int j = partners[i][k];
        numbers[i][k] = next;
        numbers[j][filled[j]++] = next;
      }
    }
    count = next;
  }

  int number(int i, int j) {
    return numbers[i][Arrays.binarySearch(partners[i], j)];
  }

  /** Returns whether all pairs that any path joins are kept. */
  boolean isComplete() {
    return graph.components().stream()
        .allMatch(
            part -> Arrays.stream(part).allMatch(spin -> partners[spin].length == part.length));
  }

  /** Returns about how many partners a spin would have, from a few spins that are spread evenly. */
  static double meanPartners(BondGraph<?> graph, int range) {
    Shells shells = new Shells(graph);
    int samples = Math.min(graph.spins(), 16);
    return IntStream.range(0, samples)
        .map(k -> shells.search((int) ((k + 0.5) * graph.spins() / samples), range))
        .average()
        .orElse(0);
  }
}
