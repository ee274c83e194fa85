package org.quantumstar.core.method;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quantumstar.core.model.Model;

/** The readings of a run, with the model and the options that made them. Immutable. */
public final class Observation {
  private final Model model;
  private final Options options;
  private final List<Reading> rows;
  private final Map<String, String> solvers;
  private final List<String> warnings;

  private Observation(
      Model model,
      Options options,
      List<Reading> rows,
      Map<String, String> solvers,
      List<String> warnings) {
    this.model = model;
    this.options = options;
    this.rows = List.copyOf(rows);
    this.solvers = Collections.unmodifiableMap(new LinkedHashMap<>(solvers));
    this.warnings = List.copyOf(warnings);
  }

  /**
   * Returns an observation.
   *
   * @param solvers for each method name in the rows, in order, what did the work
   */
  public static Observation of(
      Model model, Options options, List<Reading> rows, Map<String, String> solvers) {
    return new Observation(model, options, rows, solvers, List.of());
  }

  /** Returns this observation with sentences that a user should read. */
  public Observation withWarnings(List<String> sentences) {
    return new Observation(model, options, rows, solvers, sentences);
  }

  /** Returns the model that was solved. */
  public Model model() {
    return model;
  }

  /** Returns the options that it was solved with. */
  public Options options() {
    return options;
  }

  /** Returns all readings: by time in the model's order, then by method. */
  public List<Reading> rows() {
    return rows;
  }

  /** Returns one method's readings, in the model's order of times. */
  public List<Reading> rows(String method) {
    return rows.stream().filter(row -> row.method().equals(method)).toList();
  }

  /** Returns, for each method name in order, what did the work, such as the oracle chosen. */
  public Map<String, String> solvers() {
    return solvers;
  }

  /** Returns sentences that a user should read. */
  public List<String> warnings() {
    return warnings;
  }
}
