package org.quantumstar.core.hierarchy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.quantumstar.core.internal.Heap;
import org.quantumstar.core.internal.Workers;
import org.quantumstar.core.internal.bath.LeafTotals;
import org.quantumstar.core.internal.bath.MeanSums;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.Moment;
import org.quantumstar.core.internal.weak.Modes;
import org.quantumstar.core.internal.weak.ReturnPath;
import org.quantumstar.core.internal.weak.SpinField;

/**
 * L0 at one final time: A_L0 = ⟨ψ₀|P₀(T)|ψ₀⟩ Π τ_c, with the hub driven by B_eff = B₀ + Σ K μ.
 *
 * @param mark the last earlier moment that was not wild, which the path passes
 * @param wild whether a pole makes B_eff too strong for the phase to be followed through it
 * @param lost whether a leaf's τ is so small that B_eff is useless; the field is then that of the
 *     leaves' ordinary means
 */
record MeanField(
    Moment moment,
    Moment mark,
    LeafTotals leaves,
    SpinField field,
    ReturnPath path,
    boolean wild,
    boolean lost) {
  /** A pole that turns the hub by more than this angle is not worth following. */
  private static final double LOST = 200;

  private static final int MOST_IN_BATCH = 2048;

  /** Cuts rising moments into batches whose fields fit in memory. */
  static List<List<Moment>> batches(Star star, List<Moment> moments) {
    List<List<Moment>> batches = new ArrayList<>();
    double bytes = 0;
    int first = 0;
    for (int k = 0; k < moments.size(); k++) {
      bytes += 2 * Modes.bytes(star.grid().locate(moments.get(k)).panel() + 1, 1);
      if (bytes > Heap.batchBytes() || k + 1 - first == MOST_IN_BATCH || k + 1 == moments.size()) {
        batches.add(moments.subList(first, k + 1));
        first = k + 1;
        bytes = 0;
      }
    }
    return batches;
  }

  /** Makes the first pass over the bath for a batch. */
  static MeanSums sums(Star star, List<Moment> batch, Predicate<Moment> isOutput) {
    BitSet outputs = new BitSet();
    for (int k = 0; k < batch.size(); k++) {
      outputs.set(k, isOutput.test(batch.get(k)));
    }
    return star.meanSums(batch, outputs);
  }

  /**
   * Solves the hub at each moment of a batch. A wild moment that is no output is left out.
   *
   * @param marks gives, for the last moment so far that is not wild, and a moment, that one's mark
   */
  static List<MeanField> solve(
      Star star,
      List<Moment> batch,
      MeanSums sums,
      Predicate<Moment> isOutput,
      BinaryOperator<Moment> marks) {
    Moment[] before = new Moment[batch.size()];
    boolean[] wild = new boolean[batch.size()];
    SpinField longest = sums.forwardField(star.ownField(), batch.size() - 1);
    // Too many panels are refused now, and not after the earlier times are solved.
    double work = ReturnPath.fewestParts(longest, longest.panels());
    Moment tame = Moment.START;
    for (int k = 0; k < batch.size(); k++) {
      double pole = sums.totals(k).pole();
      wild[k] =
          pole > LOST
              || (pole > 0 && sums.effectiveField(star.ownField(), k).work() > 3 * work + LOST);
      before[k] = marks.apply(tame, batch.get(k));
      tame = wild[k] ? tame : batch.get(k);
    }
    star.expect(2 * work * batch.size());
    MeanField[] solved = new MeanField[batch.size()];
    Workers.forEach(
        batch.size(),
        star.options.threads(),
        k -> {
          if (isOutput.test(batch.get(k)) || !wild[k]) {
            solved[k] = at(star, sums, k, before[k], batch.get(k), wild[k]);
          }
        });
    return Arrays.stream(solved).flatMap(Stream::ofNullable).toList();
  }

  private static MeanField at(
      Star star, MeanSums sums, int stop, Moment mark, Moment moment, boolean wild) {
    LeafTotals leaves = sums.totals(stop);
    if (leaves.pole() <= LOST) {
      try {
        SpinField field = sums.effectiveField(star.ownField(), stop);
        return new MeanField(
            moment, mark, leaves, field, star.hubPath(field, mark, moment), wild, false);
      } catch (Grid.TooFine tooFine) {
        if (!wild || leaves.nearest() >= MeanSums.NEAR_ZERO) {
          throw tooFine;
        }
      }
    }
    SpinField field = sums.forwardField(star.ownField(), stop);
    return new MeanField(
        moment, mark, leaves, field, star.hubPath(field, mark, moment), true, true);
  }
}
