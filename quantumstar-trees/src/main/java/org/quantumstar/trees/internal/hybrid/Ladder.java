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

  /**
   * The outcome.
   *
   * @param finest the finest walk's value, whose error is what no refinement removes
   * @param log log A in the limit of small slices
   * @param limitError the error of the bonds and the slices
   */
  record Limit(LogAmplitude finest, Complex log, double limitError, int width, int slices) {}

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
    int width = FIRST_WIDTH;
    Walk first = window(panels, 0, width, Probe.NONE);
    LogAmplitude value = walk(first);
    // Near a zero of A, log A magnifies what a lift loses. Only a walk can tell by how much.
    double lifts =
        first.hasLifted.get() && value.error() <= giveUp
            ? distance(value, walk(window(panels, 0, width, Probe.KERNEL)))
            : 0;
    if (value.error() + lifts > giveUp) {
      return new Limit(withMore(value, lifts), value.value(), Double.POSITIVE_INFINITY, 0, 0);
    }
    double truncation = plan.needs(WIDTH) ? truncationError(panels, width, value) : 0;
    for (double before = Double.POSITIVE_INFINITY;
        truncation > target / 3 && truncation != before && width < WIDEST; ) {
      width *= 2;
      before = truncation;
      value = walk(window(panels, 0, width, Probe.NONE));
      truncation = truncationError(panels, width, value);
    }
    int reported = plan.needs(WIDTH) ? width : 0;
    if (!plan.needs(SLICES)) {
      return new Limit(withMore(value, lifts), value.value(), truncation, reported, 0);
    }
    List<List<Estimate>> levels = new ArrayList<>(List.of(List.of(estimate(value))));
    while (true) {
      Walk finer = window(panels, levels.size(), width, Probe.NONE);
      value = withMore(walk(finer), lifts);
      levels.add(List.of(estimate(value)));
      if (levels.size() >= Richardson.FEWEST) {
        Estimate limit = Richardson.limits(levels, Splitting.SYMMETRIC).get(0);
        if (limit.error() <= Math.max(target, truncation + value.error()) / 3
            || levels.size() == Richardson.MOST) {
          return new Limit(
              value,
              limit.log(),
              limit.error() + truncation,
              reported,
              finer.sliced.slicing.steps());
        }
      }
    }
  }

  /**
   * Compares with half the width. Under a symmetry the two may agree though both are wrong, so if
   * they do, a wider bond is asked as well.
   */
  private double truncationError(Panels panels, int width, LogAmplitude value) {
    double narrow = distance(value, walk(window(panels, 0, width, Probe.NARROW)));
    return narrow > target / 3 || width == WIDEST
        ? narrow
        : Math.max(narrow, 2 * distance(value, walk(window(panels, 0, width * 3 / 2, Probe.NONE))));
  }

  private Walk window(Panels panels, int level, int width, Probe probe) {
    return new Walk(
        panels, new SlicedPanels(panels.grid(), level, field), width, probe, options.threads());
  }

  private LogAmplitude walk(Walk window) {
    String stage =
        "hybrid messages"
            + (plan.needs(SLICES) ? ", " + window.sliced.slicing.steps() + " slices" : "");
    options.progress().report(stage, 0, 1);
    MixedMessages messages = new MixedMessages(strategies, plan, window);
    LogAmplitude value =
        messages.close(recipe.root(), TreeWalk.toRoot(recipe, messages, options.threads()));
    options.progress().report(stage, 1, 1);
    return value;
  }

  private static LogAmplitude withMore(LogAmplitude value, double error) {
    return Scalars.ofSeries(Scalars.toSeries(value).withMore(error));
  }

  private static Estimate estimate(LogAmplitude log) {
    return new Estimate(log.value(), 0, 0, log.value().getReal(), false);
  }

  private static double distance(LogAmplitude one, LogAmplitude other) {
    return estimate(one).distanceTo(estimate(other));
  }
}
