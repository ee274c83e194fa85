package org.quantumstar.core.internal.graph;

import java.util.Arrays;

/** Lists the spins around one, nearest first, and allocates nothing for it. Not thread-safe. */
public final class Shells {
  private final BondGraph<?> graph;
  private final int[] found;

  /** One more than each spin's distance, or 0 if it was not found. */
  private final int[] marks;

  private int count;

  public Shells(BondGraph<?> graph) {
    this.graph = graph;
    found = new int[graph.spins()];
    marks = new int[graph.spins()];
  }

  /**
   * Finds the spins up to so many bonds from a centre, which comes first, and returns their number.
   */
  public int search(int centre, int range) {
    for (int k = 0; k < count; k++) {
      marks[found[k]] = 0;
    }
    found[0] = centre;
    marks[centre] = 1;
    count = 1;
    for (int next = 0;
        next < count && count < found.length && marks[found[next]] <= range;
        next++) {
      for (int neighbour : graph.neighbours(found[next])) {
        if (marks[neighbour] == 0) {
          marks[neighbour] = marks[found[next]] + 1;
          found[count++] = neighbour;
        }
      }
    }
    return count;
  }

  /** Returns the spin at a place in the latest search's list. */
  public int spin(int place) {
    return found[place];
  }

  /** Returns a spin's distance from the latest centre, or −1 if it was not found. */
  public int distance(int spin) {
    return marks[spin] - 1;
  }

  /** Searches, and returns the spins in rising order. */
  public int[] within(int centre, int range) {
    int[] spins = Arrays.copyOf(found, search(centre, range));
    Arrays.sort(spins);
    return spins;
  }
}
