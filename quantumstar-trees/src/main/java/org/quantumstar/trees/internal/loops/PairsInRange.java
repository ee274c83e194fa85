package org.quantumstar.trees.internal.loops;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.graph.BondGraph;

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
    Search search = new Search(graph);
    int[] filled = new int[spins];
    for (int i = 0; i < spins; i++) {
      partners[i] = search.within(i, range);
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
    Search search = new Search(graph);
    int samples = Math.min(graph.spins(), 16);
    return IntStream.range(0, samples)
        .map(k -> search.within((int) ((k + 0.5) * graph.spins() / samples), range).length)
        .average()
        .orElse(0);
  }

  /** A breadth-first search that takes time only for the spins that it finds. Not thread-safe. */
  static final class Search {
    private final BondGraph<?> graph;
    private final boolean[] seen;
    private final int[] queue;

    Search(BondGraph<?> graph) {
      this.graph = graph;
      seen = new boolean[graph.spins()];
      queue = new int[graph.spins()];
    }

    /** Returns the spins up to some bonds from one, in rising order. */
    int[] within(int centre, int range) {
      queue[0] = centre;
      seen[centre] = true;
      int size = 1;
      for (int distance = 0, next = 0; distance < range && next < size; distance++) {
        for (int shellEnd = size; next < shellEnd; next++) {
          size = size < queue.length ? addNeighbours(queue[next], size) : size;
        }
      }
      int[] found = Arrays.copyOf(queue, size);
      for (int spin : found) {
        seen[spin] = false;
      }
      Arrays.sort(found);
      return found;
    }

    private int addNeighbours(int spin, int size) {
      int end = size;
      for (int neighbour : graph.neighbours(spin)) {
        if (!seen[neighbour]) {
          seen[neighbour] = true;
          queue[end++] = neighbour;
        }
      }
      return end;
    }
  }
}
