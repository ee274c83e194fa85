package org.quantumstar.trees;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.internal.graph.LoopRange;
import org.quantumstar.core.internal.open.LogAmplitudeSeries;
import org.quantumstar.core.internal.solve.Rows;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.method.Budget;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;
import org.quantumstar.trees.internal.loops.GraphLevels;
import org.quantumstar.trees.internal.loops.LevelSolver;
import org.quantumstar.trees.internal.loops.LoopCosts;

/**
 * The hierarchy {@code l0}, {@code g1} and {@code g2} for the amplitude of pure spins ½ on a graph
 * with loops. L0 is the self-consistent weak mean field, G1 sums the Gaussian loops, and G2 adds
 * the connected clusters of two and three spins.
 *
 * <p>The setting {@code range} keeps correlations up to so many bonds apart, or is {@code all}.
 * Each row has the details {@code error_per_spin}, {@code range}, {@code rounds} and {@code
 * least_tau}. This class has no state, and is thread-safe.
 */
public final class GraphHierarchy implements Method {
  /**
   * Mixed states are refused only on a graph, so that they are not given as the reason why a tree
   * cannot be solved.
   */
  private static final Set<Feature> FEATURES =
      Set.of(Feature.LOOPS, Feature.SUBTREES, Feature.DRIVES, Feature.KICKS, Feature.MIXED_STATES);

  /** A run that is predicted to take longer says so before it starts. */
  private static final double LONG_SECONDS = 60;

  /** Creates the method. */
  public GraphHierarchy() {}

  @Override
  public List<String> names() {
    return Diagnosis.LEVELS;
  }

  @Override
  public List<Setting<?>> settings(String name) {
    return List.of(LoopRange.SETTING);
  }

  @Override
  public Set<Feature> features(String name) {
    return FEATURES;
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return Support.ifKnown(
        FEATURES,
        model,
        () -> {
          if (!model.system().features().contains(Feature.LOOPS)) {
            return Support.refused(ErrorText.NOT_A_GRAPH);
          }
          Optional<Site> mixed = model.system().siteWith(Feature.MIXED_STATES);
          if (mixed.isPresent()) {
            return Support.refused(
                "a graph's amplitude needs pure spins, but "
                    + Feature.MIXED_STATES.describe(mixed.get()));
          }
          Support fitting = LoopCosts.support(names().indexOf(name), model, options);
          return fitting.isSupported()
              ? SolverChecks.onPanels(FEATURES, model, scale -> fitting.cost(), () -> {})
              : fitting;
        });
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    Map<Double, GraphLevels> byTime =
        SolverChecks.run(this, names, model, () -> levels(names, model, options));
    DoubleFunction<GraphLevels> at = time -> Objects.requireNonNull(byTime.get(time));
    List<Row> rows =
        Rows.byTime(
            model,
            names,
            (time, name) ->
                at.apply(time)
                    .row(time, name, names().indexOf(name), options.epsilon(), model.spinCount()));
    return Result.of(model, options, rows, Rows.solvers(names, name -> "Gaussian loops"))
        .withWarnings(
            Stream.concat(
                    LogAmplitudeSeries.phaseWarnings(rows, time -> at.apply(time).series())
                        .stream(),
                    failure(rows).stream())
                .toList());
  }

  private Map<Double, GraphLevels> levels(List<String> names, Model model, Options options) {
    double seconds = 0;
    for (String name : names) {
      Support support = support(name, model, options);
      SolverChecks.require(name, support);
      seconds = Math.max(seconds, support.cost() / Budget.PER_SECOND);
    }
    if (seconds > LONG_SECONDS) {
      options
          .progress()
          .notice(
              "%s will be slow, about %d s on one core; take fewer output times, a shorter window or a smaller --range"
                  .formatted(String.join(", ", names), Math.round(seconds)));
    }
    LevelSolver solver =
        new LevelSolver(model, names.stream().mapToInt(names()::indexOf).max().orElse(0), options);
    Map<Double, GraphLevels> byTime = new HashMap<>();
    Arrays.stream(model.times())
        .sorted()
        .distinct()
        .forEachOrdered(time -> byTime.put(time, solver.at(time)));
    return byTime;
  }

  /** Explains the first infinite estimate. */
  private static Optional<String> failure(List<Row> rows) {
    return rows.stream()
        .filter(row -> Double.isInfinite(row.errorEstimate()))
        .map(Row::time)
        .min(Double::compare)
        .map(
            time ->
                "at t = "
                    + ErrorText.number(time)
                    + " the mean field or its corrections do not converge, or another solution of the mean field may dominate");
  }
}
