package org.quantumstar.trees.internal.loops;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.graph.BondGraph;
import org.quantumstar.core.internal.graph.LoopRange;
import org.quantumstar.core.internal.graph.SpinGraph;
import org.quantumstar.core.internal.open.LogAmplitudeSeries;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.Panel;
import org.quantumstar.core.internal.time.WindowPosition;
import org.quantumstar.core.internal.vertex.Tolerances;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;

/**
 * Solves a graph at one output time after another, in rising order. Each has its own grid, mean
 * field and frames. Not thread-safe.
 */
public final class LevelSolver {
  /**
   * How often one time's grid is refined for the solution's sake. Any error that is left is in the
   * estimate.
   */
  private static final int MOST_REFINEMENTS = 4;

  /**
   * The share of ε, or of the error that G2 leaves, that the range and the sampling each aim at.
   */
  private static final double SHARE = 0.1;

  /** The relative error allowed in a G2 that serves only an estimate. */
  private static final double IN_ESTIMATE = 1e-3;

  /**
   * On triangles, where G2 is exact, the true error was up to 3.5 times the sum of the numerical
   * ones.
   */
  private static final double MARGIN = 4;

  /** With this error per spin, not even the rate log A / n has a digit. */
  private static final double HOPELESS = 0.05;

  private final SpinGraph graph;
  private final Options options;
  private final int level;
  private final Grid window;
  private final Continuation continuation = new Continuation();

  /** The numerical error allowed to each of the drives, the iteration, the frames, G1 and G2. */
  private final double allowed;

  /**
   * The least weak amplitude of any time so far. A turn that the phase may have lost at one stays
   * lost.
   */
  private double leastOnTheWay = 1;

  private int range;
  private @Nullable PairsInRange kept;

  /** The grid of the time before. */
  private @Nullable Grid earlier;

  /** What one grid gave: the levels, or else a finer grid to try. */
  private record Attempt(@Nullable Grid finer, @Nullable GraphLevels levels) {}

  /**
   * @param level the highest level that is wanted, from 0 to 2. Those above it serve only the
   *     estimate.
   */
  public LevelSolver(Model model, int level, Options options) {
    this.options = options;
    this.level = level;
    graph = SpinGraph.of(model);
    window = Grid.of(model.system().breakpoints());
    allowed =
        Math.max(
            1e-14 * model.spinCount(),
            Math.min(options.tolerance(model), Tolerances.LOOSEST_PER_SPIN * model.spinCount())
                / 5);
    range = LoopCosts.firstRange(graph.bonds(), options);
  }

  /** Returns the levels at a time that is later than any before. */
  public GraphLevels at(double time) {
    WindowPosition end = window.position(time);
    if (end.equals(WindowPosition.START)) {
      return new GraphLevels(LogAmplitudeSeries.ZERO, range, 0);
    }
    Grid grid = asFineAsBefore(window.upTo(end));
    for (int refinements = 0; ; refinements++) {
      Attempt attempt =
          attempt(
              SampledGraph.resolving(graph, grid, allowed, options),
              refinements < MOST_REFINEMENTS);
      if (attempt.levels != null) {
        leastOnTheWay = Math.min(leastOnTheWay, attempt.levels.series().onTheWay());
        return attempt.levels.withLeastOnTheWay(leastOnTheWay);
      }
      grid = Objects.requireNonNull(attempt.finer);
    }
  }

  /**
   * Cuts each stretch about as finely as the time before needed. It rounds down, so that the grid
   * can also get coarser.
   */
  private Grid asFineAsBefore(Grid whole) {
    double[] factors = new double[whole.size()];
    for (int p = 0; earlier != null && p < earlier.size(); p++) {
      Panel panel = earlier.panel(p);
      factors[panel.stretch()] +=
          0.75
              * Math.min(
                  2,
                  whole.panel(panel.stretch()).scale()
                      * (panel.to() - panel.from())
                      / panel.scale());
    }
    return whole.refine(factors);
  }

  private Attempt attempt(SampledGraph sampled, boolean mayRefine) {
    MeanFieldSolver solver = new MeanFieldSolver(sampled, allowed, options);
    Continuation.Solution solution = continuation.solve(solver, allowed);
    WeakFrames frames = solution.frames();
    if (!solution.outcome().converged()) {
      return new Attempt(null, GraphLevels.failed(solution, range));
    }
    if (mayRefine && sum(frames.errors) > allowed) {
      return refined(sampled, frames.errors, allowed);
    }
    earlier = sampled.grid;
    BondImportance importance = new BondImportance(frames, new TaskPool(options.threads()));
    ClusterSeries clusters =
        new ClusterSeries(frames, importance, clusterRange(), allowed, options);
    ClusterSum pairs = clusters.roughly(2);
    ClusterSum triples = clusters.roughly(3);
    double[] errors = ClusterSum.errorsOf(pairs, triples);
    double allowedInG2 =
        Math.max(allowed, level < 2 ? IN_ESTIMATE * (pairs.envelope() + triples.envelope()) : 0);
    if (mayRefine && sum(errors) > allowedInG2) {
      return refined(sampled, errors, allowedInG2);
    }
    ClusterOrders orders =
        new ClusterOrders(pairs, triples, clusters.roughly(4), clusters.roughly(5));
    double target = SHARE * Math.max(options.epsilon(), orders.leadingRemainder());
    GaussianLoops loops = loops(frames, importance, target);
    if (mayRefine && sum(loops.errors()) > allowed) {
      return refined(sampled, loops.errors(), allowed);
    }
    if (level == 2) {
      double spread = LoopCosts.asksForAll(options) ? 0 : target / ClusterOrders.SPREADS;
      orders =
          new ClusterOrders(
              clusters.within(pairs, 2, spread),
              clusters.within(triples, 3, spread),
              orders.fours(),
              orders.fives());
    }
    return new Attempt(
        null,
        GraphLevels.of(solution, loops, orders, remainder(solver, solution, loops, orders), range));
  }

  /**
   * Estimates all that G2 leaves out. Other branches are looked for unless the row is of no use
   * anyway.
   */
  private double remainder(
      MeanFieldSolver solver,
      Continuation.Solution solution,
      GaussianLoops loops,
      ClusterOrders orders) {
    double numerical =
        solver.graph.error()
            + solution.outcome().error()
            + sum(solution.frames().errors)
            + sum(loops.errors())
            + sum(ClusterSum.errorsOf(orders.pairs(), orders.triples()));
    double known = orders.remainder() + loops.rangeError() + MARGIN * numerical;
    return known <= Math.max(options.epsilon(), Math.max(1, HOPELESS * solver.graph.spins))
        ? known + OtherBranches.error(solver, solution.frames(), orders.growth())
        : known;
  }

  /**
   * Returns the range of a cluster's own G1. At the range 1 it is as short as the graph's, so that
   * G2 restores what that drops from three spins in a row.
   */
  private int clusterRange() {
    return LoopRange.of(options).equals(Optional.of(1)) ? 1 : LoopRange.ALL;
  }

  private static Attempt refined(SampledGraph sampled, double[] errors, double allowed) {
    return new Attempt(sampled.grid.refine(SampledGraph.shrinkage(errors, allowed)), null);
  }

  /**
   * Sums the loops. A range that the user did not give grows until it meets a target, while the
   * heap and the budget allow.
   */
  private GaussianLoops loops(WeakFrames frames, BondImportance importance, double target) {
    BondGraph<?> bonds = graph.bonds();
    while (true) {
      kept = kept == null || kept.range != range ? new PairsInRange(bonds, range) : kept;
      options.budget().spend(frames.graph.panels * LoopCosts.ofRiccatiPanel(bonds, range));
      GaussianLoops loops = GaussianLoops.solve(frames, kept, importance, allowed, options);
      if (level == 0
          || LoopRange.of(options).isPresent()
          || loops.complete()
          || !(loops.rangeError() > target)
          || !(sum(loops.errors()) <= allowed)) {
        return loops;
      }
      int wider = range + 1 + range / 4;
      if (!LoopCosts.fits(bonds, wider, frames.graph.panels)
          || frames.graph.panels * LoopCosts.ofRiccatiPanel(bonds, wider)
              > options.budget().left()) {
        return loops;
      }
      range = wider;
    }
  }

  private static double sum(double[] errors) {
    return Arrays.stream(errors).sum();
  }
}
