package org.quantumstar.trees;

import java.util.List;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.InfluenceMatrixMethod;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.solve.RootSolver;
import org.quantumstar.trees.internal.im.Subtrees;

/**
 * The method {@code im} on any tree: each edge carries an influence matrix. It has the settings,
 * the refinement and the details of {@link InfluenceMatrixMethod}. Thread-safe.
 */
public final class TreeInfluenceMatrices implements Method {
  private final Method onStars = new InfluenceMatrixMethod();

  /** Creates the method. */
  public TreeInfluenceMatrices() {}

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
        ? Support.at(2 * star.cost())
        : Support.ifKnown(
            features(name),
            model,
            () -> RootSolver.support(new Subtrees(model, Contour.OPEN), options));
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    return SolverChecks.run(
        this,
        names(),
        model,
        () -> RootSolver.result("im", model, new Subtrees(model, Contour.OPEN), options, true));
  }
}
