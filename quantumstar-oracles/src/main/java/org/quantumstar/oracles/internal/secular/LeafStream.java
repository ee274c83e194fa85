package org.quantumstar.oracles.internal.secular;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.method.Progress;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.oracles.internal.ModelChecks;

/** Multiplies the factors of a star's leaves in blocks, without holding all leaves in memory. */
record LeafStream(List<Siblings> siblingGroups, String stage, Progress progress) {
  private static final int BLOCK = 512;

  /** The blocks that are in work at a time hold about so many values together. */
  private static final int MOST_VALUES = 1_000_000;

  /**
   * What the small matrices of a relaxing leaf cost apart from their arithmetic, in spins ½ without
   * jump operators.
   */
  private static final double RELAXING_EFFORT = 32;

  /** A product with one factor for each leaf. */
  interface Factor<T> {
    /** Multiplies by the factor of so many identical leaves. */
    void multiplyByLeaf(Site leaf, double spins);

    void multiply(T other);
  }

  private record Block(Siblings siblings, long from, long to) {
    void multiplyInto(Factor<?> product) {
      if (siblings.isIdentical()) {
        siblings.distinct().forEach(leaf -> product.multiplyByLeaf(leaf, (double) siblings.size()));
      } else {
        siblings
            .indices(from, to)
            .forEach(index -> product.multiplyByLeaf(siblings.site(index), 1));
      }
    }
  }

  /**
   * Returns the number of different leaves, with d² for one of d levels that is not a spin ½, and
   * more for one that relaxes.
   */
  double effort() {
    double effort = 0;
    for (Siblings siblings : siblingGroups) {
      int levels =
          siblings.areSpinHalves()
              ? 1
              : siblings.distinct().limit(1).mapToInt(Site::dimension).sum();
      int relaxing = relaxingLevels(siblings);
      effort +=
          ModelChecks.distinctBound(List.of(siblings))
              * (relaxing > 0 ? RELAXING_EFFORT + Math.pow(relaxing, 6) / 8 : levels * levels);
    }
    return effort;
  }

  boolean haveSequences() {
    return siblingGroups.stream()
        .anyMatch(
            siblings -> siblings.distinct().limit(1).anyMatch(leaf -> leaf.sequence().isPresent()));
  }

  boolean areDriven() {
    return siblingGroups.stream()
        .anyMatch(siblings -> siblings.distinct().limit(1).anyMatch(Site::isDriven));
  }

  /**
   * Multiplies a product by all leaves. Blocks are taken in their own order, however many of them
   * are in work at a time.
   *
   * @param one makes an empty product
   * @param values how many values a product holds
   */
  <T extends Factor<T>> void multiplyInto(T total, Supplier<T> one, int values, TaskPool pool) {
    long atOnce = Math.min(16L * pool.threads(), 2 + MOST_VALUES / (1 + values));
    long leaves = (long) ModelChecks.distinctBound(siblingGroups);
    long done = 0;
    List<Block> round = new ArrayList<>();
    for (Siblings siblings : siblingGroups) {
      long count = siblings.isIdentical() ? 1 : siblings.candidates();
      for (long from = 0; from < count; from += BLOCK) {
        round.add(new Block(siblings, from, Math.min(count, from + BLOCK)));
        done += Math.min(BLOCK, count - from);
        if (round.size() == atOnce || done == leaves) {
          List<T> parts = Stream.generate(one).limit(round.size()).toList();
          pool.forEach(parts.size(), task -> round.get(task).multiplyInto(parts.get(task)));
          parts.forEach(total::multiply);
          round.clear();
          progress.report(stage, done, leaves);
        }
      }
    }
  }

  /**
   * Returns the most levels among the first few leaves of a group that have jump operators, or
   * zero.
   */
  static int relaxingLevels(Siblings siblings) {
    return siblings
        .distinct()
        .limit(4)
        .filter(Site::hasJumps)
        .mapToInt(Site::dimension)
        .max()
        .orElse(0);
  }
}
