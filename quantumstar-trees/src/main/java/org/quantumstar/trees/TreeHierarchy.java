package org.quantumstar.trees;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.bath.MeanSums;
import org.quantumstar.core.internal.lanes.Lanes;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.Moment;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.trees.internal.gaussian.GaussianMessages;
import org.quantumstar.trees.internal.gaussian.Series;

/**
 * The hierarchy {@code l0}, {@code g1} and {@code g2} on a tree, by Gaussian messages. Each output
 * time takes one walk over the tree, which gives all three levels. This class has no state, and is
 * thread-safe.
 */
public final class TreeHierarchy implements Method {
  /** More than the star's own method asks, so that a star goes to that. */
  static final double OPERATIONS_PER_SPIN = 1e6;

  /** Creates the method. */
  public TreeHierarchy() {}

  @Override
  public List<String> names() {
    return Diagnosis.LEVELS;
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return Support.at(OPERATIONS_PER_SPIN * model.spinCount() * model.times().length);
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    for (String name : names) {
      if (!names().contains(name)) {
        throw new IllegalArgumentException("the hierarchy has no level " + Words.quote(name));
      }
    }
    Map<Double, Series> byTime = series(model, options);
    List<Row> rows = new ArrayList<>();
    boolean unsure = false;
    for (double time : model.times()) {
      Series series = byTime.getOrDefault(time, Series.ZERO);
      for (String name : names) {
        Row row = row(time, name, series, options.epsilon());
        unsure |= row.status() == Status.OK && series.isPhaseUnsure();
        rows.add(row);
      }
    }
    Map<String, String> solvers = new LinkedHashMap<>();
    names.forEach(name -> solvers.put(name, "Gaussian messages"));
    return Result.of(model, options, rows, solvers)
        .withWarnings(unsure ? List.of(Series.UNSURE_PHASE) : List.of());
  }

  private static Map<Double, Series> series(Model model, Options options) {
    Recipe recipe = Recipe.of(model);
    long inner = vertices(recipe);
    double[] times = Arrays.stream(model.times()).distinct().toArray();
    Lanes lanes = GaussianMessages.lanesFor(recipe, times.length);
    double error = Math.min(1e-6, options.tolerance(model) / model.spinCount()) / 4;
    Grid window = Grid.of(recipe.schedule());
    long total = inner * times.length;
    Map<Double, Series> byTime = new HashMap<>();
    for (int k = 0; k < times.length; k++) {
      Moment end = window.moment(times[k]);
      long before = k * inner;
      if (!end.equals(Moment.START)) {
        try {
          byTime.put(
              times[k],
              GaussianMessages.solve(
                  recipe,
                  window.upTo(end),
                  lanes,
                  error,
                  options.threads(),
                  done ->
                      options
                          .progress()
                          .report("messages", Math.min(total, before + done), total)));
        } catch (Grid.TooFine tooFine) {
          throw new ModelException(
              recipe.root().entry().location(), String.valueOf(tooFine.getMessage()));
        }
      }
    }
    return byTime;
  }

  /** Returns the number of spins at which a walk solves a vertex. */
  static long vertices(Recipe recipe) {
    long[] count = {1};
    recipe.walk(
        (brood, size, parents) ->
            count[0] += !recipe.isParent(brood.entry()) ? 0 : brood.isIdentical() ? 1 : size);
    return count[0];
  }

  private Row row(double time, String name, Series series, double epsilon) {
    int order = names().indexOf(name);
    Complex log = series.log(order);
    double estimate = difference(series.log(2), log).abs() + series.remainder();
    Status status = series.atEnd() < MeanSums.NEAR_ZERO ? Status.NEAR_ZERO : Status.UNCONTROLLED;
    Complex increment =
        order == 0 ? log : order == 1 ? difference(log, series.bare()) : series.second();
    return Row.of(time, name, log, estimate, estimate <= epsilon ? Status.OK : status)
        .withIncrement(increment)
        .withCost(0, series.size());
  }

  /** Subtracts logarithms, either of which may be that of zero. */
  private static Complex difference(Complex one, Complex other) {
    return one.equals(other) || one.subtract(other).isNaN() ? Complex.ZERO : one.subtract(other);
  }
}
