package org.quantumstar.trees;

import java.util.List;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Message;
import org.quantumstar.core.model.Model;
import org.quantumstar.tensornet.InfluenceMatrixObserver;
import org.quantumstar.trees.internal.hybrid.HybridExpectations;
import org.quantumstar.trees.internal.hybrid.HybridSolver;
import org.quantumstar.trees.internal.plan.Strategies;
import org.quantumstar.trees.message.SelectionRule;

/** The observer {@code hybrid}, as {@link HybridMethod#observer} gives it. */
record HybridObserver(Strategies strategies, SelectionRule rule) implements Observer {
  @Override
  public List<String> names() {
    return List.of(HybridSolver.NAME);
  }

  @Override
  public List<Setting<?>> settings(String name) {
    return List.of(InfluenceMatrixObserver.TARGET);
  }

  @Override
  public Support support(String name, Model model, Options options) {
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
        () -> new TreeInfluenceObserver().support("im", model, options),
        true);
  }

  @Override
  public Observation observe(List<String> names, Model model, Options options) {
    SolverChecks.require(HybridSolver.NAME, support(HybridSolver.NAME, model, options));
    return SolverChecks.run(
        this,
        names(),
        model,
        () -> new HybridExpectations(strategies.observing(), rule, model, options).solve());
  }
}
