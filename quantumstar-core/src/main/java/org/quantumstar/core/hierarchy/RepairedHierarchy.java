package org.quantumstar.core.hierarchy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.internal.time.WindowPosition;
import org.quantumstar.core.internal.vertex.Vertex;
import org.quantumstar.core.internal.zeros.PoleFreeSolver;
import org.quantumstar.core.internal.zeros.PoleFreeSum;
import org.quantumstar.core.method.Budget;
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
 * weak amplitude of the root, or of a few leaves, vanishes.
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
  private record Outcome(Row row, @Nullable PoleFreeSum poleFree) {
    /** Returns whether more leaves are near zero than the sum can bear. */
    boolean hasTooManyZeros() {
      return poleFree != null && row.status() != Status.OK && poleFree.hasTooManyZeros();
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
    return new StarHierarchy().support("g2", model, options).times(2);
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    if (!names.equals(names())) {
      throw new IllegalArgumentException("this method is " + NAME + ", not " + names);
    }
    SolverChecks.requireFeatures(NAME, features(NAME), model);
    Result plain = new StarHierarchy().solve(List.of("l0", "g2"), model, options);
    List<Outcome> outcomes = SolverChecks.withinPanelLimit(model, () -> poleFree(plain));
    List<Row> rows = outcomes.stream().map(Outcome::row).toList();
    return Result.of(model, options, rows, Map.of(NAME, "the star's hierarchy, summed over bras"))
        .withNearZeros(plain.nearZeros())
        .withWarnings(warnings(plain, outcomes));
  }

  private static List<Outcome> poleFree(Result plain) {
    Vertex star = Vertex.ofStar(plain.model(), plain.options());
    List<Row> l0 = plain.rows("l0");
    List<Row> g2 = plain.rows("g2");
    // One term at every time costs as much as g2, which has been solved once already.
    double once = new StarHierarchy().support("g2", plain.model(), plain.options()).cost();
    Budget budget = plain.options().budget();
    budget.spend(once);
    double branches = budget.left() / once;
    NavigableMap<WindowPosition, PoleFreeSum.Aim> aims = new TreeMap<>();
    for (Row row : g2) {
      if (row.errorEstimate() > star.tolerances.total()) {
        // A spoilt estimate says nothing of the error that would be left without the poles.
        double error = Math.min(row.errorEstimate(), plain.epsilon() / 1000);
        double tolerable =
            row.status() == Status.OK ? Double.POSITIVE_INFINITY : plain.epsilon() / 10;
        aims.put(
            star.grid().position(row.time()),
            new PoleFreeSum.Aim(
                Math.max(star.tolerances.total(), NEGLIGIBLE * error), tolerable, branches));
      }
    }
    Map<WindowPosition, PoleFreeSum> sums = PoleFreeSolver.of(star, aims);
    sums.values().forEach(sum -> budget.spend(once * sum.terms() / g2.size()));
    List<Outcome> outcomes = new ArrayList<>();
    for (int k = 0; k < g2.size(); k++) {
      PoleFreeSum poleFree = sums.get(star.grid().position(g2.get(k).time()));
      outcomes.add(new Outcome(row(l0.get(k), g2.get(k), poleFree, plain.epsilon()), poleFree));
    }
    return outcomes;
  }

  /** Returns the sum over bras, or the single term {@code g2} if that is better. */
  private static Row row(Row l0, Row g2, @Nullable PoleFreeSum poleFree, double epsilon) {
    double estimate = Math.expm1(g2.errorEstimate());
    boolean crowded = poleFree != null && poleFree.hasTooManyZeros();
    boolean nearZero = crowded || g2.status() == Status.NEAR_ZERO;
    Row single =
        Row.of(g2.time(), NAME, g2.logAmplitude(), estimate, Status.of(estimate, epsilon, nearZero))
            .withLogScale(g2.logAbs())
            .withDetail(TERMS, 1)
            .withCost(0, g2.messageSize());
    if (poleFree == null || poleFree.estimate() == Double.POSITIVE_INFINITY) {
      return single;
    }
    Row sum = summed(poleFree, g2.errorEstimate() < 1 ? g2 : l0, epsilon);
    boolean singleWins =
        single.status() == Status.OK
            ? sum.status() != Status.OK || logError(single) <= logError(sum)
            : estimate < sum.errorEstimate();
    return singleWins ? single : sum.withCost(0, poleFree.terms() * g2.messageSize());
  }

  /** Returns the row of a sum, with its phase on the branch nearest to a guide's. */
  private static Row summed(PoleFreeSum poleFree, Row reference, double epsilon) {
    Complex log = poleFree.logAmplitude();
    double turns = Math.rint((reference.phase() - log.getImaginary()) / (2 * Math.PI));
    double estimate = poleFree.estimate();
    Status status =
        Status.of(
            poleFree.isBelowItsError() ? Double.POSITIVE_INFINITY : estimate,
            epsilon,
            poleFree.hasTooManyZeros());
    return Row.of(
            reference.time(), NAME, log.add(new Complex(0, 2 * Math.PI * turns)), estimate, status)
        .withLogScale(poleFree.logScale())
        .withDetail(TERMS, poleFree.terms());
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
    List<Outcome> crowded = where(outcomes, Outcome::hasTooManyZeros);
    if (!crowded.isEmpty()) {
      double most =
          crowded.stream()
              .mapToDouble(one -> one.poleFree() == null ? 0 : one.poleFree().nearZero())
              .max()
              .orElse(0);
      warnings.add(
          "too many leaves are near zero for %s %s: up to %s at once"
              .formatted(NAME, when(crowded), ErrorText.number(most)));
    }
    List<Row> g2 = plain.rows("g2");
    // The branch is that of the hierarchy's phase, even where the hierarchy is not ok.
    List<Outcome> guessed =
        IntStream.range(0, outcomes.size())
            .filter(
                k -> outcomes.get(k).row().status() == Status.OK && g2.get(k).status() != Status.OK)
            .mapToObj(outcomes::get)
            .toList();
    if (!guessed.isEmpty()) {
      warnings.add(
          "A is near a zero, so the phase by %s may be off by whole turns %s"
              .formatted(NAME, when(guessed)));
    }
    List<Outcome> unresolved =
        where(
            outcomes,
            one -> one.row().status() == Status.OK && logError(one.row()) > one.row().logAbs());
    if (!unresolved.isEmpty()) {
      warnings.add(
          "%s cannot tell A from zero %s, so log_abs and phase mean nothing there"
              .formatted(NAME, when(unresolved)));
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
