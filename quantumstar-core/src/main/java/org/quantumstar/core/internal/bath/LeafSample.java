package org.quantumstar.core.internal.bath;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.HashRandom;

/**
 * A few leaves that stand for a bath, by priority sampling (Duffield, Lund and Thorup, 2007). A
 * leaf's priority is its strength over a uniform number, and the highest are kept. Any sum over the
 * weighted sample is unbiased, a leaf with a large share of the strength is in it for certain, and
 * a small bath is in it whole.
 */
public final class LeafSample {
  /** The most leaves in a sample. */
  public static final int SIZE = 64;

  private record Candidate(double priority, double strength, Leaf leaf) {}

  private static final Comparator<Candidate> BY_PRIORITY =
      Comparator.comparingDouble(Candidate::priority);

  private final PriorityQueue<Candidate> kept = new PriorityQueue<>(BY_PRIORITY);
  private double threshold;
  private double strength;

  /** Writes each leaf's luck: one over its uniform number, which is the same in every run. */
  static void inverseUniform(LeafBlock block, double[] out) {
    long key = HashRandom.absorb(0, Entry.of(block.drives().siblings).id());
    for (int lane = 0; lane < block.count; lane++) {
      out[lane] = inverseUniform(key, block.index[lane]);
    }
  }

  /** Offers a lane's leaf, given the strength of one copy. One of no strength is left out. */
  void offer(LeafBlock block, int lane, double each, double inverseUniform) {
    double all = each * block.weight[lane];
    strength += all;
    if (all * inverseUniform > threshold) {
      Leaf leaf = new Leaf(block.drives().siblings, block.index[lane], block.weight[lane], 1);
      keep(new Candidate(all * inverseUniform, all, leaf));
    }
  }

  /** Offers a leaf by itself, in the same way. */
  void offer(Leaf leaf, double each) {
    double all = each * leaf.weight();
    strength += all;
    double priority =
        all * inverseUniform(HashRandom.absorb(0, Entry.of(leaf.siblings()).id()), leaf.index());
    if (priority > threshold) {
      keep(new Candidate(priority, all, leaf));
    }
  }

  private static double inverseUniform(long key, long index) {
    return 1 / HashRandom.uniform(key, HashRandom.absorb(1, index), 0);
  }

  private void keep(Candidate candidate) {
    kept.add(candidate);
    if (kept.size() > SIZE + 1) {
      kept.remove();
      threshold = kept.element().priority;
    }
  }

  void merge(LeafSample other) {
    strength += other.strength;
    other.kept.forEach(this::keep);
  }

  /** Returns the summed strength of all leaves: roughly, a bound on G1 and the cubic term. */
  public double strength() {
    return strength;
  }

  /** Returns how many leaves there are to pick: more than {@link #SIZE} if some were left out. */
  public int available() {
    return kept.size();
  }

  /** Returns at most so many leaves, weighted to stand for the bath, by entry and index. */
  public List<Leaf> pick(int size) {
    List<Candidate> sorted = new ArrayList<>(kept);
    sorted.sort(BY_PRIORITY.reversed());
    double next = sorted.size() > size ? sorted.get(size).priority : 0;
    List<Leaf> leaves = new ArrayList<>();
    for (Candidate candidate : sorted.subList(0, Math.min(size, sorted.size()))) {
      double chance = Math.min(1, candidate.strength / next);
      Leaf leaf = candidate.leaf;
      leaves.add(new Leaf(leaf.siblings(), leaf.index(), leaf.weight() / chance, chance));
    }
    leaves.sort(
        Comparator.comparingInt((Leaf leaf) -> Entry.of(leaf.siblings()).id())
            .thenComparingLong(Leaf::index));
    return leaves;
  }
}
