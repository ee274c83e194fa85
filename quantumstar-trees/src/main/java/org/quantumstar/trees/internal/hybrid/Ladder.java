package org.quantumstar.trees.internal.hybrid;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.Limits;
import org.quantumstar.core.internal.circuit.Estimate;
import org.quantumstar.core.internal.circuit.Richardson;
import org.quantumstar.core.internal.circuit.Splitting;
import org.quantumstar.core.internal.lanes.Lanes;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.method.Options;
import org.quantumstar.tensornet.internal.Truncation;
import org.quantumstar.trees.internal.TreeWalk;
import org.quantumstar.trees.internal.gaussian.Panels;
import org.quantumstar.trees.internal.gaussian.Series;
import org.quantumstar.trees.internal.hybrid.HybridMessages.Probe;

/** Walks a mixed tree at one final time, widening bonds and halving slices to meet a target. */
final class Ladder {
  private static final int FIRST_CHI = 12;
  private static final int WIDEST_CHI = 48;

  /**
   * The outcome.
   *
   * @param series the finest walk's, whose remainder is the error of the Gaussian edges
   * @param log log A in the limit of small slices
   * @param circuitError the error of the bonds and the slices
   */
  record Limit(Series series, Complex log, double circuitError, int chi, int slices) {}

  private final Recipe recipe;
  private final Options options;
  private final double target;
  private final double field;

  /** Prepares for a model whose root feels about the given field from its children. */
  Ladder(Recipe recipe, Options options, double target, double field) {
    this.recipe = recipe;
    this.options = options;
    this.target = target;
    this.field = field;
  }

  /**
   * Returns the limit, on a grid that is refined as needed.
   *
   * @param giveUp an error of the Gaussian edges at which the first walk is all that is wanted
   */
  Limit climb(Plan plan, Grid first, Lanes lanes, double giveUp) {
    double error = Math.min(1e-6, target / recipe.census().spins() / 20);
    for (Grid grid = first; ; ) {
      try {
        return climb(plan, new Panels(grid, lanes, error), giveUp);
      } catch (Panels.TooCoarse tooCoarse) {
        grid = tooCoarse.finer;
      }
    }
  }

  private Limit climb(Plan plan, Panels panels, double giveUp) {
    Grid.allow((double) panels.size() * (SlicedPanels.FEWEST << 2) * Limits.PANELS / Limits.SLICES);
    int chi = FIRST_CHI;
    HybridMessages first = messages(plan, panels, 0, chi, Probe.NONE);
    Series series = walk(first);
    // Near a zero of A, log A magnifies what a lift loses. Only a walk can tell by how much.
    double lifts =
        first.hasLifted() && series.remainder() <= giveUp
            ? distance(series, walk(plan, panels, 0, chi, Probe.KERNEL))
            : 0;
    series = series.withMore(lifts);
    if (plan.isAllGaussian() || series.remainder() > giveUp) {
      return new Limit(
          series, series.log(2), plan.isAllGaussian() ? 0 : Double.POSITIVE_INFINITY, 0, 0);
    }
    double narrow = distance(series, walk(plan, panels, 0, chi, Probe.NARROW));
    for (double before = Double.POSITIVE_INFINITY;
        narrow > target / 3 && narrow != before && chi < WIDEST_CHI; ) {
      chi *= 2;
      before = narrow;
      series = walk(plan, panels, 0, chi, Probe.NONE);
      narrow = distance(series, walk(plan, panels, 0, chi, Probe.NARROW));
    }
    List<List<Estimate>> levels = new ArrayList<>(List.of(List.of(estimate(series))));
    while (true) {
      int level = levels.size();
      series = walk(plan, panels, level, chi, Probe.NONE).withMore(lifts);
      levels.add(List.of(estimate(series)));
      if (levels.size() >= Richardson.FEWEST) {
        Estimate limit = Richardson.limits(levels, Splitting.SYMMETRIC).get(0);
        if (limit.error() <= Math.max(target, narrow + series.remainder()) / 3
            || levels.size() == Richardson.MOST) {
          int slices = new SlicedPanels(panels.grid(), level, field).slicing.steps();
          return new Limit(series, limit.log(), limit.error() + narrow, chi, slices);
        }
      }
    }
  }

  private Series walk(Plan plan, Panels panels, int level, int chi, Probe probe) {
    return walk(messages(plan, panels, level, chi, probe));
  }

  private HybridMessages messages(Plan plan, Panels panels, int level, int chi, Probe probe) {
    SlicedPanels sliced = new SlicedPanels(panels.grid(), level, field);
    Truncation truncation = new Truncation(chi, Math.pow(1e-2 * panels.error(), 2));
    return new HybridMessages(plan, panels, sliced, truncation, probe);
  }

  private Series walk(HybridMessages type) {
    String stage = "hybrid messages, " + type.slices() + " slices";
    options.progress().report(stage, 0, 1);
    Series series =
        type.close(
            recipe.root(), TreeWalk.toRoot(recipe, type, options.threads()), options.threads());
    options.progress().report(stage, 1, 1);
    return series;
  }

  private static Estimate estimate(Series series) {
    return new Estimate(series.log(2), 0, 0, series.log(2).getReal(), false);
  }

  private static double distance(Series one, Series other) {
    return estimate(one).distanceTo(estimate(other));
  }
}
