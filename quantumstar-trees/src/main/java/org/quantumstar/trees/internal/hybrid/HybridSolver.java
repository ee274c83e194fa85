package org.quantumstar.trees.internal.hybrid;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.quantumstar.core.internal.bath.LeafSample;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.circuit.Slicer;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.closed.Readout;
import org.quantumstar.core.internal.diagrams.Modes;
import org.quantumstar.core.internal.limit.Approximation;
import org.quantumstar.core.internal.limit.RefinementProgress;
import org.quantumstar.core.internal.limit.Splitting;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.recipe.Unrolling;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.solve.ModelScale;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.internal.solve.UnrolledTrees;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.vertex.SharedGrid;
import org.quantumstar.core.method.EdgeChoice;
import org.quantumstar.core.method.Finding;
import org.quantumstar.core.method.Findings;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.trees.internal.gaussian.ClosedMessages;
import org.quantumstar.trees.internal.gaussian.GaussianMessages;
import org.quantumstar.trees.internal.plan.CouplingRange;
import org.quantumstar.trees.internal.plan.CouplingRule;
import org.quantumstar.trees.internal.plan.EdgePlan;
import org.quantumstar.trees.internal.plan.Selection;
import org.quantumstar.trees.internal.plan.Strategies;
import org.quantumstar.trees.message.MessageType;
import org.quantumstar.trees.message.SelectionRule;

/**
 * Solves a tree with a message type per edge. The {@link SelectionRule} makes a plan, which is
 * revised for as long as the messages' own estimate at any time is over the target. It knows no
 * type. Used once, by one thread.
 *
 * @param <F> the findings: amplitudes or expectation values
 */
public abstract sealed class HybridSolver<F extends Findings<?>>
    permits HybridAmplitudes, HybridExpectations {
  public static final String NAME = "hybrid";

  final Model model;
  final Options options;
  final Grid window;
  final double target;

  private final Strategies strategies;
  private final SelectionRule rule;
  private final Contour contour;
  private final Lanes lanes;
  private final RefinementProgress progress;
  private int slices = -1;
  private EdgePlan plan;

  HybridSolver(
      Strategies strategies, SelectionRule rule, Model model, Options options, Contour contour) {
    this.strategies = strategies;
    this.rule = rule;
    this.model = model;
    this.options = options;
    this.contour = contour;
    boolean closed = contour == Contour.FOLDED;
    Recipe recipe = Recipe.of(model);
    window = Grid.of(recipe.breakpoints());
    target =
        options.get(closed ? CircuitSettings.SPIN_TARGET : CircuitSettings.TARGET).orElseThrow();
    progress = new RefinementProgress(NAME, target, options.progress());
    lanes = GaussianMessages.lanesFor(recipe, closed ? 10 : model.times().length);
    List<List<CouplingRange>> profiles =
        CouplingRange.of(recipe, window, target, this::slices, closed);
    plan =
        new EdgePlan(strategies, recipe, window, Selection.of(strategies, rule, recipe, profiles))
            .reconsideredBy(rule);
  }

  private int slices() {
    if (slices < 0) {
      slices = coarsest(model.end()).steps();
    }
    return slices;
  }

  private Slicing coarsest(double time) {
    Model until =
        isUnrolled()
            ? Unrolling.withRecipe(model, Recipe.of(model), time)
            : model.toBuilder().at(time).build();
    return new Slicer(until).level(0, Splitting.SYMMETRIC);
  }

  private boolean isUnrolled() {
    return UnrolledTrees.of(model.system()).isPresent();
  }

  /**
   * An attempt to solve the tree by one plan.
   *
   * @param error the largest of the messages' own estimates
   * @param findings makes the findings, if that error is not over the one at which to give up
   */
  record Attempt<F>(double error, Supplier<F> findings) {}

  abstract Attempt<F> attempt(double giveUp);

  /** Lets a type solve a tree in which it is the only one. */
  abstract Optional<F> alone(MessageType<?> type);

  abstract F annotated(F findings, List<EdgeChoice> choices, List<String> warnings);

  /** Does the work. */
  public final F solve() {
    F findings = settle();
    List<String> warnings = new ArrayList<>(findings.warnings());
    if (Entry.of(model.system().root()).message() != null) {
      warnings.add("the root sends no message, so its key 'message' is ignored");
    }
    return annotated(findings, plan.choices(), warnings);
  }

  /** Revises the plan until it stands, and returns its findings. */
  private F settle() {
    while (plan.isRevisable()) {
      Attempt<F> attempt = attempt(target);
      if (attempt.error <= target) {
        return attempt.findings.get();
      }
      plan = plan.revised(attempt.error).reconsideredBy(rule);
    }
    // Any other type's own solver would take an unrolled graph spin by spin, and there are
    // exponentially many.
    return plan.onlyType()
        .filter(type -> !isUnrolled() || type instanceof InfluenceType)
        .flatMap(this::alone)
        .orElseGet(() -> attempt(Double.POSITIVE_INFINITY).findings.get());
  }

  /**
   * Takes the limit of walks up to a time after the start, on a grid that is refined as needed.
   *
   * @param reader walks the tree, and reads the root
   */
  final <V extends Approximation<V>> HybridRefinement.Limit<V> limit(
      double time, double giveUp, Function<HybridMessages, HybridRefinement.Values<V>> reader) {
    boolean sliced = plan.needs(MessageType.Refinement.SLICES);
    Optional<Slicing> coarsest =
        sliced && time > 0 ? Optional.of(coarsest(time)) : Optional.empty();
    Grid whole = window.upTo(window.position(time));
    Grid first = coarsest.map(slicing -> SlicedPanels.resolving(whole, slicing)).orElse(whole);
    double field =
        coarsest.stream()
            .flatMap(slicing -> slicing.slices().stream())
            .mapToDouble(Slice::coupling)
            .max()
            .orElse(0);
    Function<HybridWindow, HybridRefinement.Values<V>> walker =
        walk -> {
          String stage =
              "hybrid messages" + (sliced ? ", " + walk.sliced.slicing.steps() + " slices" : "");
          progress.report(stage, 0, 1);
          HybridRefinement.Values<V> values =
              reader.apply(new HybridMessages(strategies, plan, walk));
          progress.report(stage, 1, 1);
          return values;
        };
    int columns = options.correlators().isEmpty() ? 1 : Readout.COLUMNS;
    AtomicInteger grids = new AtomicInteger();
    return new SharedGrid(first, lanes, allowed(model.spinCount()))
        .refinedFor(
            shared -> {
              boolean refinesSeries = grids.incrementAndGet() < ClosedMessages.MOST_WALKS;
              var settings =
                  new HybridWindow.Settings(
                      shared,
                      allowed(1),
                      plan.refinements(),
                      columns,
                      refinesSeries,
                      options.threads());
              return new HybridRefinement<>(
                      settings, plan, contour, field, target, progress, walker)
                  .refine(giveUp);
            });
  }

  /**
   * Returns the numerical error allowed to each of so many spins, so that all take a small share of
   * the target.
   */
  private double allowed(double spins) {
    return Math.min(1e-6, target / spins / 20);
  }

  /** Returns what did the work. */
  final Map<String, String> solvers() {
    List<String> types = plan.typeNames();
    return Map.of(
        NAME, types.isEmpty() ? "the root alone" : String.join(" and ", types) + " messages");
  }

  /** Returns a warning if some rows are far from the target. */
  final List<String> missed(List<? extends Finding> rows) {
    double worst = rows.stream().mapToDouble(Finding::errorEstimate).max().orElse(0);
    return worst > 2 * target
        ? List.of(
            String.format(
                Locale.ROOT,
                "hybrid could not meet the target of %.2g; the largest estimate is %.2g",
                target,
                worst))
        : List.of();
  }

  /**
   * Returns the support for a model, given that for Gaussian messages and for influence matrices.
   * Where the built-in rule could spare enough spins, a mixed tree is predicted to be faster than
   * {@code im}, by the factors that the benchmarks show. Elsewhere it is slower.
   */
  public static Support support(
      Model model, Support gaussian, Supplier<Support> matrices, boolean closed) {
    if (!gaussian.isSupported()) {
      return gaussian;
    }
    Support im = matrices.get();
    boolean mixes = CouplingRule.mayMix(ModelScale.of(model).distinct(), closed);
    double cost =
        gaussian.cost()
            + (mixes || !im.isSupported()
                ? Math.min(im.cost() / 3, 30 * gaussian.cost())
                : 2 * im.cost());
    return Support.at(cost)
        .withCheck(
            () -> {
              SolverChecks.require(NAME, gaussian.checked());
              SolverChecks.require(NAME, im.checked());
              // Its need is not known before the plan is, so this allows for the most modes that a
              // vertex keeps.
              ModelScale scale = ModelScale.of(model);
              Heap.threads(
                  1,
                  2
                      * Modes.bytes(
                          scale.panels(),
                          32 + 2 * (int) Math.min(LeafSample.SIZE, scale.distinct())));
            });
  }
}
