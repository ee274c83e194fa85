package org.quantumstar.core.hierarchy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.NearZero;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;

/**
 * Where a model's dynamics is classical, where the hierarchy corrects it, and where it is out of
 * the hierarchy's reach; and where its amplitude dips towards zero. Immutable.
 *
 * <pre>{@code
 * Diagnosis diagnosis = Diagnosis.of(methods.solve(Diagnosis.LEVELS, model, options));
 * OptionalDouble classicalUntil = diagnosis.horizon("l0");
 * List<Dip> dips = diagnosis.throughZeros(methods, options).dips();
 * }</pre>
 */
public final class Diagnosis {
  /** The levels that a diagnosis needs, lowest first. */
  public static final List<String> LEVELS = List.of("l0", "g1", "g2");

  /** The method that carries second order through zeros. */
  public static final String REPAIRED = "repaired";

  /** Which level of the hierarchy is needed for an error within ε. */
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
    private final Map<String, Double> errors;
    private final boolean measured;
    private final @Nullable String level;

    Point(double time, Map<String, Double> errors, boolean measured, @Nullable String level) {
      this.time = time;
      this.errors = errors;
      this.measured = measured;
      this.level = level;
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
      if (level == null) {
        return Regime.QUANTUM;
      }
      return level.equals(LEVELS.get(0)) ? Regime.CLASSICAL : Regime.CORRECTABLE;
    }

    /** Returns the lowest level that is within ε, which may be {@link #REPAIRED}, if any is. */
    public Optional<String> level() {
      return Optional.ofNullable(level);
    }

    /**
     * Returns the error of one of {@link Ladder#levels}, in log A or in ⟨S⟩. It may be infinite.
     */
    public double error(String name) {
      Double error = errors.get(name);
      if (error == null) {
        throw new IllegalArgumentException("the levels are " + errors.keySet() + ", not " + name);
      }
      return error;
    }
  }

  private final Result result;
  private final Ladder ladder;
  private final List<Row> best;
  private final List<Row> curve;
  private final List<Dip> dips;

  private Diagnosis(Result result, Ladder ladder, List<Row> best, List<Row> curve, List<Dip> dips) {
    this.result = result;
    this.ladder = ladder;
    this.best = best;
    this.curve = curve;
    this.dips = dips;
  }

  /**
   * Diagnoses a result. The errors are measured if it has an exact method's rows, and else
   * estimated.
   *
   * @throws IllegalArgumentException if it lacks one of {@link #LEVELS}
   */
  public static Diagnosis of(Result result) {
    return judge(result, Ladder.referenceOf(result));
  }

  /**
   * Diagnoses a result, with the errors measured against the rows of the given method.
   *
   * @throws IllegalArgumentException if it lacks that method or one of {@link #LEVELS}
   */
  public static Diagnosis against(String reference, Result result) {
    return judge(result, reference);
  }

  private static Diagnosis judge(Result result, @Nullable String reference) {
    Ladder ladder = Ladder.of(result, LEVELS, reference, Row::distanceTo);
    List<List<Row>> levels = LEVELS.stream().map(result::rows).toList();
    List<Row> truth = reference == null ? List.of() : result.rows(reference);
    List<Row> best = new ArrayList<>();
    for (int k = 0; k < ladder.points().size(); k++) {
      // Where no level has a finite estimate, the lowest diverges least.
      Row least = levels.get(0).get(k);
      for (List<Row> level : levels) {
        least = level.get(k).errorEstimate() < least.errorEstimate() ? level.get(k) : least;
      }
      boolean exact = ladder.points().get(k).isMeasured();
      best.add(exact || (!truth.isEmpty() && !MinimumBracket.isOk(least)) ? truth.get(k) : least);
    }
    List<Row> curve = best.stream().sorted(Comparator.comparingDouble(Row::time)).toList();
    return new Diagnosis(result, ladder, best, curve, List.of());
  }

  /**
   * Solves the model further, and returns a diagnosis that knows its zeros. A time at which every
   * level fails is correctable if {@link #REPAIRED} does not. The {@link #dips} are found by the
   * reference, or else by the best method of the hierarchy.
   */
  public Diagnosis throughZeros(Methods methods, Options options) {
    boolean repairs = methods.canDo(REPAIRED, result.model(), options);
    double[] failed =
        points().stream()
            .filter(point -> repairs && point.regime() == Regime.QUANTUM)
            .mapToDouble(Point::time)
            .toArray();
    Map<Double, Row> repaired = new HashMap<>();
    solve(methods, REPAIRED, failed, options).forEach(row -> repaired.put(row.time(), row));

    List<Point> points = new ArrayList<>(points());
    List<Row> rows = new ArrayList<>(best);
    for (int k = 0; k < points.size(); k++) {
      Point point = points.get(k);
      Row row = repaired.get(point.time());
      if (row != null && mends(row, point, best.get(k))) {
        points.set(k, new Point(point.time, point.errors, point.measured, REPAIRED));
        rows.set(k, point.isMeasured() ? best.get(k) : row);
      }
    }
    DipSearch search =
        new DipSearch(rows, times -> probe(methods, repairs, times, options), spins());
    List<Dip> found = search.run();
    return new Diagnosis(result, ladder.with(points), rows, search.rows(), found);
  }

  /** Solves by the reference; or else by g2, and by repaired where g2 is not far within ε. */
  private List<Row> probe(Methods methods, boolean repairs, double[] times, Options options) {
    List<Row> rows = solve(methods, reference().orElse("g2"), times, options);
    if (!repairs || reference().isPresent()) {
      return rows;
    }
    Map<Boolean, List<Row>> rough =
        rows.stream()
            .collect(Collectors.partitioningBy(row -> row.errorEstimate() > result.epsilon() / 10));
    double[] again = rough.getOrDefault(true, List.of()).stream().mapToDouble(Row::time).toArray();
    List<Row> all = new ArrayList<>(rough.getOrDefault(false, List.of()));
    all.addAll(solve(methods, REPAIRED, again, options));
    return all;
  }

  /** Returns whether a row is within ε, and is not just {@code g2} under a kinder measure. */
  private boolean mends(Row repaired, Point point, Row truth) {
    return RepairedHierarchy.isSum(repaired)
        && (point.isMeasured()
            ? repaired.errorAgainst(truth) <= result.epsilon()
            : repaired.status() == Status.OK);
  }

  private List<Row> solve(Methods methods, String method, double[] times, Options options) {
    return times.length == 0
        ? List.of()
        : methods
            .solve(List.of(method), result.model().toBuilder().at(times).build(), options)
            .rows();
  }

  private double spins() {
    return result.model().spinCount();
  }

  /** Returns the result that was diagnosed. */
  public Result result() {
    return result;
  }

  /** Returns the levels' errors in log A. */
  public Ladder ladder() {
    return ladder;
  }

  /** Returns {@link Ladder#reference}. */
  public Optional<String> reference() {
    return ladder.reference();
  }

  /** Returns {@link Ladder#points}. */
  public List<Point> points() {
    return ladder.points();
  }

  /** Returns {@link Ladder#horizon}. */
  public OptionalDouble horizon(String level) {
    return ladder.horizon(level);
  }

  /** Returns the rate function by the best method at each output time, in the model's order. */
  public List<Rate> rates() {
    return best.stream().map(row -> Rate.of(row, spins())).toList();
  }

  /** Returns the rate function at every time that was solved, the search's too, in rising time. */
  public List<Rate> rateCurve() {
    return curve.stream().map(row -> Rate.of(row, spins())).toList();
  }

  /** Returns the dips of |A| in rising time. Only {@link #throughZeros} looks for them. */
  public List<Dip> dips() {
    return dips;
  }

  /** Returns the spins whose weak amplitudes come near zero, nearest first. */
  public List<NearZero> nearZeros() {
    return result.nearZeros();
  }
}
