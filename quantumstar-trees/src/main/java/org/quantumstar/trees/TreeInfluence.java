package org.quantumstar.trees;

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
import org.quantumstar.trees.internal.im.Subtrees;

/** What {@link TreeInfluenceMatrices} and {@link TreeInfluenceObserver} have in common. */
abstract class TreeInfluence implements Solver {
  private final Solver onStars;
  private final Contour contour;

  TreeInfluence(Solver onStars, Contour contour) {
    this.onStars = onStars;
    this.contour = contour;
  }

  @Override
  public List<String> names() {
    return onStars.names();
  }

  @Override
  public List<Setting<?>> settings(String name) {
    return onStars.settings(name);
  }

  @Override
  public Support support(String name, Model model, Options options) {
    Support star = onStars.support(name, model, options);
    return star.isSupported()
        ? star.times(2)
        : Support.ifKnown(
            features(name),
            model,
            () -> RootSolver.support(model, subtrees(model), contour, options));
  }

  Environment subtrees(Model model) {
    SolverChecks.requireFeatures("im", features("im"), model);
    return new Subtrees(model, contour);
  }

  @Override
  public Set<Feature> features(String name) {
    return contour == Contour.OPEN
        ? CircuitSettings.OF_TREES
        : CircuitSettings.withJumps(CircuitSettings.OF_TREES);
  }
}
