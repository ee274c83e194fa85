package org.quantumstar.core.internal.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pairs of a bath that count as neighbours. Immutable. */
final class BondGraph {
  private final List<SpinBath.Pair> pairs;
  private final int[][] neighbours;
  private final int[][] bonds;

  BondGraph(int spins, List<SpinBath.Pair> pairs) {
    this.pairs = pairs;
    int[] degrees = new int[spins];
    for (SpinBath.Pair pair : pairs) {
      degrees[pair.first()]++;
      degrees[pair.second()]++;
    }
    // The upper half of an end is the neighbour, and the lower half the bond.
    long[][] ends = new long[spins][];
    Arrays.setAll(ends, spin -> new long[degrees[spin]]);
    for (int k = 0; k < pairs.size(); k++) {
      SpinBath.Pair pair = pairs.get(k);
      ends[pair.first()][--degrees[pair.first()]] = (long) pair.second() << 32 | k;
      ends[pair.second()][--degrees[pair.second()]] = (long) pair.first() << 32 | k;
    }
    neighbours = new int[spins][];
    bonds = new int[spins][];
    for (int spin = 0; spin < spins; spin++) {
      Arrays.sort(ends[spin]);
      neighbours[spin] = new int[ends[spin].length];
      bonds[spin] = new int[ends[spin].length];
      for (int k = 0; k < ends[spin].length; k++) {
        neighbours[spin][k] = (int) (ends[spin][k] >> 32);
        bonds[spin][k] = (int) ends[spin][k];
      }
    }
  }

  int spins() {
    return neighbours.length;
  }

  /** Returns a spin's neighbours in rising order. Callers only read them. */
  int[] neighbours(int spin) {
    return neighbours[spin];
  }

  SpinBath.@Nullable Pair between(int one, int other) {
    int place = Arrays.binarySearch(neighbours[one], other);
    return place < 0 ? null : pairs.get(bonds[one][place]);
  }

  /** Returns the spins of each connected component. */
  List<int[]> components() {
    List<int[]> components = new ArrayList<>();
    boolean[] seen = new boolean[spins()];
    int[] queue = new int[spins()];
    for (int start = 0; start < spins(); start++) {
      if (seen[start]) {
        continue;
      }
      seen[start] = true;
      queue[0] = start;
      int size = 1;
      for (int next = 0; next < size; next++) {
        for (int neighbour : neighbours[queue[next]]) {
          if (!seen[neighbour]) {
            seen[neighbour] = true;
            queue[size++] = neighbour;
          }
        }
      }
      components.add(Arrays.copyOf(queue, size));
    }
    return components;
  }
}
