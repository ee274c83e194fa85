package org.quantumstar.oracles;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.circuit.CircuitSolver;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.Approximation;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Solver;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.circuit.Circuit;
import org.quantumstar.oracles.internal.circuit.StateVectorSolver;

/** What {@link CircuitMethod} and {@link CircuitObserver} have in common. */
abstract class CircuitOracle implements Solver {

  private final Setting<Double> target;
  private final boolean amplitudes;

  CircuitOracle(boolean amplitudes) {
    this.amplitudes = amplitudes;
    target = amplitudes ? CircuitSettings.TARGET : CircuitSettings.SPIN_TARGET;
  }

  static String description(Model model) {
    return "Trotter gates on the "
        + (model.system().features().contains(Feature.JUMPS) ? "density matrix" : "state vector");
  }

  @Override
  public List<String> names() {
    return List.of("circuit");
  }

  @Override
  public List<Setting<?>> settings(String name) {
    return List.of(CircuitSettings.SLICES, CircuitSettings.SPLITTING, target);
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return Support.ifKnown(
        features(name),
        model,
        () -> Circuit.Size.of(model, options, amplitudes).support(model, options, amplitudes));
  }

  <V extends Approximation<V>> CircuitSolver<V> solver(
      Model model, Options options, BiFunction<Circuit, Slicing, List<V>> reading) {
    SolverChecks.require("circuit", support("circuit", model, options));
    Circuit.Size size = Circuit.Size.of(model, options, amplitudes);
    return new StateVectorSolver<>(
        model, options, size, options.get(target).orElseThrow(), amplitudes, reading);
  }

  @Override
  public Set<Feature> features(String name) {
    return amplitudes
        ? CircuitSettings.OF_TREES
        : CircuitSettings.withJumps(CircuitSettings.OF_TREES);
  }
}
