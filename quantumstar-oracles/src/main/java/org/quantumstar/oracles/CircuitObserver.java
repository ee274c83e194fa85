package org.quantumstar.oracles;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.circuit.Slicer;
import org.quantumstar.core.internal.circuit.SpinEstimate;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.Crew;
import org.quantumstar.oracles.internal.circuit.Circuit;
import org.quantumstar.oracles.internal.circuit.Refiner;

/**
 * The observer {@code circuit}: the root's ⟨S⟩ and correlators from the circuit of {@link
 * CircuitMethod}, with the same options. Its {@code target} is an absolute error. Thread-safe.
 */
public final class CircuitObserver implements Observer {
  private static final String NAME = "circuit";

  /** Creates the observer. */
  public CircuitObserver() {}

  @Override
  public List<String> names() {
    return List.of(NAME);
  }

  @Override
  public List<Setting<?>> settings(String name) {
    return List.of(CircuitSettings.SLICES, CircuitSettings.SPLITTING, CircuitSettings.SPIN_TARGET);
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return Circuit.Size.of(model, false).support(options);
  }

  @Override
  public Observation observe(List<String> names, Model model, Options options) {
    Support support = support(NAME, model, options);
    if (!support.isSupported()) {
      throw new UnsupportedModelException("circuit cannot do this model: " + support.reason());
    }
    long start = System.nanoTime();
    Slicer slicer = new Slicer(model);
    Circuit.Size size = Circuit.Size.of(model, false);
    Refiner.Answer<SpinEstimate> answer;
    try (Crew crew = new Crew(options.threads())) {
      Circuit circuit = new Circuit(model, options, crew);
      answer =
          new Refiner<>(
                  slicer,
                  options,
                  CircuitSettings.spinTarget(options),
                  size.work(),
                  circuit::expectations)
              .solve();
    }
    double seconds = (System.nanoTime() - start) * 1e-9;
    List<Reading> rows =
        Arrays.stream(model.times())
            .mapToObj(time -> answer.verdict().at(time, slicer).toReading(time, NAME, options))
            .map(row -> row.withCost(seconds, size.dimension()))
            .map(row -> row.withDetail("slices", answer.slices()))
            .toList();
    return Observation.of(model, options, rows, Map.of(NAME, "Trotter gates on the state vector"))
        .withWarnings(answer.warnings());
  }
}
