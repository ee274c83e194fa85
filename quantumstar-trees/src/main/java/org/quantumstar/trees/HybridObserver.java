package org.quantumstar.trees;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.internal.solve.UnrolledTrees;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Message;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.InfluenceMatrixObserver;
import org.quantumstar.trees.internal.belief.BeliefPropagation;
import org.quantumstar.trees.internal.belief.TreeSolver;
import org.quantumstar.trees.internal.hybrid.HybridExpectations;
import org.quantumstar.trees.internal.hybrid.HybridSolver;
import org.quantumstar.trees.internal.plan.Strategies;
import org.quantumstar.trees.message.SelectionRule;

/** The observer {@code hybrid}, as {@link HybridMethod#observer} gives it. */
record HybridObserver(Strategies strategies, SelectionRule rule) implements Observer, TreeSolver {
  @Override
  public List<String> names() {
    return List.of(HybridSolver.NAME);
  }

  @Override
  public List<Setting<?>> settings(String name) {
    return List.of(InfluenceMatrixObserver.TARGET);
  }

  @Override
  public Set<Feature> features(String name) {
    return BeliefPropagation.withLoops(Feature.OF_TREES);
  }

  @Override
  public Support support(String name, Model model, Options options) {
    return hasLoops(model)
        ? Support.ifKnown(features(name), model, () -> propagation().support(model, options))
        : support(model, options);
  }

  private static boolean hasLoops(Model model) {
    return model.system().features().contains(Feature.LOOPS);
  }

  private BeliefPropagation propagation() {
    return new BeliefPropagation(HybridSolver.NAME, this);
  }

  @Override
  public Support support(Model model, Options options) {
    for (Entry entry : Recipe.of(model).entries()) {
      Message asked = entry.id() == 0 ? null : entry.message();
      if (asked != null
          && strategies.types().stream()
              .anyMatch(type -> type.name().equals(asked.type()) && !type.observes())) {
        return Support.refused(
            "%s sends the message type %s, which gives only amplitudes"
                .formatted(ErrorText.quote(entry.name()), asked.type()));
      }
    }
    return HybridSolver.support(
        model,
        new TreeObserver().support("g1", model, options),
        () ->
            UnrolledTrees.of(model.system()).isPresent()
                ? TreeSolver.IM.support(model, options)
                : new TreeInfluenceObserver().support("im", model, options),
        true);
  }

  @Override
  public List<Function<Options, Observation>> observers(Model tree) {
    return List.of(
        options -> new HybridExpectations(strategies.observing(), rule, tree, options).solve());
  }

  @Override
  public Observation observe(List<String> names, Model model, Options options) {
    SolverChecks.require(HybridSolver.NAME, support(HybridSolver.NAME, model, options));
    return SolverChecks.run(
        this,
        names(),
        model,
        () ->
            hasLoops(model)
                ? propagation().observe(model, options, List.of(model.system().root())).get(0)
                : observers(model).get(0).apply(options));
  }
}
