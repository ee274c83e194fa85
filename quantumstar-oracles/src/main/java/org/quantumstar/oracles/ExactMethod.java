package org.quantumstar.oracles;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.Misfit;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.Plan;
import org.quantumstar.oracles.internal.Trace;
import org.quantumstar.oracles.internal.secular.SecularOracle;
import org.quantumstar.oracles.internal.spectral.AlignedOracle;
import org.quantumstar.oracles.internal.spectral.GaudinOracle;
import org.quantumstar.oracles.internal.spectral.KrylovOracle;
import org.quantumstar.oracles.internal.spectral.SchurOracle;
import org.quantumstar.oracles.internal.statevector.DrivenOracle;
import org.quantumstar.oracles.internal.statevector.MidpointRule;

/**
 * The exact return amplitude. The name {@code exact} takes the cheapest oracle that fits the model,
 * and {@link Result#solvers} says which; {@code aligned}, {@code gaudin}, {@code secular}, {@code
 * schur}, {@code collective}, {@code krylov} and {@code driven} ask for one. {@code midpoint} is
 * the paper's rule of second order, which is not exact. Thread-safe.
 *
 * <pre>{@code
 * Result result = new ExactMethod().solve(List.of("exact"), model, Options.defaults());
 * }</pre>
 *
 * <p>A row's error estimate is the numerical error of A divided by |A|. It is infinite where A
 * cannot be told from zero.
 */
public final class ExactMethod implements Method {
  /** The number of equal steps that {@code midpoint} takes. */
  public static final Setting<Integer> MIDPOINT_STEPS =
      Setting.integer("midpoint-steps", "The equal steps of the midpoint rule.", 1, 1_000_000)
          .orElse(160);

  private static final String CHEAPEST = "exact";

  /** From the most special to the most general. */
  private final List<Oracle> oracles =
      List.of(
          new AlignedOracle(),
          new GaudinOracle(),
          new SecularOracle(),
          new SchurOracle(),
          DrivenOracle.onLargeSpins(),
          new KrylovOracle(),
          DrivenOracle.onEverySpin(),
          new MidpointRule(MIDPOINT_STEPS));

  /** Creates the method. */
  public ExactMethod() {}

  @Override
  public List<String> names() {
    return Stream.concat(Stream.of(CHEAPEST), oracles.stream().map(Oracle::name)).toList();
  }

  @Override
  public List<Setting<?>> settings(String name) {
    return name.equals(CHEAPEST) ? List.of() : candidates(name).get(0).settings();
  }

  @Override
  public boolean isExact(String name) {
    return candidates(name).get(0).isExact();
  }

  @Override
  public Support support(String name, Model model, Options options) {
    Choice choice = new Choice(name, model, options);
    return choice.offers.isEmpty()
        ? Support.refused(choice.refusal())
        : Support.at(choice.offers.get(0).plan.operations());
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    Map<String, String> solvers = new LinkedHashMap<>();
    List<List<Row>> columns = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (String name : names) {
      long start = System.nanoTime();
      Answer answer = new Choice(name, model, options).solve();
      double seconds = (System.nanoTime() - start) * 1e-9;
      solvers.put(name, answer.oracle.name());
      columns.add(
          answer.trace.rows(name, model, options).stream()
              .map(row -> row.withCost(seconds, answer.size))
              .toList());
      answer.trace.warnings(options.tolerance(model)).forEach(w -> warnings.add(name + ": " + w));
    }
    List<Row> rows = new ArrayList<>();
    for (int time = 0, times = model.times().length; time < times; time++) {
      for (List<Row> column : columns) {
        rows.add(column.get(time));
      }
    }
    return Result.of(model, options, rows, solvers).withWarnings(warnings);
  }

  private List<Oracle> candidates(String name) {
    List<Oracle> named =
        oracles.stream()
            .filter(one -> name.equals(CHEAPEST) ? one.isExact() : one.name().equals(name))
            .toList();
    if (named.isEmpty()) {
      throw new IllegalArgumentException(
          "there is no oracle " + Words.quote(name) + Words.suggest(name, names()));
    }
    return named;
  }

  private record Offer(Oracle oracle, Plan plan) {}

  private record Answer(Oracle oracle, Trace trace, long size) {}

  /** The oracles of one name that fit a model, cheapest first, and why the others do not. */
  private final class Choice {
    private final String name;
    private final List<Offer> offers = new ArrayList<>();
    private final Map<String, List<String>> misfits = new LinkedHashMap<>();

    Choice(String name, Model model, Options options) {
      this.name = name;
      for (Oracle oracle : candidates(name)) {
        try {
          requirePure(model);
          offers.add(new Offer(oracle, oracle.plan(model, options).affordable()));
        } catch (Misfit misfit) {
          note(oracle, misfit);
        }
      }
      offers.sort(Comparator.comparingDouble(offer -> offer.plan.operations()));
    }

    private void requirePure(Model model) {
      Entry mixed = Recipe.of(model).census().mixed();
      if (mixed != null) {
        throw new Misfit("{} starts in a mixed state, and the oracles take pure states", mixed);
      }
    }

    private void note(Oracle oracle, Misfit misfit) {
      misfits.computeIfAbsent(misfit.reason(), key -> new ArrayList<>()).add(oracle.name());
    }

    /** A plan samples a large bath, so its oracle may still meet a spin that does not fit. */
    Answer solve() {
      for (Offer offer : offers) {
        try {
          return new Answer(offer.oracle, offer.plan.work().get(), offer.plan.size());
        } catch (Misfit misfit) {
          note(offer.oracle, misfit);
        }
      }
      throw new UnsupportedModelException(name + " cannot do this model: " + refusal());
    }

    String refusal() {
      if (misfits.size() == 1) {
        return misfits.keySet().iterator().next();
      }
      return misfits.entrySet().stream()
          .map(misfit -> "for " + String.join("/", misfit.getValue()) + ", " + misfit.getKey())
          .collect(Collectors.joining("; "));
    }
  }
}
