package org.quantumstar.core.method;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.model.Model;

/**
 * What a {@link Result} and an {@link Observation} have in common, as {@link Findings} describes
 * it.
 */
abstract class AbstractFindings<R extends Finding> {
  /**
   * The parts of any findings.
   *
   * @param settings the values of each method's own settings
   * @param reference the first exact method
   */
  record Parts<R>(
      Model model,
      Options options,
      List<R> rows,
      Map<String, String> solvers,
      List<String> warnings,
      List<EdgeChoice> choices,
      List<Attempt> attempts,
      Map<String, Map<String, Object>> settings,
      @Nullable String reference) {
    Parts {
      rows = List.copyOf(rows);
      solvers = Collections.unmodifiableMap(new LinkedHashMap<>(solvers));
      warnings = List.copyOf(warnings);
      choices = List.copyOf(choices);
      attempts = List.copyOf(attempts);
    }

    Parts(Model model, Options options, List<R> rows, Map<String, String> solvers) {
      this(model, options, rows, solvers, List.of(), List.of(), List.of(), Map.of(), null);
    }

    Parts<R> withChoices(List<EdgeChoice> edges) {
      return new Parts<>(
          model, options, rows, solvers, warnings, edges, attempts, settings, reference);
    }

    Parts<R> withRows(List<R> others, Options asked) {
      return new Parts<>(
          model, asked, others, solvers, warnings, choices, attempts, settings, reference);
    }

    Parts<R> withWarnings(List<String> sentences) {
      return new Parts<>(
          model, options, rows, solvers, sentences, choices, attempts, settings, reference);
    }
  }

  final Parts<R> parts;

  /** The reference's rows that are ok, by time and label. */
  private final Map<List<Object>, R> truth = new HashMap<>();

  AbstractFindings(Parts<R> parts) {
    this.parts = parts;
    for (R row : parts.rows) {
      if (row.method().equals(parts.reference) && row.status() == Status.OK) {
        truth.put(key(row), row);
      }
    }
  }

  private static List<Object> key(Finding row) {
    return List.of(row.time(), ((AbstractFinding) row).label());
  }

  public Model model() {
    return parts.model;
  }

  public Options options() {
    return parts.options;
  }

  public List<R> rows() {
    return parts.rows;
  }

  public List<R> rows(String method) {
    return parts.rows.stream().filter(row -> row.method().equals(method)).toList();
  }

  public Map<String, String> solvers() {
    return parts.solvers;
  }

  public Map<String, Object> settings(String method) {
    return parts.settings.getOrDefault(method, Map.of());
  }

  public Optional<String> reference() {
    return Optional.ofNullable(parts.reference);
  }

  public List<String> warnings() {
    return parts.warnings;
  }

  public List<EdgeChoice> choices() {
    return parts.choices;
  }

  public List<Attempt> attempts() {
    return parts.attempts;
  }

  OptionalDouble trueError(R row, ToDoubleFunction<R> distanceTo) {
    R exact = truth.get(key(row));
    return exact == null || row.method().equals(parts.reference)
        ? OptionalDouble.empty()
        : OptionalDouble.of(distanceTo.applyAsDouble(exact));
  }
}
