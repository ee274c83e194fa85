package org.quantumstar.trees;

import java.util.List;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.tensornet.InfluenceMatrixMethod;
import org.quantumstar.trees.internal.hybrid.HybridSolver;

/**
 * The method {@code hybrid}: each edge of a tree of pure spins carries a Gaussian message or an
 * influence matrix. A spin's {@code message} chooses, or else a rule does, so as to meet {@link
 * InfluenceMatrixMethod#TARGET} cheaply. {@link Result#choices} tells what was chosen. Thread-safe.
 */
public final class HybridMethod implements Method {
  /** Creates the method. */
  public HybridMethod() {}

  @Override
  public List<String> names() {
    return List.of(HybridSolver.NAME);
  }

  @Override
  public List<Setting<?>> settings(String name) {
    return List.of(InfluenceMatrixMethod.TARGET);
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return new TreeHierarchy().support("g2", model, options);
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    Support support = support(HybridSolver.NAME, model, options);
    if (!support.isSupported()) {
      throw new UnsupportedModelException("hybrid cannot do this model: " + support.reason());
    }
    try {
      return new HybridSolver(model, options).solve();
    } catch (Grid.TooFine tooFine) {
      throw new ModelException(
          Recipe.of(model).root().entry().location(), String.valueOf(tooFine.getMessage()));
    }
  }
}
