package org.quantumstar.core.method;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.quantumstar.core.model.Model;

/** The rows of a run, with the model and the options that made them. Immutable. */
public final class Result extends AbstractFindings<Row> implements Findings<Row> {
  private final List<NearZero> nearZeros;
  private final List<EdgeChoice> choices;

  private Result(
      Model model,
      Options options,
      List<Row> rows,
      Map<String, String> solvers,
      List<NearZero> nearZeros,
      List<String> warnings,
      List<EdgeChoice> choices,
      Declarations declared) {
    super(model, options, rows, solvers, warnings, declared);
    this.nearZeros = List.copyOf(nearZeros);

    this.choices = List.copyOf(choices);
  }

  /**
   * Returns a result.
   *
   * @param solvers for each method name in the rows, in order, what did the work
   */
  public static Result of(
      Model model, Options options, List<Row> rows, Map<String, String> solvers) {
    return new Result(
        model, options, rows, solvers, List.of(), List.of(), List.of(), Declarations.NONE);
  }

  /** Returns this result with the spins whose weak amplitudes come near zero. */
  public Result withNearZeros(List<NearZero> spins) {
    return new Result(model, options, rows, solvers, spins, warnings, choices, declared);
  }

  /** Returns this result with sentences that a user should read. */
  public Result withWarnings(List<String> sentences) {
    return new Result(model, options, rows, solvers, nearZeros, sentences, choices, declared);
  }

  /** Returns this result with the message types that a tree's edges carried. */
  public Result withChoices(List<EdgeChoice> edges) {
    return new Result(model, options, rows, solvers, nearZeros, warnings, edges, declared);
  }

  /** Returns this result with what the methods had declared about themselves. */
  Result withDeclarations(Declarations declarations) {
    return new Result(model, options, rows, solvers, nearZeros, warnings, choices, declarations);
  }

  @Override
  public double epsilon() {
    return options.epsilon();
  }

  @Override
  public OptionalDouble trueError(Row row) {
    return trueError(row, row::errorAgainst);
  }

  /** Returns the spins whose weak amplitudes come near zero, nearest first. */
  public List<NearZero> nearZeros() {
    return nearZeros;
  }

  /** Returns each entry's message type, parents first, if a method chose among several. */
  public List<EdgeChoice> choices() {
    return choices;
  }
}
