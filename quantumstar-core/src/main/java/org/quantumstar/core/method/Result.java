package org.quantumstar.core.method;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.quantumstar.core.model.Model;

/** The rows of a run, with the model and the options that made them. Immutable. */
public final class Result extends AbstractFindings<Row> implements Findings<Row> {
  private final List<NearZero> nearZeros;

  Result(Parts<Row> parts, List<NearZero> nearZeros) {
    super(parts);
    this.nearZeros = List.copyOf(nearZeros);
  }

  /**
   * Returns a result.
   *
   * @param solvers for each method name in the rows, in order, what did the work
   */
  public static Result of(
      Model model, Options options, List<Row> rows, Map<String, String> solvers) {
    return new Result(new Parts<>(model, options, rows, solvers), List.of());
  }

  /** Returns this result with the spins whose weak amplitudes come near zero. */
  public Result withNearZeros(List<NearZero> spins) {
    return new Result(parts, spins);
  }

  /** Returns this result with sentences that a user should read. */
  public Result withWarnings(List<String> sentences) {
    return new Result(parts.withWarnings(sentences), nearZeros);
  }

  /** Returns this result with the message types that a tree's edges carried. */
  public Result withChoices(List<EdgeChoice> edges) {
    return new Result(parts.withChoices(edges), nearZeros);
  }

  @Override
  public double epsilon() {
    return options().epsilon();
  }

  @Override
  public OptionalDouble trueError(Row row) {
    return trueError(row, row::errorAgainst);
  }

  /** Returns the spins whose weak amplitudes come near zero, nearest first. */
  public List<NearZero> nearZeros() {
    return nearZeros;
  }
}
