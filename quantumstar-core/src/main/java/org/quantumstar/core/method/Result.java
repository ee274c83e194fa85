package org.quantumstar.core.method;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.model.Model;

/** The rows of a run, with the model and the options that made them. Immutable. */
public final class Result {
  private final Model model;
  private final Options options;
  private final List<Row> rows;
  private final Map<String, String> solvers;
  private final List<NearZero> nearZeros;
  private final List<String> warnings;
  private final List<EdgeChoice> choices;
  private final Map<String, Map<String, Object>> settings;
  private final @Nullable String reference;
  private final Map<Double, Row> truth = new HashMap<>();

  private Result(
      Model model,
      Options options,
      List<Row> rows,
      Map<String, String> solvers,
      List<NearZero> nearZeros,
      List<String> warnings,
      List<EdgeChoice> choices,
      Map<String, Map<String, Object>> settings,
      @Nullable String reference) {
    this.model = model;
    this.options = options;
    this.rows = List.copyOf(rows);
    this.solvers = Collections.unmodifiableMap(new LinkedHashMap<>(solvers));
    this.nearZeros = List.copyOf(nearZeros);
    this.warnings = List.copyOf(warnings);
    this.choices = List.copyOf(choices);
    this.settings = Map.copyOf(settings);
    this.reference = reference;
    if (reference != null) {
      rows(reference).stream()
          .filter(row -> row.status() == Status.OK)
          .forEach(row -> truth.put(row.time(), row));
    }
  }

  /**
   * Returns a result.
   *
   * @param solvers for each method name in the rows, in order, what did the work
   */
  public static Result of(
      Model model, Options options, List<Row> rows, Map<String, String> solvers) {
    return new Result(
        model, options, rows, solvers, List.of(), List.of(), List.of(), Map.of(), null);
  }

  /** Returns this result with the spins whose weak amplitudes come near zero. */
  public Result withNearZeros(List<NearZero> spins) {
    return new Result(model, options, rows, solvers, spins, warnings, choices, settings, reference);
  }

  /** Returns this result with sentences that a user should read. */
  public Result withWarnings(List<String> sentences) {
    return new Result(
        model, options, rows, solvers, nearZeros, sentences, choices, settings, reference);
  }

  /** Returns this result with the message types that a tree's edges carried. */
  public Result withChoices(List<EdgeChoice> edges) {
    return new Result(
        model, options, rows, solvers, nearZeros, warnings, edges, settings, reference);
  }

  /** Returns this result with what the methods had declared about themselves. */
  Result withDeclarations(Map<String, Map<String, Object>> values, @Nullable String exactMethod) {
    return new Result(
        model, options, rows, solvers, nearZeros, warnings, choices, values, exactMethod);
  }

  /** Returns the model that was solved. */
  public Model model() {
    return model;
  }

  /** Returns the options that it was solved with. */
  public Options options() {
    return options;
  }

  /** Returns all rows: by time in the model's order, then by method. */
  public List<Row> rows() {
    return rows;
  }

  /** Returns one method's rows, in the model's order of times. */
  public List<Row> rows(String method) {
    return rows.stream().filter(row -> row.method().equals(method)).toList();
  }

  /** Returns, for each method name in order, what did the work, such as the oracle chosen. */
  public Map<String, String> solvers() {
    return solvers;
  }

  /** Returns the values of a method's own settings, defaults included, as {@link Methods} saw. */
  public Map<String, Object> settings(String method) {
    return settings.getOrDefault(method, Map.of());
  }

  /** Returns the first of the methods that {@link Methods} knew to be exact, if there is one. */
  public Optional<String> reference() {
    return Optional.ofNullable(reference);
  }

  /**
   * Returns a row's distance in log A from the {@link #reference} at the same time, or nothing if
   * there is no reference, the row is its own, or the reference is not ok there, as when it cannot
   * tell A from zero.
   */
  public OptionalDouble trueError(Row row) {
    Row exact = truth.get(row.time());
    return exact == null || row.method().equals(reference)
        ? OptionalDouble.empty()
        : OptionalDouble.of(row.distanceTo(exact));
  }

  /** Returns the spins whose weak amplitudes come near zero, nearest first. */
  public List<NearZero> nearZeros() {
    return nearZeros;
  }

  /** Returns each entry's message type, parents first, if a method chose among several. */
  public List<EdgeChoice> choices() {
    return choices;
  }

  /** Returns sentences that a user should read. */
  public List<String> warnings() {
    return warnings;
  }
}
