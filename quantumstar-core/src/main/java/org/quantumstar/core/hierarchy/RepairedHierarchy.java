package org.quantumstar.core.hierarchy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.time.WindowPosition;
import org.quantumstar.core.internal.vertex.Vertex;
import org.quantumstar.core.internal.zeros.PoleFreeSolver;
import org.quantumstar.core.internal.zeros.PoleFreeSum;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;

/**
 * {@code repaired}: a star's amplitude at second order, in a form that stays accurate where the
 * weak amplitude of the hub, or of a few leaves, vanishes.
 *
 * <p>A is linear in each spin's final bra. The bra of a spin near zero is written as a sum of two
 * that are far from it, and A is the sum of {@code g2} for each. Elsewhere this is {@code g2}. A
 * row's estimate is for the error in A, relative to the largest term: see {@link Row#logScale}.
 * This class has no state, and is thread-safe.
 */
public final class RepairedHierarchy implements Method {
  private static final String NAME = Diagnosis.REPAIRED;
  private static final String TERMS = "terms";

  /** A pole is left in if it causes less than this share of the error of {@code g2}. */
  private static final double NEGLIGIBLE = 0.01;

  /** The row of one output time, and what was tried for it. */
  private record Outcome(Row row, @Nullable PoleFreeSum repair) {
    /** Returns whether more leaves are near zero than the sum can bear. */
    boolean isCrowded() {
      return repair != null && row.status() != Status.OK && repair.isCrowded();
    }
  }

  /** Creates the method. */
  public RepairedHierarchy() {}

  @Override
  public List<String> names() {
    return List.of(NAME);
  }

  @Override
  public Set<Feature> features(String name) {
    return Feature.OF_STARS;
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return new StarHierarchy().support("g2", model, options);
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    if (!names.equals(names())) {
      throw new IllegalArgumentException("this method is " + NAME + ", not " + names);
    }
    SolverChecks.requireFeatures(NAME, features(NAME), model);
    Result plain = new StarHierarchy().solve(List.of("l0", "g2"), model, options);
    List<Outcome> outcomes = SolverChecks.withinPanelLimit(model, () -> repair(plain));
    List<Row> rows = outcomes.stream().map(Outcome::row).toList();
    return Result.of(model, options, rows, Map.of(NAME, "the star's hierarchy, summed over bras"))
        .withNearZeros(plain.nearZeros())
        .withWarnings(warnings(plain, outcomes));
  }

  private static List<Outcome> repair(Result plain) {
    Vertex star = Vertex.ofStar(plain.model(), plain.options());
    List<Row> leading = plain.rows("l0");
    List<Row> second = plain.rows("g2");
    NavigableMap<WindowPosition, PoleFreeSum.Aim> aims = new TreeMap<>();
    for (Row row : second) {
      if (row.errorEstimate() > star.tolerances.total()) {
        // A spoilt estimate says nothing of the error that would be left without the poles.
        double error = Math.min(row.errorEstimate(), plain.epsilon() / 1000);
        double tolerable =
            row.status() == Status.OK ? Double.POSITIVE_INFINITY : plain.epsilon() / 10;
        aims.put(
            star.grid().moment(row.time()),
            new PoleFreeSum.Aim(Math.max(star.tolerances.total(), NEGLIGIBLE * error), tolerable));
      }
    }
    Map<WindowPosition, PoleFreeSum> repairs = PoleFreeSolver.of(star, aims);
    List<Outcome> outcomes = new ArrayList<>();
    for (int k = 0; k < second.size(); k++) {
      PoleFreeSum repair = repairs.get(star.grid().moment(second.get(k).time()));
      outcomes.add(
          new Outcome(row(leading.get(k), second.get(k), repair, plain.epsilon()), repair));
    }
    return outcomes;
  }

  /** Returns the sum over bras, or the single term {@code g2} if that is better. */
  private static Row row(Row leading, Row second, @Nullable PoleFreeSum repair, double epsilon) {
    double estimate = Math.expm1(second.errorEstimate());
    boolean crowded = repair != null && repair.isCrowded();
    boolean nearZero = crowded || second.status() == Status.NEAR_ZERO;
    Row single =
        Row.of(
                second.time(),
                NAME,
                second.logAmplitude(),
                estimate,
                Status.of(estimate, epsilon, nearZero))
            .withLogScale(second.logAbs())
            .withDetail(TERMS, 1)
            .withCost(0, second.messageSize());
    if (repair == null || repair.estimate() == Double.POSITIVE_INFINITY) {
      return single;
    }
    Row sum = summed(repair, second.errorEstimate() < 1 ? second : leading, epsilon);
    boolean singleWins =
        single.status() == Status.OK
            ? sum.status() != Status.OK || logError(single) <= logError(sum)
            : estimate < sum.errorEstimate();
    return singleWins ? single : sum.withCost(0, repair.terms() * second.messageSize());
  }

  /** Returns the row of a sum, with its phase on the branch nearest to a guide's. */
  private static Row summed(PoleFreeSum repair, Row guide, double epsilon) {
    Complex log = repair.logAmplitude();
    double turns = Math.rint((guide.phase() - log.getImaginary()) / (2 * Math.PI));
    double estimate = repair.estimate();
    Status status =
        Status.of(
            repair.isBuried() ? Double.POSITIVE_INFINITY : estimate, epsilon, repair.isCrowded());
    return Row.of(
            guide.time(), NAME, log.add(new Complex(0, 2 * Math.PI * turns)), estimate, status)
        .withLogScale(repair.logScale())
        .withDetail(TERMS, repair.terms());
  }

  /** Returns whether a row is a sum over bras, and so more than {@code g2}. */
  static boolean isSum(Row row) {
    return row.details().get(TERMS) instanceof Integer terms && terms > 1;
  }

  /** Returns the logarithm of any row's estimated error in A. */
  static double logError(Row row) {
    return Math.log(row.errorEstimate()) + row.logScale().orElse(row.logAbs());
  }

  private static List<String> warnings(Result plain, List<Outcome> outcomes) {
    List<String> warnings = new ArrayList<>(plain.warnings());
    List<Outcome> crowded = where(outcomes, Outcome::isCrowded);
    if (!crowded.isEmpty()) {
      double most =
          crowded.stream()
              .mapToDouble(one -> one.repair() == null ? 0 : one.repair().nearZero())
              .max()
              .orElse(0);
      warnings.add(
          "too many leaves are near zero for %s %s: up to %s at once"
              .formatted(NAME, when(crowded), ErrorText.number(most)));
    }
    List<Outcome> lost =
        where(
            outcomes,
            one -> one.row().status() == Status.OK && logError(one.row()) > one.row().logAbs());
    if (!lost.isEmpty()) {
      warnings.add(
          "%s cannot tell A from zero %s, so log_abs and phase mean nothing there"
              .formatted(NAME, when(lost)));
    }
    return warnings;
  }

  private static List<Outcome> where(List<Outcome> outcomes, Predicate<Outcome> test) {
    return outcomes.stream().filter(test).toList();
  }

  private static String when(List<Outcome> some) {
    double first = some.stream().mapToDouble(one -> one.row().time()).min().orElse(0);
    return (some.size() == 1 ? "at" : "at " + some.size() + " times, from")
        + " t = "
        + ErrorText.number(first);
  }
}
