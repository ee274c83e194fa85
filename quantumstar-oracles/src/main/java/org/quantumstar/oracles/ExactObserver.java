package org.quantumstar.oracles;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.BlochSeries;

/**
 * The root's exact ⟨S(t)⟩ and correlators, in any star or tree of pure and mixed spins. It answers
 * to the names of {@link ExactMethod}: {@code exact} takes the cheapest oracle that fits the model,
 * and {@link Observation#solvers} says which. Thread-safe.
 *
 * <pre>{@code
 * Observation seen = new ExactObserver().observe(List.of("exact"), model, Options.defaults());
 * }</pre>
 *
 * <p>A reading's error estimate is its absolute numerical error, which the oracles keep within
 * {@link Options#tolerance} as far as rounding allows.
 */
public final class ExactObserver implements Observer {
  /** Creates the observer. */
  public ExactObserver() {}

  @Override
  public List<String> names() {
    return OracleCatalogue.names();
  }

  @Override
  public List<Setting<?>> settings(String name) {
    return OracleCatalogue.settings(name);
  }

  @Override
  public boolean isExact(String name) {
    return OracleCatalogue.isExact(name);
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return Support.ifKnown(features(name), model, () -> choice(name, model, options).support());
  }

  @Override
  public Observation observe(List<String> names, Model model, Options options) {
    Map<String, String> solvers = new LinkedHashMap<>();
    List<List<Reading>> columns = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (String name : names) {
      SolverChecks.requireFeatures(name, features(name), model);
      OracleSelection.Answer<BlochSeries> answer = choice(name, model, options).solve();
      solvers.put(name, answer.oracle());
      columns.add(
          answer.value().readings(name, model, options).stream()
              .map(reading -> reading.withCost(answer.seconds(), answer.size()))
              .toList());
      if (isExact(name)) {
        answer
            .value()
            .warning(options.tolerance(model))
            .ifPresent(w -> warnings.add(name + ": " + w));
      }
    }
    return Observation.of(model, options, OracleSelection.byTime(columns), solvers)
        .withWarnings(warnings);
  }

  private static OracleSelection<BlochSeries> choice(String name, Model model, Options options) {
    return new OracleSelection<>(name, oracle -> oracle.observe(model, options));
  }
}
