package org.quantumstar.oracles.internal.statevector;

import java.util.Collections;
import java.util.Set;
import java.util.function.BiConsumer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.OraclePlan;
import org.quantumstar.oracles.internal.Timeline;

/**
 * The midpoint rule of second order, Eq. (57) of the paper. It holds H at its value in the middle
 * of each of some equal steps. Its error is measured against the converged answer.
 */
public final class MidpointRule implements Oracle {
  public static final Setting<Integer> STEPS =
      Setting.integer("midpoint-steps", "The equal steps of the midpoint rule.", 1, 1_000_000)
          .orElse(160);

  @Override
  public String name() {
    return "midpoint";
  }

  @Override
  public Set<Feature> features() {
    return OF_GRAPHS;
  }

  @Override
  public OraclePlan<AmplitudeSeries> plan(Model model, Options options) {
    DrivenOracle integrator = integrator(model);
    return measured(
        integrator.plan(model, timeline(model, options), options),
        integrator.plan(model, options),
        AmplitudeSeries::measureAgainst);
  }

  @Override
  public OraclePlan<BlochSeries> observe(Model model, Options options) {
    DrivenOracle integrator = integrator(model);
    return measured(
        integrator.observe(model, timeline(model, options), options),
        integrator.observe(model, options),
        (sliced, converged) -> sliced.measureAgainst(converged, options));
  }

  private DrivenOracle integrator(Model model) {
    return new DrivenOracle(
        name(),
        Collections.disjoint(model.system().features(), Set.of(Feature.SUBTREES, Feature.LOOPS)));
  }

  private Timeline timeline(Model model, Options options) {
    return Timeline.midpoint(model, options.get(STEPS).orElseThrow());
  }

  private static <T> OraclePlan<T> measured(
      OraclePlan<T> sliced, OraclePlan<T> converged, BiConsumer<T, T> measure) {
    return new OraclePlan<>(
        converged.operations() + sliced.operations(),
        sliced.size(),
        () -> {
          T answer = sliced.work().get();
          measure.accept(answer, converged.work().get());
          return answer;
        });
  }
}
