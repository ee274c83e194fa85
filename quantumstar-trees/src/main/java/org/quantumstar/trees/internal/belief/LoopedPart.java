package org.quantumstar.trees.internal.belief;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.graph.BondGraph;

/**
 * The spins of a graph that lie on a loop or between two, found by taking leaves off for as long as
 * there are any. Immutable.
 */
final class LoopedPart {
  private static final int[] NONE = {};

  /** For each spin, the neighbours by which a loop can be reached. */
  private final int[][] onward;

  LoopedPart(BondGraph<?> graph) {
    onward = new int[graph.spins()][];
    int[] degrees = new int[graph.spins()];
    Arrays.setAll(degrees, spin -> graph.neighbours(spin).length);
    Deque<Integer> leaves =
        new ArrayDeque<>(
            IntStream.range(0, degrees.length).filter(spin -> degrees[spin] == 1).boxed().toList());
    while (!leaves.isEmpty()) {
      int leaf = leaves.remove();
      onward[leaf] = left(graph, leaf);
      for (int neighbour : onward[leaf]) {
        if (--degrees[neighbour] == 1) {
          leaves.add(neighbour);
        }
      }
    }
    int[][] inner = new int[degrees.length][];
    Arrays.setAll(inner, spin -> onward[spin] == null ? left(graph, spin) : NONE);
    Arrays.setAll(onward, spin -> onward[spin] == null ? inner[spin] : onward[spin]);
  }

  /** Returns the neighbours that have not been taken off. */
  private int[] left(BondGraph<?> graph, int spin) {
    return Arrays.stream(graph.neighbours(spin)).filter(other -> onward[other] == null).toArray();
  }

  /**
   * Returns the neighbours by which a path from a spin can go on to a loop. Callers only read them.
   */
  int[] onward(int spin) {
    return onward[spin];
  }

  /** Returns the most such neighbours that any spin has. */
  int degree() {
    return Arrays.stream(onward).mapToInt(some -> some.length).max().orElse(0);
  }
}
