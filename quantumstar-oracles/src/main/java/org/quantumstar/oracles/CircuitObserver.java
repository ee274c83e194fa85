package org.quantumstar.oracles;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.limit.SpinEstimate;
import org.quantumstar.core.internal.solve.Rows;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.circuit.Circuit;
import org.quantumstar.oracles.internal.circuit.StateVectorSolver;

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
    return Support.ifKnown(
        features(name), model, () -> Circuit.Size.of(model, false).support(options));
  }

  @Override
  public Observation observe(List<String> names, Model model, Options options) {
    SolverChecks.require(NAME, support(NAME, model, options));
    Circuit.Size size = Circuit.Size.of(model, false);
    var solver =
        new StateVectorSolver<SpinEstimate>(
            model, options, size, CircuitSettings.spinTarget(options), Circuit::expectations);
    var solution = solver.solve();
    BiFunction<Double, String, Reading> row =
        (time, name) ->
            solution
                .values()
                .apply(time)
                .toReading(time, name, options)
                .withCost(solution.seconds(), size.dimension())
                .withDetail("slices", solver.slices());
    var rows = Rows.byTime(model, names(), row);
    return Observation.of(model, options, rows, Map.of(NAME, "Trotter gates on the state vector"))
        .withWarnings(solution.warnings());
  }
}
