package org.quantumstar.oracles;

import java.util.List;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.Oracle;

/**
 * The root's exact ⟨S(t)⟩ and correlators, for any pure and mixed spins on any graph, with or
 * without jump operators. It answers to the names of {@link ExactMethod}, and to {@code lindblad}:
 * {@code exact} takes the cheapest oracle that fits the model, and {@link Observation#solvers} says
 * which. Thread-safe.
 *
 * <pre>{@code
 * Observation seen = new ExactObserver().observe(List.of("exact"), model, Options.defaults());
 * }</pre>
 *
 * <p>A reading's error estimate is its absolute numerical error, which the oracles keep within
 * {@link Options#tolerance} as far as rounding allows.
 */
public final class ExactObserver extends OracleCatalogue<Reading> implements Observer {
  /** Creates the observer. */
  public ExactObserver() {
    super(Oracle::observe, false);
  }

  @Override
  public Observation observe(List<String> names, Model model, Options options) {
    var answers = OracleSelection.solve(this, names, model, options);
    return Observation.of(model, options, answers.rows(), answers.oracles())
        .withWarnings(answers.warnings());
  }
}
