package org.quantumstar.oracles;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.AmplitudeSeries;

/**
 * The exact return amplitude, of pure or mixed spins. The name {@code exact} takes the cheapest
 * oracle that fits the model, and {@link Result#solvers} says which; {@code aligned}, {@code
 * gaudin}, {@code secular}, {@code schur}, {@code collective}, {@code krylov} and {@code driven}
 * ask for one. {@code midpoint} is the paper's rule of second order, which is not exact.
 * Thread-safe.
 *
 * <pre>{@code
 * Result result = new ExactMethod().solve(List.of("exact"), model, Options.defaults());
 * }</pre>
 *
 * <p>A row's error estimate is the numerical error of A divided by |A|. It is infinite where A
 * cannot be told from zero.
 */
public final class ExactMethod implements Method {
  /** The number of equal steps that {@code midpoint} takes. */
  public static final Setting<Integer> MIDPOINT_STEPS =
      Setting.integer("midpoint-steps", "The equal steps of the midpoint rule.", 1, 1_000_000)
          .orElse(160);

  /** Creates the method. */
  public ExactMethod() {}

  @Override
  public List<String> names() {
    return OracleCatalogue.names();
  }

  @Override
  public List<Setting<?>> settings(String name) {
    return OracleCatalogue.settings(name);
  }

  @Override
  public boolean isExact(String name) {
    return OracleCatalogue.isExact(name);
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return Support.ifKnown(features(name), model, () -> choice(name, model, options).support());
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    Map<String, String> solvers = new LinkedHashMap<>();
    List<List<Row>> columns = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (String name : names) {
      SolverChecks.requireFeatures(name, features(name), model);
      OracleSelection.Answer<AmplitudeSeries> answer = choice(name, model, options).solve();
      solvers.put(name, answer.oracle());
      columns.add(
          answer.value().rows(name, model, options).stream()
              .map(row -> row.withCost(answer.seconds(), answer.size()))
              .toList());
      answer.value().warnings(options.tolerance(model)).forEach(w -> warnings.add(name + ": " + w));
    }
    return Result.of(model, options, OracleSelection.byTime(columns), solvers)
        .withWarnings(warnings);
  }

  private static OracleSelection<AmplitudeSeries> choice(
      String name, Model model, Options options) {
    return new OracleSelection<>(name, oracle -> oracle.plan(model, options));
  }
}
