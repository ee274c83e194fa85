package org.quantumstar.oracles.internal.secular;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.quantumstar.core.internal.recipe.Brood;
import org.quantumstar.core.internal.recipe.Copy;
import org.quantumstar.core.method.Progress;
import org.quantumstar.oracles.internal.Crew;
import org.quantumstar.oracles.internal.Structure;

/** A star's leaves, streamed in blocks into a product. Immutable. */
final class Leaves {
  private static final int BLOCK = 512;

  /** The blocks that are in work at a time hold about so many values together. */
  private static final int MOST_VALUES = 1_000_000;

  /** A product with one factor for each leaf. */
  interface Factor<T> {
    /** Multiplies by the factor of so many identical leaves. */
    void multiplyByLeaf(Copy leaf, double spins);

    void multiply(T other);
  }

  private record Block(Brood brood, long from, long to) {
    void multiplyInto(Factor<?> product) {
      if (brood.isIdentical()) {
        brood.distinct().forEach(leaf -> product.multiplyByLeaf(leaf, (double) brood.size()));
      } else {
        brood.indices(from, to).forEach(index -> product.multiplyByLeaf(brood.copy(index), 1));
      }
    }
  }

  private final List<Brood> broods;
  private final String stage;
  private final Progress progress;

  Leaves(List<Brood> broods, String stage, Progress progress) {
    this.broods = broods;
    this.stage = stage;
    this.progress = progress;
  }

  /** Returns how many different leaves there are at most. */
  double distinctBound() {
    return Structure.distinctBound(broods);
  }

  boolean areDriven() {
    return broods.stream().anyMatch(brood -> Structure.isDriven(brood.entry()));
  }

  /**
   * Multiplies a product by all leaves. Blocks are taken in their own order, however many of them
   * are in work at a time.
   *
   * @param one makes an empty product
   * @param values how many values a product holds
   */
  <T extends Factor<T>> void multiplyInto(T total, Supplier<T> one, int values, Crew crew) {
    long atOnce = Math.min(16L * crew.threads(), 2 + MOST_VALUES / (1 + values));
    long leaves = (long) distinctBound();
    long done = 0;
    List<Block> wave = new ArrayList<>();
    for (Brood brood : broods) {
      long count = brood.isIdentical() ? 1 : brood.candidates();
      for (long from = 0; from < count; from += BLOCK) {
        wave.add(new Block(brood, from, Math.min(count, from + BLOCK)));
        done += Math.min(BLOCK, count - from);
        if (wave.size() == atOnce || done == leaves) {
          List<T> parts = Stream.generate(one).limit(wave.size()).toList();
          crew.run(parts.size(), task -> wave.get(task).multiplyInto(parts.get(task)));
          parts.forEach(total::multiply);
          wave.clear();
          progress.report(stage, done, leaves);
        }
      }
    }
  }
}
