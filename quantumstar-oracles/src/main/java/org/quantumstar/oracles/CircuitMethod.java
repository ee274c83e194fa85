package org.quantumstar.oracles;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.limit.LogAmplitudeEstimate;
import org.quantumstar.core.internal.solve.Rows;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.circuit.Circuit;
import org.quantumstar.oracles.internal.circuit.StateVectorSolver;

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
    return Support.ifKnown(
        features(name), model, () -> Circuit.Size.of(model, true).support(options));
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    SolverChecks.require(NAME, support(NAME, model, options));
    Circuit.Size size = Circuit.Size.of(model, true);
    var solver =
        new StateVectorSolver<LogAmplitudeEstimate>(
            model, options, size, CircuitSettings.target(options), Circuit::amplitudes);
    var solution = solver.solve();
    BiFunction<Double, String, Row> row =
        (time, name) ->
            solution
                .values()
                .apply(time)
                .toRow(time, name, options.epsilon())
                .withCost(solution.seconds(), size.dimension())
                .withDetail("slices", solver.slices());
    var rows = Rows.byTime(model, names(), row);
    return Result.of(model, options, rows, Map.of(NAME, "Trotter gates on the state vector"))
        .withWarnings(solution.warnings());
  }
}
