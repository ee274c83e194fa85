package org.quantumstar.trees;

import java.util.List;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.InfluenceMatrixMethod;
import org.quantumstar.tensornet.internal.RootSolver;
import org.quantumstar.trees.internal.im.Subtrees;

/**
 * The method {@code im} on any tree of pure spins: each edge carries an influence matrix. It has
 * the settings, the refinement and the details of {@link InfluenceMatrixMethod}. Thread-safe.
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
    Entry mixed = Recipe.of(model).census().mixed();
    if (mixed != null) {
      return Support.refused(
          "it needs a pure state, but " + Words.quote(mixed.name()) + " is mixed");
    }
    Support star = onStars.support(name, model, options);
    double work =
        new Subtrees(Recipe.of(model)).work(options.get(InfluenceMatrixMethod.CHI).orElse(16));
    return Support.at(
        star.isSupported()
            ? 2 * star.cost()
            : work * options.get(InfluenceMatrixMethod.SLICES).orElse(200));
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    Support support = support("im", model, options);
    if (!support.isSupported()) {
      throw new UnsupportedModelException("im cannot do this model: " + support.reason());
    }
    return RootSolver.result(
        "im",
        model,
        new Subtrees(Recipe.of(model)),
        options,
        options.get(InfluenceMatrixMethod.CHI),
        options.get(InfluenceMatrixMethod.CUTOFF));
  }
}
