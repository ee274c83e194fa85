package org.quantumstar.core.method;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.quantumstar.core.model.Model;

/** The readings of a run, with the model and the options that made them. Immutable. */
public final class Observation extends AbstractFindings<Reading> implements Findings<Reading> {

  Observation(Parts<Reading> parts) {
    super(parts);
  }

  /**
   * Returns an observation.
   *
   * @param solvers for each method name in the rows, in order, what did the work
   */
  public static Observation of(
      Model model, Options options, List<Reading> rows, Map<String, String> solvers) {
    return new Observation(new Parts<>(model, options, rows, solvers));
  }

  /** Returns this observation with sentences that a user should read. */
  public Observation withWarnings(List<String> sentences) {
    return new Observation(parts.withWarnings(sentences));
  }

  /** Returns this observation with the message types that a tree's edges carried. */
  public Observation withChoices(List<EdgeChoice> edges) {
    return new Observation(parts.withChoices(edges));
  }

  @Override
  public double epsilon() {
    return options().spinEpsilon();
  }

  @Override
  public OptionalDouble trueError(Reading row) {
    return trueError(row, row::distanceTo);
  }
}
