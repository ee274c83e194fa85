package org.quantumstar.trees;

import java.util.List;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.InfluenceMatrixMethod;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.solve.RootSolver;

/**
 * The method {@code im} on any tree: each edge carries an influence matrix. It has the settings,
 * the refinement and the details of {@link InfluenceMatrixMethod}. Thread-safe.
 */
public final class TreeInfluenceMatrices extends TreeInfluence implements Method {

  /** Creates the method. */
  public TreeInfluenceMatrices() {
    super(new InfluenceMatrixMethod(), Contour.OPEN);
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    return RootSolver.result("im", model, subtrees(model), options, true);
  }
}
