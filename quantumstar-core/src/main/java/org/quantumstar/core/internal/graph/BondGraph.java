package org.quantumstar.core.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Numbered spins, and the pairs of them that count as neighbours. Immutable.
 *
 * @param <E> what is known of a pair
 */
public final class BondGraph<E extends BondGraph.Edge> {
  /** A pair of different spins, by their numbers. */
  public interface Edge {
    int first();

    int second();
  }

  private final List<E> pairs;
  private final int[][] neighbours;
  private final int[][] bonds;

  /** Creates the graph. Each pair is given once. */
  public BondGraph(int spins, List<E> pairs) {
    this.pairs = pairs;
    int[] degrees = new int[spins];
    for (E pair : pairs) {
      degrees[pair.first()]++;
      degrees[pair.second()]++;
    }
    // The upper half of an end is the neighbour, and the lower half the bond.
    long[][] ends = new long[spins][];
    Arrays.setAll(ends, spin -> new long[degrees[spin]]);
    for (int k = 0; k < pairs.size(); k++) {
      E pair = pairs.get(k);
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

  public List<E> pairs() {
    return pairs;
  }

  public int spins() {
    return neighbours.length;
  }

  /** Returns a spin's neighbours in rising order. Callers only read them. */
  public int[] neighbours(int spin) {
    return neighbours[spin];
  }

  /**
   * Returns the places among the {@link #pairs} of a spin's bonds, in the order of its {@link
   * #neighbours}.
   */
  public int[] bonds(int spin) {
    return bonds[spin];
  }

  /**
   * Returns the spins up to some bonds away from one, nearest first, each with its distance. For
   * many searches, keep one {@link Shells}.
   */
  public Map<Integer, Integer> within(int centre, int range) {
    Shells shells = new Shells(this);
    Map<Integer, Integer> distances = new LinkedHashMap<>();
    IntStream.range(0, shells.search(centre, range))
        .map(shells::spin)
        .forEach(spin -> distances.put(spin, shells.distance(spin)));
    return distances;
  }

  public @Nullable E between(int one, int other) {
    int place = Arrays.binarySearch(neighbours[one], other);
    return place < 0 ? null : pairs.get(bonds[one][place]);
  }

  /** Returns the spins of each connected component. */
  public List<int[]> components() {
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
