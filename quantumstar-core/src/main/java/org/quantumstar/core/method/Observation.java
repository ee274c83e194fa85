package org.quantumstar.core.method;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.quantumstar.core.model.Model;

/** The readings of a run, with the model and the options that made them. Immutable. */
public final class Observation extends AbstractFindings<Reading> implements Findings<Reading> {

  private final Map<String, List<Reading>> bySpin = new LinkedHashMap<>();

  Observation(Parts<Reading> parts) {
    super(parts);
    for (Reading row : parts.rows()) {
      bySpin.computeIfAbsent(row.label(), label -> new ArrayList<>()).add(row);
    }
  }

  /**
   * Returns an observation.
   *
   * @param solvers for each method name in the rows, in order, what did the work
   * @throws IllegalArgumentException if the options ask for {@link Options#spins}, which only
   *     {@link Observers} can read
   */
  public static Observation of(
      Model model, Options options, List<Reading> rows, Map<String, String> solvers) {
    if (!options.spins().isEmpty()) {
      throw new IllegalArgumentException(
          "an observer by itself reads the root; to read other spins, call it through Observers.of(observer)");
    }
    return new Observation(new Parts<>(model, options, rows, solvers));
  }

  /**
   * Returns the {@linkplain Reading#label labels} of the spins that were read, in order. At each
   * time, the rows go by spin and then by method. If no spins were asked for, the one label is "".
   */
  public List<String> spins() {
    return List.copyOf(bySpin.keySet());
  }

  /** Returns one method's rows for one of the {@link #spins}, in the model's order of times. */
  public List<Reading> rows(String method, String spin) {
    return bySpin.getOrDefault(spin, List.of()).stream()
        .filter(row -> row.method().equals(method))
        .toList();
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
