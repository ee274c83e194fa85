package org.quantumstar.trees;

import java.util.List;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.InfluenceMatrixObserver;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.solve.RootSolver;
import org.quantumstar.trees.internal.im.Subtrees;

/**
 * The observer {@code im} on any tree: each edge carries a folded influence matrix. It has the
 * settings, the refinement and the details of {@link InfluenceMatrixObserver}. Thread-safe.
 */
public final class TreeInfluenceObserver implements Observer {
  private final Observer onStars = new InfluenceMatrixObserver();

  /** Creates the observer. */
  public TreeInfluenceObserver() {}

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
            () -> RootSolver.support(new Subtrees(model, Contour.FOLDED), options));
  }

  @Override
  public Observation observe(List<String> names, Model model, Options options) {
    return SolverChecks.run(
        this,
        names(),
        model,
        () ->
            RootSolver.observation(
                "im", model, new Subtrees(model, Contour.FOLDED), options, true));
  }
}
