package org.quantumstar.trees.internal.hybrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.bath.FirstPass;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.circuit.Slicer;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.Splitting;
import org.quantumstar.core.internal.open.LogAmplitudeSeries;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.WindowPosition;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Model;
import org.quantumstar.trees.internal.gaussian.GaussianMessages;
import org.quantumstar.trees.internal.hybrid.HybridRefinement.Limit;
import org.quantumstar.trees.internal.plan.CouplingRange;
import org.quantumstar.trees.internal.plan.EdgeGroup;
import org.quantumstar.trees.internal.plan.EdgePlan;
import org.quantumstar.trees.internal.plan.Selection;
import org.quantumstar.trees.internal.plan.Strategies;
import org.quantumstar.trees.message.LogAmplitude;
import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.SelectionRule;

/**
 * Solves a tree with a message type per edge. The {@link SelectionRule} makes a plan, which is
 * revised for as long as the messages' own estimate at any time is over the target. It knows no
 * type.
 */
public final class HybridSolver {
  public static final String NAME = "hybrid";

  private static final Limit START =
      new Limit(LogAmplitude.of(Complex.ZERO, 0), Complex.ZERO, 0, 0, 0);

  private final Strategies strategies;
  private final Model model;
  private final Options options;
  private final Recipe recipe;
  private final Grid window;
  private final double target;
  private final Lanes lanes;
  private int slices = -1;
  private EdgePlan plan;

  public HybridSolver(Strategies strategies, SelectionRule rule, Model model, Options options) {
    this.strategies = strategies;
    this.model = model;
    this.options = options;
    recipe = Recipe.of(model);
    window = Grid.of(recipe.breakpoints());
    target = CircuitSettings.target(options);
    lanes = GaussianMessages.lanesFor(recipe, model.times().length);
    List<List<CouplingRange>> profiles = CouplingRange.of(recipe, window, target, this::slices);
    List<EdgeGroup> chosen = Selection.of(strategies, rule, recipe.entries(), profiles);
    plan = new EdgePlan(strategies, recipe.entries(), window, chosen);
  }

  private int slices() {
    if (slices < 0) {
      slices = coarsest(recipe.end()).steps();
    }
    return slices;
  }

  private Slicing coarsest(double time) {
    return new Slicer(model.toBuilder().at(time).build()).level(0, Splitting.SYMMETRIC);
  }

  /** Does the work. */
  public Result solve() {
    Result result = settle().withChoices(plan.choices());
    if (recipe.root().entry().message() == null) {
      return result;
    }
    List<String> warnings = new ArrayList<>(result.warnings());
    warnings.add("the root sends no message, so its key 'message' is ignored");
    return result.withWarnings(warnings);
  }

  /** Revises the plan until it stands, and returns its result. */
  private Result settle() {
    double[] times = Arrays.stream(model.times()).sorted().distinct().toArray();
    while (true) {
      boolean revisable = plan.isRevisable();
      Optional<Result> alone =
          revisable
              ? Optional.empty()
              : plan.onlyType().flatMap(type -> type.solveAlone(NAME, model, options));
      if (alone.isPresent()) {
        return alone.get();
      }
      double giveUp = revisable ? target : Double.POSITIVE_INFINITY;
      Map<Double, Limit> limits = new HashMap<>();
      double error = 0;
      // The last time comes first, as it is the likeliest to fail.
      for (int k = times.length - 1; k >= 0 && (!revisable || error <= target); k--) {
        Limit limit = at(times[k], giveUp);
        limits.put(times[k], limit);
        error = limit.finest().error();
      }
      if (!revisable || error <= target) {
        return result(limits);
      }
      plan = plan.revised(error);
    }
  }

  private Limit at(double time, double giveUp) {
    WindowPosition end = window.position(time);
    if (end.equals(WindowPosition.START)) {
      return START;
    }
    Grid grid = window.upTo(end);
    double field = 0;
    if (plan.needs(MessageType.Refinement.SLICES) && time > 0) {
      Slicing coarsest = coarsest(time);
      grid = SlicedPanels.resolving(grid, coarsest);
      field = coarsest.slices().stream().mapToDouble(Slice::coupling).max().orElse(0);
    }
    return new HybridRefinement(strategies, plan, recipe, options, field)
        .refine(grid, lanes, giveUp);
  }

  private Result result(Map<Double, Limit> limits) {
    List<Row> rows = new ArrayList<>();
    boolean unsure = false;
    for (double time : model.times()) {
      Limit limit = limits.getOrDefault(time, START);
      double estimate = limit.finest().error() + limit.limitError();
      boolean nearZero = limit.finest().leastAtEnd() < FirstPass.NEAR_ZERO;
      Row row =
          Row.of(
              time, NAME, limit.log(), estimate, Status.of(estimate, options.epsilon(), nearZero));
      unsure |= row.status() == Status.OK && Scalars.toSeries(limit.finest()).isPhaseUnsure();
      rows.add(
          row.withCost(0, limit.finest().messageSize())
              .withDetail("chi", limit.width())
              .withDetail("slices", limit.slices()));
    }
    List<String> warnings =
        new ArrayList<>(unsure ? List.of(LogAmplitudeSeries.UNSURE_PHASE) : List.of());
    double worst = rows.stream().mapToDouble(Row::errorEstimate).max().orElse(0);
    if (worst > 2 * target) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "hybrid could not meet the target of %.2g; the largest estimate is %.2g",
              target,
              worst));
    }
    List<String> types = plan.typeNames();
    String solver = types.isEmpty() ? "the root alone" : String.join(" and ", types) + " messages";
    return Result.of(model, options, rows, Map.of(NAME, solver)).withWarnings(warnings);
  }
}
