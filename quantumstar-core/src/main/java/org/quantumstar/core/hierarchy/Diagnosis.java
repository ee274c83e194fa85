package org.quantumstar.core.hierarchy;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.method.NearZero;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;

/**
 * Where a model's dynamics is classical, where the hierarchy corrects it, and where it is out of
 * the hierarchy's reach. Immutable.
 *
 * <pre>{@code
 * Diagnosis diagnosis = Diagnosis.of(methods.solve(Diagnosis.LEVELS, model, options));
 * OptionalDouble classicalUntil = diagnosis.horizon("l0");
 * }</pre>
 */
public final class Diagnosis {
  /** The levels that a diagnosis needs, lowest first. */
  public static final List<String> LEVELS = List.of("l0", "g1", "g2");

  /** The method that carries second order through zeros. */
  public static final String REPAIRED = "repaired";

  private static final String EXACT = "exact";

  /** Which level of the hierarchy is needed for an error in log A within ε. */
  public enum Regime {
    /** L0 is enough. */
    CLASSICAL,
    /** L0 is not enough, but a higher level is. */
    CORRECTABLE,
    /** No level is enough. */
    QUANTUM;

    /** Returns the word that reports use. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The regime and the levels' errors at one output time. */
  public static final class Point {
    private final double time;
    private final double[] errors;
    private final boolean measured;
    private final Regime regime;

    private Point(double time, double[] errors, boolean measured, double epsilon) {
      this.time = time;
      this.errors = errors;
      this.measured = measured;
      if (errors[0] <= epsilon) {
        regime = Regime.CLASSICAL;
      } else {
        regime = Math.min(errors[1], errors[2]) <= epsilon ? Regime.CORRECTABLE : Regime.QUANTUM;
      }
    }

    /** Returns the final time T. */
    public double time() {
      return time;
    }

    /**
     * Returns whether the errors here were measured. They are estimates if there is no reference,
     * or if its own row is not ok, as when it cannot tell A from zero.
     */
    public boolean isMeasured() {
      return measured;
    }

    /** Returns the regime. */
    public Regime regime() {
      return regime;
    }

    /** Returns |log A − log A_exact| for one of {@link #LEVELS}. It may be infinite. */
    public double error(String level) {
      return errors[rank(level)];
    }
  }

  private final Result result;
  private final @Nullable String reference;
  private final List<Point> points;

  private Diagnosis(Result result, @Nullable String reference) {
    this.result = result;
    this.reference = reference;
    List<List<Row>> levels = LEVELS.stream().map(level -> rows(result, level)).toList();
    List<Row> truth = reference == null ? List.of() : rows(result, reference);
    List<Point> found = new ArrayList<>();
    for (int k = 0; k < levels.get(0).size(); k++) {
      int index = k;
      boolean measured = !truth.isEmpty() && truth.get(k).status() == Status.OK;
      ToDoubleFunction<Row> error =
          measured ? row -> row.distanceTo(truth.get(index)) : Row::errorEstimate;
      double[] errors = levels.stream().map(rows -> rows.get(index)).mapToDouble(error).toArray();
      found.add(
          new Point(levels.get(0).get(k).time(), errors, measured, result.options().epsilon()));
    }
    points = List.copyOf(found);
  }

  /**
   * Diagnoses a result. The errors are measured if it has an exact method's rows, and else
   * estimated.
   *
   * @throws IllegalArgumentException if it lacks one of {@link #LEVELS}
   */
  public static Diagnosis of(Result result) {
    String byName = result.solvers().containsKey(EXACT) ? EXACT : null;
    return new Diagnosis(result, result.reference().orElse(byName));
  }

  /**
   * Diagnoses a result, with the errors measured against the rows of the given method.
   *
   * @throws IllegalArgumentException if it lacks that method or one of {@link #LEVELS}
   */
  public static Diagnosis against(String reference, Result result) {
    return new Diagnosis(result, reference);
  }

  private static List<Row> rows(Result result, String method) {
    List<Row> rows = result.rows(method);
    if (rows.isEmpty()) {
      throw new IllegalArgumentException("a diagnosis needs the rows of " + method);
    }
    return rows;
  }

  private static int rank(String level) {
    int rank = LEVELS.indexOf(level);
    if (rank < 0) {
      throw new IllegalArgumentException("the levels are " + LEVELS + ", not " + level);
    }
    return rank;
  }

  /** Returns the result that was diagnosed. */
  public Result result() {
    return result;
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
    double epsilon = result.options().epsilon();
    return points.stream().filter(p -> p.error(level) > epsilon).mapToDouble(Point::time).min();
  }

  /** Returns the spins whose weak amplitudes come near zero, nearest first. */
  public List<NearZero> nearZeros() {
    return result.nearZeros();
  }
}
