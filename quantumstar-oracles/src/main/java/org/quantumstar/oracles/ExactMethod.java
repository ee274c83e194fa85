package org.quantumstar.oracles;

import java.util.List;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.statevector.MidpointRule;

/**
 * The exact return amplitude, of pure or mixed spins. The name {@code exact} takes the cheapest
 * oracle that fits the model, and {@link Result#solvers} says which; {@code aligned}, {@code
 * gaudin}, {@code secular}, {@code schur}, {@code collective}, {@code krylov}, {@code diagonal} and
 * {@code driven} ask for one. {@code midpoint} is the paper's rule of second order, which is not
 * exact. Thread-safe.
 *
 * <pre>{@code
 * Result result = new ExactMethod().solve(List.of("exact"), model, Options.defaults());
 * }</pre>
 *
 * <p>A row's error estimate is the numerical error of A divided by |A|. It is infinite where A
 * cannot be told from zero.
 */
public final class ExactMethod extends OracleCatalogue<Row> implements Method {
  /** The number of equal steps that {@code midpoint} takes. */
  public static final Setting<Integer> MIDPOINT_STEPS = MidpointRule.STEPS;

  /** Creates the method. */
  public ExactMethod() {
    super(Oracle::plan, true);
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    var answers = OracleSelection.solve(this, names, model, options);
    return Result.of(model, options, answers.rows(), answers.oracles())
        .withWarnings(answers.warnings());
  }
}
