package org.quantumstar.tensornet;

import java.util.List;
import java.util.Set;
import org.quantumstar.core.internal.circuit.CircuitSettings;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Solver;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.solve.Environment;
import org.quantumstar.tensornet.internal.solve.RootSolver;
import org.quantumstar.tensornet.internal.solve.StarChains;

/** What {@link InfluenceMatrixMethod} and {@link InfluenceMatrixObserver} have in common. */
abstract class StarInfluence implements Solver {
  private final Contour contour;

  StarInfluence(Contour contour) {
    this.contour = contour;
  }

  @Override
  public List<String> names() {
    return List.of("im");
  }

  @Override
  public List<Setting<?>> settings(String name) {
    Setting<Double> target =
        contour == Contour.OPEN ? CircuitSettings.TARGET : CircuitSettings.SPIN_TARGET;
    return List.of(
        RootSolver.CHI,
        RootSolver.CUTOFF,
        CircuitSettings.SLICES,
        CircuitSettings.SPLITTING,
        target);
  }

  @Override
  public Set<Feature> features(String name) {
    return contour == Contour.OPEN
        ? CircuitSettings.OF_STARS
        : CircuitSettings.withJumps(CircuitSettings.OF_STARS);
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return Support.ifKnown(
        features(name), model, () -> RootSolver.support(model, leaves(model), contour, options));
  }

  Environment leaves(Model model) {
    SolverChecks.requireFeatures("im", features("im"), model);
    return new StarChains(model, contour);
  }
}
