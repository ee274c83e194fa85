package org.quantumstar.oracles.internal.diagonal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.OraclePlan;
import org.quantumstar.oracles.internal.RootStates;
import org.quantumstar.oracles.internal.Timeline;
import org.quantumstar.oracles.internal.statevector.Component;

/**
 * A small system of any spins on any graph, whose drives are steady on each segment. Each different
 * Hamiltonian is diagonalised once, in the blocks that its zeros give and the state reaches, and
 * then U = V·exp(−iEt)·V†. So the cost does not grow with ‖H‖·T.
 */
public final class DiagonalOracle implements Oracle {
  /** What setting up costs. It leaves the smallest problems to the oracles with less to set up. */
  private static final double OVERHEAD = 1e7;

  @Override
  public String name() {
    return "diagonal";
  }

  @Override
  public Set<Feature> features() {
    return Stream.concat(OF_GRAPHS.stream(), Stream.of(Feature.SEQUENCES))
        .collect(Collectors.toUnmodifiableSet());
  }

  @Override
  public OraclePlan<AmplitudeSeries> plan(Model model, Options options) {
    requireSteady(model);
    Timeline timeline = Timeline.of(model);
    List<Component> components = Component.list(model.system(), false);
    Component widest =
        components.stream().max(Comparator.comparingDouble(Component::bits)).orElseThrow();
    SmallSystem largest = new SmallSystem(widest, model, timeline, Optional.empty());
    double cost = largest.cost() + largest.phaseCost(widest.normIntegral(timeline));
    return new OraclePlan<>(
        components.size() * (OVERHEAD + cost),
        largest.size(),
        () -> {
          AmplitudeSeries product = new AmplitudeSeries(model);
          TaskPool pool = new TaskPool(options.threads());
          for (int k = 0; k < components.size(); k++) {
            int before = k;
            Component component = components.get(k);
            SmallSystem system =
                component.equals(widest)
                    ? largest
                    : new SmallSystem(component, model, timeline, Optional.empty());
            DoubleConsumer own =
                fraction -> progress(options).accept((before + fraction) / components.size());
            product.multiply(
                system.amplitude(new AmplitudeSeries(model), pool, own), component.repeats());
          }
          return product;
        });
  }

  @Override
  public OraclePlan<BlochSeries> observe(Model model, Options options) {
    requireSteady(model);
    RootStates root = new RootStates(model.system().root(), options);
    SmallSystem system =
        new SmallSystem(
            Component.ofRoot(model.system(), false), model, Timeline.of(model), Optional.of(root));
    return new OraclePlan<>(
        OVERHEAD + system.cost(),
        system.size(),
        () ->
            system.observe(
                root, new BlochSeries(model), new TaskPool(options.threads()), progress(options)));
  }

  private static void requireSteady(Model model) {
    if (!model.system().isSteadyOnSegments()) {
      throw new NotApplicableException("a field or coupling changes between its jumps");
    }
  }
}
