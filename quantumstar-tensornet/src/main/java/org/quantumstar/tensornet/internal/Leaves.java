package org.quantumstar.tensornet.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinTask;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.recipe.Brood;
import org.quantumstar.core.internal.recipe.Copy;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.model.Model;

/**
 * The leaves of a star in the order of their gates, made on demand. Each candidate of a brood has a
 * position, but an identical brood has only one. Immutable.
 */
public final class Leaves implements Surroundings {
  /** A leaf that stands for so many identical ones. */
  record Leaf(Copy copy, long count) {}

  private record Span(Brood brood, long start, long length, long each) {}

  private final List<Span> spans = new ArrayList<>();
  private final Effort effort;
  private long positions;
  private long distinct;
  private double total;

  /** Takes the leaves of a star. */
  public Leaves(Model model, Contour contour) {
    this(Recipe.of(model).broods(Recipe.of(model).root()), Effort.of(Recipe.of(model), contour));
  }

  /** Takes some leaves of a tree, whose cost is counted with the tree's. */
  public Leaves(List<Brood> broods) {
    this(broods, new Effort(Contour.OPEN, 2));
  }

  private Leaves(List<Brood> broods, Effort effort) {
    this.effort = effort;
    for (Brood brood : broods) {
      long size = brood.size();
      if (size > 0) {
        boolean alike = brood.isIdentical();
        Span span = new Span(brood, positions, alike ? 1 : brood.candidates(), alike ? size : 1);
        spans.add(span);
        positions += span.length;
        distinct += alike ? 1 : size;
        total += (double) size;
      }
    }
  }

  /** Returns why a model is not a star, if it is not. */
  public static Optional<String> obstacle(Model model) {
    return Optional.ofNullable(Recipe.of(model).census().deep())
        .map(
            deep ->
                "it needs a star, but "
                    + Words.quote(deep.name())
                    + " does not hang from the root");
  }

  @Override
  public Bath contract(Slicing slicing, TimeAxis axis, Truncation truncation, Runnable tick) {
    return Bath.of(this, slicing, axis, truncation, tick);
  }

  @Override
  public long distinct() {
    return distinct;
  }

  @Override
  public int bond(int chi) {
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

  @Override
  public double work(int chi) {
    double absorbed = (double) distinct + 1;
    for (Span span : spans) {
      absorbed += (double) Math.min(chi, span.each - 1);
    }
    return effort.work(bond(chi), absorbed, merges(chi));
  }

  @Override
  public double memory(int chi) {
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
        Brood brood = span.brood;
        Stream<Copy> copies =
            brood.isIdentical()
                ? brood.distinct()
                : brood.indices(first, last).mapToObj(brood::copy);
        copies.limit(most - leaves.size()).forEach(copy -> leaves.add(new Leaf(copy, span.each)));
      }
    }
    return leaves;
  }
}
