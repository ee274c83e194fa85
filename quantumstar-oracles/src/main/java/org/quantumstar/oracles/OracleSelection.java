package org.quantumstar.oracles;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.quantumstar.core.internal.solve.Rows;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.ModelChecks;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.OraclePlan;
import org.quantumstar.oracles.internal.OutputSeries;

/**
 * The oracles of one name that apply to a model, cheapest first, and why the others do not.
 *
 * @param <R> the rows of the result
 */
final class OracleSelection<R> {
  /** Asks an oracle for its plan to find either the amplitude or the expectation values. */
  interface Planner<R> {
    OraclePlan<? extends OutputSeries<R>> plan(Oracle oracle, Model model, Options options);
  }

  /** The parts of a result. {@code oracles} tells which oracle answered for each name. */
  record Answers<R>(List<R> rows, Map<String, String> oracles, List<String> warnings) {}

  private record Answer<R>(String oracle, OutputSeries<R> series, double seconds, long size) {}

  private record Offer<R>(Oracle oracle, OraclePlan<? extends OutputSeries<R>> plan) {}

  private final long started = System.nanoTime();
  private final List<Offer<R>> offers = new ArrayList<>();

  /** For each reason, the oracles that refused with it. */
  private final Map<String, List<String>> refusals = new LinkedHashMap<>();

  OracleSelection(List<Oracle> candidates, Model model, Options options, Planner<R> planner) {
    for (Oracle oracle : candidates) {
      try {
        ModelChecks.requireKnown(oracle.features(), model);
        offers.add(new Offer<>(oracle, planner.plan(oracle, model, options).affordable()));
      } catch (NotApplicableException refusal) {
        note(oracle, refusal);
      }
    }
    offers.sort(Comparator.comparingDouble(offer -> offer.plan.operations()));
  }

  /** Solves a model for each name, with the cheapest oracle of that name. */
  static <R> Answers<R> solve(
      OracleCatalogue<R> solver, List<String> names, Model model, Options options) {
    Map<String, String> oracles = new LinkedHashMap<>();
    List<Answer<R>> answers = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    Model reduced = solver.reduced(model);
    for (String name : names) {
      SolverChecks.requireFeatures(name, solver.features(name), reduced);
      Answer<R> answer = solver.select(name, reduced, options).runCheapest(name);
      answers.add(answer);
      oracles.put(name, answer.oracle);
      answer.series.warnings(options.tolerance(model)).forEach(w -> warnings.add(name + ": " + w));
    }
    BiFunction<Double, String, R> row =
        (time, name) -> {
          Answer<R> answer = answers.get(names.indexOf(name));
          return answer.series.row(time, name, options, answer.seconds, answer.size);
        };
    return new Answers<>(Rows.byTime(model, names, row), oracles, warnings);
  }

  Support support() {
    return offers.isEmpty()
        ? Support.refused(reasons())
        : Support.at(offers.get(0).plan.operations())
            .withCheck(
                () ->
                    first(
                        "exact",
                        offer -> {
                          offer.plan.check().run();
                          return offer;
                        }));
  }

  /** A plan checks only a sample of a large bath, so an oracle may still refuse while it runs. */
  private Answer<R> runCheapest(String name) {
    return first(
        name,
        offer -> {
          OutputSeries<R> series = offer.plan.work().get();
          return new Answer<>(
              offer.oracle.name(), series, Rows.secondsSince(started), offer.plan.size());
        });
  }

  /**
   * Takes a step with the first oracle that does not refuse it. A plan checks only a sample of a
   * large bath.
   */
  private <T> T first(String name, Function<Offer<R>, T> step) {
    for (Offer<R> offer : offers) {
      try {
        return step.apply(offer);
      } catch (NotApplicableException refusal) {
        note(offer.oracle, refusal);
      }
    }
    throw SolverChecks.refusal(name, reasons());
  }

  private void note(Oracle oracle, NotApplicableException refusal) {
    String reason = String.valueOf(refusal.getMessage());
    refusals.computeIfAbsent(reason, key -> new ArrayList<>()).add(oracle.name());
  }

  private String reasons() {
    if (refusals.size() == 1) {
      return refusals.keySet().iterator().next();
    }
    return refusals.entrySet().stream()
        .map(refusal -> "for " + String.join("/", refusal.getValue()) + ", " + refusal.getKey())
        .collect(Collectors.joining("; "));
  }
}
