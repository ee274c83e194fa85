package org.quantumstar.core.hierarchy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.hierarchy.Diagnosis.Point;
import org.quantumstar.core.method.Finding;
import org.quantumstar.core.method.Findings;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;

/**
 * Each level's error at each time, and so the lowest level that is within ε: for the amplitude, as
 * part of a {@link Diagnosis}, or for ⟨S⟩. Immutable.
 *
 * <pre>{@code
 * Ladder ladder = Ladder.of(observers.solve(Ladder.SPIN_LEVELS, model, options));
 * OptionalDouble classicalUntil = ladder.horizon("l0");
 * }</pre>
 */
public final class Ladder {
  /** The levels for ⟨S⟩, lowest first. */
  public static final List<String> SPIN_LEVELS = List.of("l0", "g1", "g2", "gaussian");

  private static final String EXACT = "exact";

  private final Findings<?> findings;
  private final List<String> levels;
  private final @Nullable String reference;
  private final List<Point> points;

  private Ladder(
      Findings<?> findings, List<String> levels, @Nullable String reference, List<Point> points) {
    this.findings = findings;
    this.levels = levels;
    this.reference = reference;
    this.points = List.copyOf(points);
  }

  /**
   * Returns the ladder of those {@link #SPIN_LEVELS} that an observation has. The errors are
   * measured if it has an exact method's rows, and else estimated.
   *
   * @throws IllegalArgumentException if it lacks {@code l0}
   */
  public static Ladder of(Observation observation) {
    return of(
        observation,
        present(SPIN_LEVELS, observation),
        referenceOf(observation),
        Reading::distanceTo);
  }

  /**
   * Returns the ladder of those {@link Diagnosis#LEVELS} that a result has. It serves a model that
   * has no {@code g2}, and so no {@link Diagnosis}.
   *
   * @throws IllegalArgumentException if it lacks {@code l0}
   */
  public static Ladder ofAmplitude(Result result) {
    return of(result, present(Diagnosis.LEVELS, result), referenceOf(result), Row::distanceTo);
  }

  private static List<String> present(List<String> levels, Findings<?> found) {
    return levels.stream()
        .filter(level -> level.equals("l0") || found.solvers().containsKey(level))
        .toList();
  }

  static <R extends Finding> Ladder of(
      Findings<R> found,
      List<String> levels,
      @Nullable String reference,
      ToDoubleBiFunction<R, R> distance) {
    List<List<R>> columns = levels.stream().map(level -> rows(found, level)).toList();
    List<R> truth = reference == null ? List.of() : rows(found, reference);
    List<Point> points = new ArrayList<>();
    for (int k = 0; k < columns.get(0).size(); k++) {
      boolean measured = !truth.isEmpty() && truth.get(k).status() == Status.OK;
      Map<String, Double> errors = new LinkedHashMap<>();
      for (List<R> column : columns) {
        R row = column.get(k);
        errors.put(
            row.method(),
            measured ? distance.applyAsDouble(row, truth.get(k)) : row.errorEstimate());
      }
      String lowest =
          errors.entrySet().stream()
              .filter(error -> error.getValue() <= found.epsilon())
              .map(Map.Entry::getKey)
              .findFirst()
              .orElse(null);
      points.add(new Point(columns.get(0).get(k).time(), errors, measured, lowest));
    }
    return new Ladder(found, levels, reference, points);
  }

  static @Nullable String referenceOf(Findings<?> found) {
    return found.reference().orElse(found.solvers().containsKey(EXACT) ? EXACT : null);
  }

  private static <R extends Finding> List<R> rows(Findings<R> found, String method) {
    List<R> rows = found.rows(method);
    if (rows.isEmpty()) {
      throw new IllegalArgumentException("a diagnosis needs the rows of " + method);
    }
    return rows;
  }

  Ladder with(List<Point> others) {
    return new Ladder(findings, levels, reference, others);
  }

  /** Returns the rows that were judged, with their model and ε. */
  public Findings<?> findings() {
    return findings;
  }

  /** Returns the levels that have an error at every point, lowest first. */
  public List<String> levels() {
    return levels;
  }

  /** Returns the method that the errors were measured against, or nothing for estimates. */
  public Optional<String> reference() {
    return Optional.ofNullable(reference);
  }

  /** Returns one point per output time, in the model's order. */
  public List<Point> points() {
    return points;
  }

  /**
   * Returns the earliest output time at which a level's error is over ε, or nothing if it never is.
   * A horizon is only as fine as the output times are.
   */
  public OptionalDouble horizon(String level) {
    return points.stream()
        .filter(point -> point.error(level) > findings.epsilon())
        .mapToDouble(Point::time)
        .min();
  }
}
