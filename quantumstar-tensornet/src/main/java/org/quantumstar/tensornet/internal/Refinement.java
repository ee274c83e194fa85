package org.quantumstar.tensornet.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.circuit.Approximation;
import org.quantumstar.core.internal.circuit.Goal;
import org.quantumstar.core.internal.circuit.Richardson;
import org.quantumstar.core.internal.circuit.Slicer;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.circuit.Splitting;
import org.quantumstar.tensornet.internal.Passes.Job;

/**
 * Widens the bond and halves the slices until both errors meet a goal, or a budget is spent.
 *
 * <p>The {@link TruncationError} is measured on the second finest slicing. The error of the slices
 * is that of {@link Richardson}'s extrapolation. The two are added.
 */
final class Refinement<V extends Approximation<V>> {
  /** The share of the goal that the truncation may take. */
  private static final double SHARE = 0.6;

  /** So many times less than the budget may go to sharpening an estimate. */
  private static final double CHEAP = 20;

  private final Passes<V> passes;
  private final Slicer slicer;
  private final Splitting splitting;
  private final UnaryOperator<Truncation> widening;
  private final double budget;
  private final List<Slicing> levels = new ArrayList<>();
  private Truncation truncation;

  /**
   * Prepares a refinement.
   *
   * @param widening the next truncation to try, which keeps whatever the user has fixed
   * @param budget the floating-point operations that one contraction may take
   */
  Refinement(
      Passes<V> passes,
      Slicer slicer,
      Splitting splitting,
      Truncation start,
      UnaryOperator<Truncation> widening,
      double budget) {
    this.passes = passes;
    this.slicer = slicer;
    this.splitting = splitting;
    this.widening = widening;
    this.budget = budget;
    truncation = start;
  }

  /** Returns the truncation that has been reached. */
  Truncation truncation() {
    return truncation;
  }

  /** Returns the limit of small slices, with the shapes of the finest contraction. */
  Pass<V> limit(Goal<V> goal) {
    for (int top = Richardson.FEWEST - 1; ; top++) {
      // A plain truncation's error has no limit as Δt falls, so it is measured where it is made.
      int checked = splitting == Splitting.PAPER ? top : top - 1;
      List<V> truncated = widen(level(checked), slicer.sizeOf(top), goal);
      List<Job> jobs =
          IntStream.rangeClosed(Math.max(0, top + 1 - Richardson.MOST), top)
              .mapToObj(level -> job(level(level), truncation))
              .toList();
      List<Pass<V>> ladder = passes.run(jobs);
      List<V> limits = Richardson.limits(ladder.stream().map(Pass::values).toList(), splitting);
      List<V> values = new ArrayList<>();
      boolean tooWide = Richardson.phaseNeedsMore(limits, top);
      for (int j = 0; j < limits.size(); j++) {
        V limit = limits.get(j);
        double other = truncated.get(j).error();
        V value = limit.withError(limit.error() + other).checkedAgainst(truncated.get(j));
        values.add(value);
        double target = goal.at(j, value);
        // A truncation's error may jump from level to level, and no halving would cure that.
        double tolerated = top < Richardson.MOST - 1 ? other / 2 : 4 * other;
        tooWide |=
            !value.isSettled(target)
                && limit.error() > (other < target ? target - other : tolerated);
      }
      if (!tooWide || !affords(slicer.sizeOf(top + 1), truncation)) {
        return new Pass<>(values, ladder.get(ladder.size() - 1).shapes());
      }
    }
  }

  /**
   * Widens the truncation until it meets its share of the goal on one slicing, and returns the
   * values there with the truncation's error.
   *
   * @param finest the most slices that the truncation will be used with
   */
  List<V> widen(Slicing slicing, double finest, Goal<V> goal) {
    while (true) {
      TruncationError<V> error =
          new TruncationError<>(
              passes, job(slicing, truncation), extra -> affords(CHEAP * slicing.size(), extra));
      List<V> values = error.values();
      Truncation next = widening.apply(truncation);
      boolean gains =
          next.cutoff() < truncation.cutoff()
              || (next.chi() > truncation.chi() && error.isBondFull());
      if (goal.isMetBy(values, SHARE)
          || !gains
          || !affords(finest, next)
          || !affords(slicing.size(), next.finer())) {
        return values;
      }
      truncation = next;
    }
  }

  private boolean affords(double slices, Truncation with) {
    return with.chi() <= Truncation.WIDEST
        && slices * passes.leaves().work(with.chi()) <= budget
        && passes.fits(slices, with.chi());
  }

  private Job job(Slicing slicing, Truncation with) {
    return new Job(slicing, splitting, with, true);
  }

  private Slicing level(int level) {
    while (levels.size() <= level) {
      levels.add(slicer.level(levels.size(), splitting));
    }
    return levels.get(level);
  }
}
