package org.quantumstar.core.method;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.quantumstar.core.model.Model;

/**
 * What a {@link Result} and an {@link Observation} have in common, as {@link Findings} describes
 * it.
 */
abstract class AbstractFindings<R extends Finding> {
  final Model model;
  final Options options;
  final List<R> rows;
  final Map<String, String> solvers;
  final List<String> warnings;
  final Declarations declared;

  /** The reference's rows that are ok, by time. */
  private final Map<Double, R> truth = new HashMap<>();

  AbstractFindings(
      Model model,
      Options options,
      List<R> rows,
      Map<String, String> solvers,
      List<String> warnings,
      Declarations declared) {
    this.model = model;
    this.options = options;
    this.rows = List.copyOf(rows);
    this.solvers = Collections.unmodifiableMap(new LinkedHashMap<>(solvers));
    this.warnings = List.copyOf(warnings);
    this.declared = declared;
    for (R row : rows) {
      if (row.method().equals(declared.reference()) && row.status() == Status.OK) {
        truth.put(row.time(), row);
      }
    }
  }

  public Model model() {
    return model;
  }

  public Options options() {
    return options;
  }

  public List<R> rows() {
    return rows;
  }

  public List<R> rows(String method) {
    return rows.stream().filter(row -> row.method().equals(method)).toList();
  }

  public Map<String, String> solvers() {
    return solvers;
  }

  public Map<String, Object> settings(String method) {
    return declared.settings().getOrDefault(method, Map.of());
  }

  public Optional<String> reference() {
    return Optional.ofNullable(declared.reference());
  }

  public List<String> warnings() {
    return warnings;
  }

  OptionalDouble trueError(R row, ToDoubleFunction<R> distanceTo) {
    R exact = truth.get(row.time());
    return exact == null || row.method().equals(declared.reference())
        ? OptionalDouble.empty()
        : OptionalDouble.of(distanceTo.applyAsDouble(exact));
  }
}
