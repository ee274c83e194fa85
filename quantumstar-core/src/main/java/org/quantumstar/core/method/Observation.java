package org.quantumstar.core.method;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.quantumstar.core.model.Model;

/** The readings of a run, with the model and the options that made them. Immutable. */
public final class Observation extends AbstractFindings<Reading> implements Findings<Reading> {

  private Observation(
      Model model,
      Options options,
      List<Reading> rows,
      Map<String, String> solvers,
      List<String> warnings,
      Declarations declared) {
    super(model, options, rows, solvers, warnings, declared);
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
  public double epsilon() {
    return options.spinEpsilon();
  }

  @Override
  public OptionalDouble trueError(Reading row) {
    return trueError(row, row::distanceTo);
  }
}
