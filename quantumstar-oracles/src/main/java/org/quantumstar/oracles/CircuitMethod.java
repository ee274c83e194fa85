package org.quantumstar.oracles;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.circuit.Estimate;
import org.quantumstar.core.internal.circuit.Slicer;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.Crew;
import org.quantumstar.oracles.internal.circuit.Circuit;
import org.quantumstar.oracles.internal.circuit.Refiner;

/**
 * The method {@code circuit}: the Trotter circuit of a tree, on the full state vector. It has the
 * very gates of {@code im}, so it tells the error of the slices from that of a truncation.
 * Thread-safe.
 *
 * <p>It reads the options {@code slices}, {@code splitting} and {@code target}. Without {@code
 * slices}, it refines them and extrapolates until the estimate meets the target.
 */
public final class CircuitMethod implements Method {
  private static final String NAME = "circuit";

  /** Creates the method. */
  public CircuitMethod() {}

  @Override
  public List<String> names() {
    return List.of(NAME);
  }

  @Override
  public List<Setting<?>> settings(String name) {
    return List.of(CircuitSettings.SLICES, CircuitSettings.SPLITTING, CircuitSettings.TARGET);
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return Circuit.Size.of(model, true).support(options);
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    Support support = support(NAME, model, options);
    if (!support.isSupported()) {
      throw new UnsupportedModelException("circuit cannot do this model: " + support.reason());
    }
    long start = System.nanoTime();
    Slicer slicer = new Slicer(model);
    Circuit.Size size = Circuit.Size.of(model, true);
    Refiner.Answer<Estimate> answer;
    try (Crew crew = new Crew(options.threads())) {
      Circuit circuit = new Circuit(model, options, crew);
      answer =
          new Refiner<>(
                  slicer,
                  options,
                  CircuitSettings.target(options),
                  size.work(),
                  circuit::amplitudes)
              .solve();
    }
    double seconds = (System.nanoTime() - start) * 1e-9;
    List<Row> rows =
        Arrays.stream(model.times())
            .mapToObj(
                time -> answer.verdict().at(time, slicer).toRow(time, NAME, options.epsilon()))
            .map(row -> row.withCost(seconds, size.dimension()))
            .map(row -> row.withDetail("slices", answer.slices()))
            .toList();
    return Result.of(model, options, rows, Map.of(NAME, "Trotter gates on the state vector"))
        .withWarnings(answer.warnings());
  }
}
