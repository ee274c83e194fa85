package org.quantumstar.core.method;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.quantumstar.core.model.Model;

/** The rows of a run, with the model and the options that made them. Immutable. */
public final class Result implements Findings<Row> {
  private final Model model;
  private final Options options;
  private final List<Row> rows;
  private final Map<String, String> solvers;
  private final List<NearZero> nearZeros;
  private final List<String> warnings;
  private final List<EdgeChoice> choices;
  private final Declarations declared;
  private final Map<Double, Row> truth;

  private Result(
      Model model,
      Options options,
      List<Row> rows,
      Map<String, String> solvers,
      List<NearZero> nearZeros,
      List<String> warnings,
      List<EdgeChoice> choices,
      Declarations declared) {
    this.model = model;
    this.options = options;
    this.rows = List.copyOf(rows);
    this.solvers = Collections.unmodifiableMap(new LinkedHashMap<>(solvers));
    this.nearZeros = List.copyOf(nearZeros);
    this.warnings = List.copyOf(warnings);
    this.choices = List.copyOf(choices);
    this.declared = declared;
    truth = declared.truth(this.rows);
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
  public Model model() {
    return model;
  }

  @Override
  public Options options() {
    return options;
  }

  @Override
  public double epsilon() {
    return options.epsilon();
  }

  @Override
  public List<Row> rows() {
    return rows;
  }

  @Override
  public List<Row> rows(String method) {
    return rows.stream().filter(row -> row.method().equals(method)).toList();
  }

  @Override
  public Map<String, String> solvers() {
    return solvers;
  }

  @Override
  public Map<String, Object> settings(String method) {
    return declared.settings().getOrDefault(method, Map.of());
  }

  @Override
  public Optional<String> reference() {
    return Optional.ofNullable(declared.reference());
  }

  @Override
  public OptionalDouble trueError(Row row) {
    Row exact = truth.get(row.time());
    return exact == null || row.method().equals(declared.reference())
        ? OptionalDouble.empty()
        : OptionalDouble.of(row.errorAgainst(exact));
  }

  /** Returns the spins whose weak amplitudes come near zero, nearest first. */
  public List<NearZero> nearZeros() {
    return nearZeros;
  }

  /** Returns each entry's message type, parents first, if a method chose among several. */
  public List<EdgeChoice> choices() {
    return choices;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }
}
