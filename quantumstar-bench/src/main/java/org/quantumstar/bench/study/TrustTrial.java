package org.quantumstar.bench.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.quantumstar.core.method.Budget;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Finding;
import org.quantumstar.core.method.Findings;
import org.quantumstar.core.method.Observers;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Solvers;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.file.ModelFile;

/**
 * Solves the study's models by some methods of one command, and judges the rows against exact ones.
 * Thread-safe.
 *
 * @param names methods that are solved together
 * @param sample the models that they are tried on
 */
record TrustTrial(
    String command, Solvers<?, ?, ?> solvers, List<String> names, TrustSample sample) {
  /**
   * A model is passed over if a method is predicted to take longer. One that refines gets twice as
   * long.
   */
  private static final double MOST_SECONDS = 1;

  private static final Pattern DOUBT = Pattern.compile("(?=.*turns).*?t = ([-+.\\deE]*\\d).*");

  /** A model with its rows, which are none if it was passed over. */
  record Judged(Draws draws, DataTable rows) {
    /**
     * Returns the largest ratio of error to estimate, among the rows that matter. A phase slip
     * without a warning is worse than any.
     */
    double badness() {
      return rows.rows().stream()
          .mapToDouble(
              row ->
                  row.text("phase_slip").equals("unwarned")
                      ? 1e9
                      : row.number("error") < row.number("epsilon") / 30
                              || row.number("error_estimate") > 10 * row.number("epsilon")
                          ? 0
                          : row.number("error") / row.number("error_estimate"))
          .max()
          .orElse(0);
    }
  }

  /**
   * Returns the options for a seed: half take the default ε and half 10⁻³, and a third ask for all
   * correlators.
   */
  private Options options(long seed) {
    Draws draws = new Draws(seed);
    boolean observes = solvers instanceof Observers;
    Options options = StudyContext.OPTIONS.withTolerance(1e-6);
    double epsilon =
        draws.chance("epsilon", 0.5) ? 1e-3 : observes ? options.spinEpsilon() : options.epsilon();
    if (names.contains("cce") && draws.chance("fixed order", 0.6)) {
      // Unaided, it would reach the full order on baths so small, and be exact.
      options = options.with("order", draws.oneOf("order", List.of("1", "2", "2", "3", "3", "4")));
      options = draws.chance("sampled", 0.2) ? options.with("bath-states", "32") : options;
    }
    if (sample == TrustSample.GRAPHS && draws.chance("fixed range", 0.5)) {
      // Unaided, the range soon covers graphs so small.
      options = options.with("range", draws.oneOf("range", List.of("1", "1", "2", "all")));
    }
    if (sample == TrustSample.GRAPHS && observes) {
      options = options.withSpins(List.of("spin:" + draws.oneOf("read", List.of(0, 1, 2))));
    }
    if (names.contains("typical")) {
      // Unaided, it would leave baths so small to an exact oracle.
      options =
          options.with(
              "vectors", draws.oneOf("vectors", List.of("1", "2", "4", "16", "64", "256", "1024")));
    }
    return options
        .withEpsilon(epsilon)
        .with("target", String.valueOf(epsilon * draws.oneOf("target", List.of(0.1, 0.3, 1.0))))
        .with("midpoint-steps", String.valueOf(draws.oneOf("steps", List.of(4, 16, 64))))
        .withCorrelators(
            observes && draws.chance("correlators", 1.0 / 3)
                ? List.of(Correlator.values())
                : List.of());
  }

  /** Returns those of the names that can do a model quickly, if it can also be solved exactly. */
  List<String> able(Draws draws) {
    return able(ModelFile.parse(sample.text(draws)).build(), draws);
  }

  private List<String> able(Model model, Draws draws) {
    Predicate<String> quick =
        name ->
            solvers.cost(name, model, options(draws.seed())) <= MOST_SECONDS * Budget.PER_SECOND;
    // In a pure model there is nothing to sample.
    boolean mixed = model.system().features().contains(Feature.MIXED_STATES);
    List<String> able =
        names.stream().filter(name -> mixed || !name.equals("typical")).filter(quick).toList();
    return !able.isEmpty() && quick.test("exact") ? able : List.of();
  }

  /**
   * Solves a model. Its text goes into each row whose error is over its estimate, or whose phase
   * slipped without a warning.
   */
  Judged judge(Draws draws, String stage) {
    String text = sample.text(draws);
    Model model = ModelFile.parse(text).build();
    List<String> able = able(model, draws);
    Options options =
        options(draws.seed()).withBudget(Budget.of(2 * MOST_SECONDS * Budget.PER_SECOND));
    List<DataRow> rows = new ArrayList<>();
    if (able.isEmpty()) {
      return new Judged(draws, new DataTable(rows));
    }
    Findings<?> found;
    try {
      found = solvers.solve(able, model, options);
    } catch (UnsupportedModelException tooSlow) {
      return new Judged(draws, new DataTable(rows));
    } catch (RuntimeException fault) {
      throw new IllegalStateException(command + " by " + able + " failed on " + text, fault);
    }
    Findings<?> exact = solvers.solve(List.of("exact"), model, options.withTolerance(1e-8));
    DataRow start =
        DataRow.EMPTY
            .with("command", command)
            .with("stage", stage)
            .with("models", sample.name().toLowerCase(Locale.ROOT))
            .with("family", sample.family(draws.seed()))
            .with("seed", (double) draws.seed())
            .with("epsilon", found.epsilon())
            .with("target", Double.parseDouble(options.settings().getOrDefault("target", "")))
            .with("order", options.settings().getOrDefault("order", ""))
            .with("bath_states", options.settings().getOrDefault("bath-states", ""))
            .with("vectors", options.settings().getOrDefault("vectors", ""))
            .with("range", options.settings().getOrDefault("range", ""))
            .with("correlators", options.correlators().size());
    for (int k = 0; k < found.rows().size(); k++) {
      Finding row = found.rows().get(k);
      Finding truth = exact.rows().get(k / able.size());
      if (truth.errorEstimate() < found.epsilon() / 1000) {
        double error =
            row instanceof Row amplitude
                ? amplitude.errorAgainst((Row) truth)
                : ((Reading) row).distanceTo((Reading) truth);
        String slip =
            !slips(row, truth) || isDoubted(exact, row)
                ? ""
                : isDoubted(found, row) ? "warned" : "unwarned";
        boolean suspect =
            (error > row.errorEstimate()
                    && error > found.epsilon() / 30
                    && error < 30 * found.epsilon())
                || slip.equals("unwarned")
                || (row.status() == Status.OK && error > found.epsilon());
        rows.add(
            start
                .with("time", row.time())
                .with("method", row.method())
                .with("error", error)
                .with("error_estimate", row.errorEstimate())
                .with("status", row.status().label())
                .with("phase_slip", slip)
                .with("model", suspect ? text : ""));
      }
    }
    return new Judged(draws, new DataTable(rows));
  }

  /** Returns whether a row is ok, and has a phase that means something but is on another branch. */
  private static boolean slips(Finding finding, Finding truth) {
    return finding instanceof Row row
        && row.status() == Status.OK
        && row.errorInLog() < 1
        && Math.abs(row.phase() - ((Row) truth).phase()) > Math.PI;
  }

  /**
   * Returns whether a warning about whole turns names a time no later than a row's, to its
   * rounding.
   */
  private static boolean isDoubted(Findings<?> found, Finding row) {
    return found.warnings().stream()
        .map(DOUBT::matcher)
        .anyMatch(
            warning ->
                warning.matches() && Double.parseDouble(warning.group(1)) <= 1.001 * row.time());
  }
}
