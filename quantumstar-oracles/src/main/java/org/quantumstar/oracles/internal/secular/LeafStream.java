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

/** A star's leaves, streamed in blocks into a product. Immutable. */
final class LeafStream {
  private static final int BLOCK = 512;

  /** The blocks that are in work at a time hold about so many values together. */
  private static final int MOST_VALUES = 1_000_000;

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

  private final List<Siblings> siblingGroups;
  private final String stage;
  private final Progress progress;

  LeafStream(List<Siblings> siblingGroups, String stage, Progress progress) {
    this.siblingGroups = siblingGroups;
    this.stage = stage;
    this.progress = progress;
  }

  /** Returns how many different leaves there are at most. */
  double distinctBound() {
    return ModelChecks.distinctBound(siblingGroups);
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
    long leaves = (long) distinctBound();
    long done = 0;
    List<Block> wave = new ArrayList<>();
    for (Siblings siblings : siblingGroups) {
      long count = siblings.isIdentical() ? 1 : siblings.candidates();
      for (long from = 0; from < count; from += BLOCK) {
        wave.add(new Block(siblings, from, Math.min(count, from + BLOCK)));
        done += Math.min(BLOCK, count - from);
        if (wave.size() == atOnce || done == leaves) {
          List<T> parts = Stream.generate(one).limit(wave.size()).toList();
          pool.forEach(parts.size(), task -> wave.get(task).multiplyInto(parts.get(task)));
          parts.forEach(total::multiply);
          wave.clear();
          progress.report(stage, done, leaves);
        }
      }
    }
  }
}
