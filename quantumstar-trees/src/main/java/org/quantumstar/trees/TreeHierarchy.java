package org.quantumstar.trees;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.LongConsumer;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.internal.open.LogAmplitudeSeries;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.solve.ModelScale;
import org.quantumstar.core.internal.solve.Rows;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.internal.star.StarCosts;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.WindowPosition;
import org.quantumstar.core.internal.vertex.SharedGrid;
import org.quantumstar.core.internal.vertex.Tolerances;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.SpinSystem;
import org.quantumstar.trees.internal.gaussian.GaussianMessages;

/**
 * The hierarchy {@code l0}, {@code g1} and {@code g2} on a tree, by Gaussian messages. Each output
 * time takes one walk over the tree, which gives all three levels. This class has no state, and is
 * thread-safe.
 */
public final class TreeHierarchy implements Method {

  /** Creates the method. */
  public TreeHierarchy() {}

  @Override
  public List<String> names() {
    return Diagnosis.LEVELS;
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return SolverChecks.onPanels(
        features(name),
        model,
        scale -> cost(scale, StarCosts.amplitudes(model, scale, 2), model.times().length),
        () -> {});
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    Map<Double, LogAmplitudeSeries> byTime =
        SolverChecks.run(this, names, model, () -> series(model, options));
    DoubleFunction<LogAmplitudeSeries> at =
        time -> byTime.getOrDefault(time, LogAmplitudeSeries.ZERO);
    List<Row> rows =
        Rows.byTime(
            model,
            names,
            (time, name) ->
                at.apply(time).row(time, name, names().indexOf(name), options.epsilon()));

    return Result.of(model, options, rows, Rows.solvers(names, name -> "Gaussian messages"))
        .withWarnings(LogAmplitudeSeries.phaseWarnings(rows, at));
  }

  private static Map<Double, LogAmplitudeSeries> series(Model model, Options options) {
    SpinSystem system = model.system();
    double[] times = Arrays.stream(model.times()).distinct().toArray();
    Lanes lanes = GaussianMessages.lanesFor(system, times.length);
    double error =
        Math.min(Tolerances.LOOSEST_PER_SPIN, options.tolerance(model) / model.spinCount()) / 4;
    Grid window = Grid.of(system.breakpoints());
    long inner = vertices(system);
    long total = inner * times.length;
    Map<Double, LogAmplitudeSeries> byTime = new HashMap<>();
    for (int k = 0; k < times.length; k++) {
      WindowPosition end = window.position(times[k]);
      long before = k * inner;
      LongConsumer progress =
          done -> options.progress().report("messages", Math.min(total, before + done), total);
      if (!end.equals(WindowPosition.START)) {
        SharedGrid first = new SharedGrid(window.upTo(end), lanes, error);
        byTime.put(times[k], GaussianMessages.solve(system, first, options.threads(), progress));
      }
    }
    return byTime;
  }

  /** Returns the number of spins at which a walk solves a vertex. */
  static long vertices(SpinSystem system) {
    long[] count = {1};
    system.walk(
        (siblings, size, parents) ->
            count[0] += siblings.areLeaves() ? 0 : siblings.isIdentical() ? 1 : size);
    return count[0];
  }

  /**
   * Returns the predicted cost of some walks. It is above that of the same spins in a star, so the
   * star's own solver gets the stars.
   */
  static double cost(ModelScale scale, double asStar, int walks) {
    return 2 * asStar + 2e6 * scale.parents() * scale.panels() * walks;
  }
}
