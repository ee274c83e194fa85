package org.quantumstar.core.method;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.quantumstar.core.model.Model;

/** The readings of a run, with the model and the options that made them. Immutable. */
public final class Observation implements Findings<Reading> {
  private final Model model;
  private final Options options;
  private final List<Reading> rows;
  private final Map<String, String> solvers;
  private final List<String> warnings;
  private final Declarations declared;
  private final Map<Double, Reading> truth;

  private Observation(
      Model model,
      Options options,
      List<Reading> rows,
      Map<String, String> solvers,
      List<String> warnings,
      Declarations declared) {
    this.model = model;
    this.options = options;
    this.rows = List.copyOf(rows);
    this.solvers = Collections.unmodifiableMap(new LinkedHashMap<>(solvers));
    this.warnings = List.copyOf(warnings);
    this.declared = declared;
    truth = declared.truth(this.rows);
  }

  /**
   * Returns an observation.
   *
   * @param solvers for each method name in the rows, in order, what did the work
   */
  public static Observation of(
      Model model, Options options, List<Reading> rows, Map<String, String> solvers) {
    return new Observation(model, options, rows, solvers, List.of(), Declarations.NONE);
  }

  /** Returns this observation with sentences that a user should read. */
  public Observation withWarnings(List<String> sentences) {
    return new Observation(model, options, rows, solvers, sentences, declared);
  }

  /** Returns this observation with what the observers had declared about themselves. */
  Observation withDeclarations(Declarations declarations) {
    return new Observation(model, options, rows, solvers, warnings, declarations);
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
    return options.spinEpsilon();
  }

  @Override
  public List<Reading> rows() {
    return rows;
  }

  @Override
  public List<Reading> rows(String method) {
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
  public OptionalDouble trueError(Reading row) {
    Reading exact = truth.get(row.time());
    return exact == null || row.method().equals(declared.reference())
        ? OptionalDouble.empty()
        : OptionalDouble.of(row.distanceTo(exact));
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }
}
