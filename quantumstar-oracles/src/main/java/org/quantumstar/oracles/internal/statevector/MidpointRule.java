package org.quantumstar.oracles.internal.statevector;

import java.util.List;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.Plan;
import org.quantumstar.oracles.internal.Timeline;
import org.quantumstar.oracles.internal.Trace;

/**
 * The paper's rule of second order, which holds H at its value in the middle of each of some equal
 * steps. Its error is measured against the converged amplitude.
 */
public final class MidpointRule implements Oracle {
  private final Setting<Integer> steps;

  /** Takes the setting for the number of steps, which must have a default. */
  public MidpointRule(Setting<Integer> steps) {
    this.steps = steps;
  }

  @Override
  public String name() {
    return "midpoint";
  }

  @Override
  public boolean isExact() {
    return false;
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(steps);
  }

  @Override
  public Plan plan(Model model, Options options) {
    DrivenOracle integrator = new DrivenOracle(name(), Recipe.of(model).census().deep() == null);
    Plan converged = integrator.plan(model, options);
    Plan sliced =
        integrator.plan(model, Timeline.midpoint(model, options.get(steps).orElseThrow()), options);
    return new Plan(
        converged.operations() + sliced.operations(),
        sliced.size(),
        () -> {
          Trace trace = sliced.work().get();
          trace.measureAgainst(converged.work().get());
          return trace;
        });
  }
}
