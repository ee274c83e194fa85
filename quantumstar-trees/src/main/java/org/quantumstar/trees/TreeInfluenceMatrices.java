package org.quantumstar.trees;

import java.util.List;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.InfluenceMatrixMethod;
import org.quantumstar.tensornet.internal.RootSolver;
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
        : RootSolver.support(
            new Subtrees(Recipe.of(model)), options.get(InfluenceMatrixMethod.CHI), options);
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    return RootSolver.result(
        "im",
        model,
        new Subtrees(Recipe.of(model)),
        options,
        options.get(InfluenceMatrixMethod.CHI),
        options.get(InfluenceMatrixMethod.CUTOFF));
  }
}
