package org.quantumstar.trees.internal.covariance;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.graph.BondGraph;
import org.quantumstar.core.internal.graph.Shells;

/**
 * The pairs of spins whose covariance is kept: those up to some range apart, and each spin with
 * itself.
 *
 * <p>Each ordered pair (i, j) has a slot. The slots of one j follow one another, in rising order of
 * i. Since C_ji = C_ijᵀ, the two slots of a pair share one block, which holds the C_ij with i ≤ j.
 * Immutable.
 */
final class KeptPairs {
  private final int range;
  private final int[] firstSlot;
  private final int[] partners;
  private final int[] mirrors;
  private final int[] blocks;
  private final int[] ownSlots;

  KeptPairs(BondGraph<?> graph, int range) {
    this.range = range;
    int spins = graph.spins();
    Shells shells = new Shells(graph);
    IntStream.Builder all = IntStream.builder();
    firstSlot = new int[spins + 1];
    for (int j = 0; j < spins; j++) {
      int[] near = shells.within(j, range);
      Arrays.stream(near).forEach(all);
      firstSlot[j + 1] = firstSlot[j] + near.length;
    }
    partners = all.build().toArray();
    mirrors = new int[partners.length];
    blocks = new int[partners.length];
    ownSlots = new int[spins];
    int[] next = firstSlot.clone();
    int block = 0;
    for (int j = 0; j < spins; j++) {
      for (int slot = firstSlot[j]; slot < firstSlot[j + 1]; slot++) {
        int i = partners[slot];
        mirrors[slot] = next[i]++;
        if (i <= j) {
          ownSlots[j] = slot;
          blocks[slot] = block;
          blocks[mirrors[slot]] = block++;
        }
      }
    }
  }

  int range() {
    return range;
  }

  /** Returns whether no pair is left out. */
  boolean isComplete() {
    return slots() == (long) ownSlots.length * ownSlots.length;
  }

  int slots() {
    return partners.length;
  }

  int blocks() {
    return (slots() + ownSlots.length) / 2;
  }

  /** Returns the first slot (i, j) of a spin j. Its last comes just before the first of j + 1. */
  int firstSlot(int j) {
    return firstSlot[j];
  }

  /** Returns the slot (j, j). */
  int ownSlot(int j) {
    return ownSlots[j];
  }

  /** Returns the slot (i, j) of a pair that is kept. */
  int slot(int i, int j) {
    return Arrays.binarySearch(partners, firstSlot[j], firstSlot[j + 1], i);
  }

  /** Returns the i of a slot (i, j). */
  int partner(int slot) {
    return partners[slot];
  }

  /** Returns the slot (j, i), given (i, j). */
  int mirror(int slot) {
    return mirrors[slot];
  }

  int block(int slot) {
    return blocks[slot];
  }
}
