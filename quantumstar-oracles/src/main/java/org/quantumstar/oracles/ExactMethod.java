package org.quantumstar.oracles;

import java.util.List;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.Oracle;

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
    return Support.ifKnown(
        features(name),
        model,
        () -> new OracleSelection<>(name, model, options, Oracle::plan).support());
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    var answers = OracleSelection.solve(this, names, model, options, Oracle::plan);
    return Result.of(model, options, answers.rows(), answers.oracles())
        .withWarnings(answers.warnings());
  }
}
