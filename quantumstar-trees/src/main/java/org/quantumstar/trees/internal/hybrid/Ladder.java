package org.quantumstar.trees.internal.hybrid;

import static org.quantumstar.trees.message.MessageType.Refinement.SLICES;
import static org.quantumstar.trees.message.MessageType.Refinement.WIDTH;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.Limits;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.circuit.Estimate;
import org.quantumstar.core.internal.circuit.Richardson;
import org.quantumstar.core.internal.circuit.Splitting;
import org.quantumstar.core.internal.lanes.Lanes;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.method.Options;
import org.quantumstar.trees.internal.TreeWalk;
import org.quantumstar.trees.internal.gaussian.Panels;
import org.quantumstar.trees.internal.hybrid.Walk.Probe;
import org.quantumstar.trees.message.LogAmplitude;

/** Walks a hybrid tree at one final time, widening bonds and halving slices to meet a target. */
final class Ladder {
  private static final int FIRST_WIDTH = 12;
  private static final int WIDEST = 48;

  /** Above this, a factor of A magnifies errors by no more than their estimates allow for. */
  private static final double SMALL_FACTOR = 0.25;

  /** The factor on the distance from a walk with wider bonds, which has an error of its own. */
  private static final double MARGIN = 2;

  /**
   * What the walks converge to.
   *
   * @param finest the finest walk's value, whose error is what no refinement removes
   * @param log log A in the limit of small slices
   * @param limitError the error of the bonds and the slices
   */
  record Limit(LogAmplitude finest, Complex log, double limitError, int width, int slices) {}

  /** A walk that has ended, with bonds of a width. */
  private record Outcome(Walk walk, int width, LogAmplitude value) {
    Estimate estimate() {
      return new Estimate(value.value(), 0, 0, value.value().getReal(), false);
    }

    double distanceTo(Outcome other) {
      return estimate().distanceTo(other.estimate());
    }
  }

  private final Strategies strategies;
  private final Plan plan;
  private final Recipe recipe;
  private final Options options;
  private final double target;
  private final double field;

  /** Prepares for a model whose root feels about the given field from its children. */
  Ladder(Strategies strategies, Plan plan, Recipe recipe, Options options, double field) {
    this.strategies = strategies;
    this.plan = plan;
    this.recipe = recipe;
    this.options = options;
    this.field = field;
    target = CircuitSettings.target(options);
  }

  /**
   * Returns the limit, on a grid that is refined as needed.
   *
   * @param giveUp an error of the messages at which the first walk is all that is wanted
   */
  Limit climb(Grid first, Lanes lanes, double giveUp) {
    double error = Math.min(1e-6, target / recipe.census().spins() / 20);
    for (Grid grid = first; ; ) {
      try {
        return climb(new Panels(grid, lanes, error), giveUp);
      } catch (Panels.TooCoarse tooCoarse) {
        grid = tooCoarse.finer;
      }
    }
  }

  private Limit climb(Panels panels, double giveUp) {
    if (plan.needs(SLICES)) {
      Grid.allow(
          (double) panels.size() * (SlicedPanels.FEWEST << 2) * Limits.PANELS / Limits.SLICES);
    }
    Outcome coarse = walk(panels, 0, FIRST_WIDTH, Probe.NONE);
    double lost = coarse.value.error() <= giveUp ? magnified(coarse) : 0;
    if (coarse.value.error() + lost > giveUp) {
      return new Limit(
          withMore(coarse.value, lost), coarse.value.value(), Double.POSITIVE_INFINITY, 0, 0);
    }
    double truncation = 0;
    int width = 0;
    if (plan.needs(WIDTH)) {
      truncation = truncationError(coarse);
      for (double before = Double.POSITIVE_INFINITY;
          truncation > target / 3 && truncation != before && coarse.width() < WIDEST; ) {
        before = truncation;
        coarse = walk(panels, 0, 2 * coarse.width(), Probe.NONE);
        truncation = truncationError(coarse);
      }
      width = coarse.width();
      truncation += MARGIN * shift(coarse, Probe.UNCAPPED);
    }
    if (!plan.needs(SLICES)) {
      return new Limit(withMore(coarse.value, lost), coarse.value.value(), truncation, width, 0);
    }
    List<List<Estimate>> levels = new ArrayList<>(List.of(List.of(coarse.estimate())));
    while (true) {
      Outcome finer = walk(panels, levels.size(), coarse.width(), Probe.NONE);
      LogAmplitude value = withMore(finer.value, lost);
      levels.add(List.of(finer.estimate()));
      if (levels.size() >= Richardson.FEWEST) {
        Estimate limit = Richardson.limits(levels, Splitting.SYMMETRIC).get(0);
        if (limit.error() <= Math.max(target, truncation + value.error()) / 3
            || levels.size() == Richardson.MOST) {
          int slices = finer.walk.sliced.slicing.steps();
          return new Limit(value, limit.log(), limit.error() + truncation, width, slices);
        }
      }
    }
  }

  /** Near a zero of A, log A magnifies what conversions lose. Only a walk can tell by how much. */
  private double magnified(Outcome coarse) {
    // An influence matrix does not tell how small its factors are.
    boolean small = coarse.value.leastAtEnd() < SMALL_FACTOR || coarse.walk.feels(Probe.KERNEL);
    double cumulants = small ? shift(coarse, Probe.CUMULANTS) : 0;
    return shift(coarse, Probe.KERNEL) + Math.max(0, cumulants - coarse.value.error());
  }

  /**
   * Compares with half the width. Under a symmetry the two may agree though both are wrong, so if
   * they do, a wider bond is asked as well.
   */
  private double truncationError(Outcome coarse) {
    Panels panels = coarse.walk.panels;
    double narrow = coarse.distanceTo(walk(panels, 0, coarse.width(), Probe.NARROW));
    if (narrow > target / 3 || coarse.width() == WIDEST) {
      return narrow;
    }
    Outcome wide = walk(panels, 0, coarse.width() * 3 / 2, Probe.NONE);
    return Math.max(narrow, MARGIN * coarse.distanceTo(wide));
  }

  /** Returns how far a probe moves the value of a walk on the coarsest slices. */
  private double shift(Outcome coarse, Probe probe) {
    return coarse.walk.feels(probe)
        ? coarse.distanceTo(walk(coarse.walk.panels, 0, coarse.width(), probe))
        : 0;
  }

  private Outcome walk(Panels panels, int level, int width, Probe probe) {
    SlicedPanels sliced = new SlicedPanels(panels.grid(), level, field);
    Walk walk = new Walk(panels, sliced, plan.refinements(), width, probe, options.threads());
    String stage =
        "hybrid messages" + (plan.needs(SLICES) ? ", " + sliced.slicing.steps() + " slices" : "");
    options.progress().report(stage, 0, 1);
    MixedMessages messages = new MixedMessages(strategies, plan, walk);
    LogAmplitude value =
        messages.close(recipe.root(), TreeWalk.toRoot(recipe, messages, options.threads()));
    options.progress().report(stage, 1, 1);
    return new Outcome(walk, width, value);
  }

  private static LogAmplitude withMore(LogAmplitude value, double error) {
    return Scalars.ofSeries(Scalars.toSeries(value).withMore(error));
  }
}
