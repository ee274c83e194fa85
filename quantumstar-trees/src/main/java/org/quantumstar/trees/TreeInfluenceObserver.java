package org.quantumstar.trees;

import java.util.List;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.InfluenceMatrixObserver;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.solve.RootSolver;

/**
 * The observer {@code im} on any tree: each edge carries a folded influence matrix. It has the
 * settings, the refinement and the details of {@link InfluenceMatrixObserver}. Thread-safe.
 */
public final class TreeInfluenceObserver extends TreeInfluence implements Observer {

  /** Creates the observer. */
  public TreeInfluenceObserver() {
    super(new InfluenceMatrixObserver(), Contour.FOLDED);
  }

  @Override
  public Observation observe(List<String> names, Model model, Options options) {
    return RootSolver.observation("im", model, subtrees(model), options, true);
  }
}
