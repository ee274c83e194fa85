package org.quantumstar.trees;

import java.util.List;
import java.util.Set;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.method.AnySpinObserver;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;
import org.quantumstar.trees.internal.belief.BeliefPropagation;
import org.quantumstar.trees.internal.belief.TreeSolver;

/**
 * The observer {@code im} on a graph with loops: belief propagation by folded influence matrices.
 * It has the settings and the details of {@link TreeInfluenceObserver}, and its estimate includes
 * the loops. Thread-safe.
 */
public final class BeliefPropagationObserver implements AnySpinObserver {
  private final Observer onTrees = new TreeInfluenceObserver();
  private final BeliefPropagation propagation = new BeliefPropagation("im", TreeSolver.IM);

  /** Creates the observer. */
  public BeliefPropagationObserver() {}

  @Override
  public List<String> names() {
    return onTrees.names();
  }

  @Override
  public List<Setting<?>> settings(String name) {
    return onTrees.settings(name);
  }

  @Override
  public Set<Feature> features(String name) {
    return BeliefPropagation.withLoops(onTrees.features(name));
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return Support.ifKnown(
        features(name),
        model,
        () ->
            model.system().features().contains(Feature.LOOPS)
                ? propagation.support(model, options)
                : Support.refused("it has no loops for belief propagation"));
  }

  @Override
  public List<Observation> observe(
      List<String> names, Model model, Options options, List<Site> spins) {
    SolverChecks.require("im", support("im", model, options));
    return SolverChecks.run(this, names, model, () -> propagation.observe(model, options, spins));
  }

  // Written out, since japicmp does not find the default of a subinterface.
  @Override
  public Observation observe(List<String> names, Model model, Options options) {
    return AnySpinObserver.super.observe(names, model, options);
  }
}
