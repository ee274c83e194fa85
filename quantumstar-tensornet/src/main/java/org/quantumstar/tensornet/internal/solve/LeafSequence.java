package org.quantumstar.tensornet.internal.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinTask;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.mpo.TimeAxis;
import org.quantumstar.tensornet.internal.mpo.Truncation;

/**
 * Leaves of one spin in the order of their gates, made on demand. Each candidate of a brood has a
 * position, but an identical brood has only one. Immutable.
 */
public final class LeafSequence {
  /** A leaf that stands for so many identical ones. */
  record Leaf(Site copy, long count) {}

  /** So many positions from {@code start} on, which stand for candidates from {@code first} on. */
  private record Span(
      Siblings siblings, long start, long first, long length, long each, long size) {}

  private final List<Span> spans = new ArrayList<>();
  private final CostModel effort;
  private long positions;
  private long distinct;
  private double total;

  /** Takes some leaves of a tree, whose cost is counted with the tree's. */
  public LeafSequence(List<Siblings> siblingGroups) {
    this(siblingGroups, new CostModel(Contour.OPEN, 2));
  }

  LeafSequence(List<Siblings> siblingGroups, CostModel effort) {
    this(effort);
    siblingGroups.forEach(siblings -> add(siblings, 0, siblings.candidates(), siblings.size()));
  }

  private LeafSequence(CostModel effort) {
    this.effort = effort;
  }

  /** Appends a range of a brood's candidates, of which so many exist. */
  private void add(Siblings siblings, long from, long to, long size) {
    if (size > 0) {
      Span span =
          siblings.isIdentical()
              ? new Span(siblings, positions, 0, 1, size, size)
              : new Span(siblings, positions, from, to - from, 1, size);
      spans.add(span);
      positions += span.length;
      distinct += size / span.each;
      total += (double) size;
    }
  }

  /**
   * Cuts these leaves into at most so many runs of about equal length, and at least one. Runs of
   * the same leaves are one object.
   */
  public List<LeafSequence> split(int most) {
    int count = (int) Math.min(most, total);
    if (count <= 1) {
      return List.of(this);
    }
    Map<List<Span>, LeafSequence> known = new HashMap<>();
    List<LeafSequence> runs = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      LeafSequence run = range(Math.floor(total * k / count), Math.floor(total * (k + 1) / count));
      runs.add(known.computeIfAbsent(run.spans, same -> run));
    }
    return runs;
  }

  /** Returns the leaves between two ranks. */
  private LeafSequence range(double from, double to) {
    LeafSequence run = new LeafSequence(effort);
    double before = 0;
    for (Span span : spans) {
      long first = Math.max(0, Math.min(span.size, (long) (from - before)));
      long last = Math.max(0, Math.min(span.size, (long) (to - before)));
      run.add(span.siblings, candidate(span, first), candidate(span, last), last - first);
      before += (double) span.size;
    }
    return run;
  }

  /** Returns where the leaf of a given rank lies among a span's candidates. */
  private static long candidate(Span span, long rank) {
    long end = span.first + span.length;
    return span.siblings.isIdentical() || span.size == span.length
        ? span.first + rank
        : span.siblings.indices(span.first, end).skip(rank).findFirst().orElse(end);
  }

  /**
   * Sums the leaves. To be called inside a fork-join pool.
   *
   * @param tick is run after each distinct leaf
   */
  public InfluenceChain contract(
      Slicing slicing, TimeAxis axis, Truncation truncation, Runnable tick) {
    return InfluenceChain.of(this, slicing, axis, truncation, tick);
  }

  /** Returns the number of leaves. */
  public double total() {
    return total;
  }

  long distinct() {
    return distinct;
  }

  int bond(int chi) {
    return effort.bond(chi, total);
  }

  /**
   * Returns how many leaves are absorbed one by one before chains are merged. A merge costs about
   * as much as χ leaves, so blocks are larger than that, yet many enough to share among threads.
   */
  private long block(int chi) {
    return Math.max(2L * chi, Math.min(16L * chi, distinct / 16));
  }

  private double merges(int chi) {
    double merges = Math.ceil((double) distinct / (double) block(chi)) - 1;
    for (Span span : spans) {
      if (span.each > 1) {
        merges +=
            (positions > 1 ? 1 : 0) + Math.max(0, Math.log((double) span.each / chi) / Math.log(2));
      }
    }
    return Math.max(0, merges);
  }

  double work(int chi) {
    double absorbed = (double) distinct + 1;
    for (Span span : spans) {
      absorbed += (double) Math.min(chi, span.each - 1);
    }
    return effort.work(bond(chi), absorbed, merges(chi));
  }

  double memory(int chi) {
    double bond = bond(chi);
    double chains = 3 + Math.log(1 + merges(chi));
    return chains * effort.chain(bond) + effort.factor(bond, total, merges(chi) > 0);
  }

  /**
   * Reduces the leaves along a binary tree whose shape depends only on the model and χ, so that the
   * result does not depend on the threads. Only a few blocks exist at a time. To be called inside a
   * fork-join pool.
   */
  <T> T reduce(int chi, Function<List<Leaf>, T> ofBlock, BinaryOperator<T> merge) {
    return reduce(0, positions, block(chi), ofBlock, merge);
  }

  private <T> T reduce(
      long from, long to, long block, Function<List<Leaf>, T> ofBlock, BinaryOperator<T> merge) {
    List<Leaf> leaves = between(from, to, block + 1);
    boolean alone = leaves.size() <= 1;
    if (alone || (leaves.size() <= block && leaves.stream().allMatch(l -> l.count <= block / 2))) {
      return ofBlock.apply(leaves);
    }
    long middle = (from + to) / 2;
    ForkJoinTask<T> later =
        ForkJoinTask.adapt(() -> reduce(middle, to, block, ofBlock, merge)).fork();
    return merge.apply(reduce(from, middle, block, ofBlock, merge), later.join());
  }

  /** Returns the first so many leaves in a range of positions. */
  private List<Leaf> between(long from, long to, long most) {
    List<Leaf> leaves = new ArrayList<>();
    for (Span span : spans) {
      long first = Math.max(0, from - span.start);
      long last = Math.min(span.length, to - span.start);
      if (first < last) {
        Siblings siblings = span.siblings;
        Stream<Site> copies =
            siblings.isIdentical()
                ? siblings.distinct()
                : siblings.indices(span.first + first, span.first + last).mapToObj(siblings::site);
        copies.limit(most - leaves.size()).forEach(copy -> leaves.add(new Leaf(copy, span.each)));
      }
    }
    return leaves;
  }
}
