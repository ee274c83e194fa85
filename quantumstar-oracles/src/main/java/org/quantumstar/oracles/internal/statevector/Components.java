package org.quantumstar.oracles.internal.statevector;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.NotApplicableException;

/**
 * A model as uncoupled {@link Component}s, each of which fits in memory. A is the product of the
 * components' amplitudes, and is held as a logarithm, so it may be far smaller than the rounding of
 * any of them. Most models have one component. Immutable.
 */
public final class Components {
  private static final int SAMPLED_COMPONENTS = 32;

  private final Model model;
  private final List<Component> components;
  private final Component widest;
  private final HilbertSpace largest;

  /**
   * Cuts a model into components, and purifies their mixed spins.
   *
   * @param merged whether the identical leaves of a star form one group
   * @throws NotApplicableException if so many state vectors do not fit in memory, or if leaves are
   *     to be merged and the model is no star
   */
  public Components(Model model, boolean merged, int vectors) {
    this.model = model;
    components = Component.list(model.system(), merged);
    widest =
        components.stream().max(Comparator.comparingDouble(Component::purifiedBits)).orElseThrow();
    VectorSize size = VectorSize.of(model, merged, widest, components.size() == 1).purified(widest);
    HilbertSpace.require(size.what(), size.bits(), vectors);
    largest = widest.purified();
    largest.requireRoom(size.what(), vectors);
  }

  /** Returns the space of the largest component. */
  public HilbertSpace largest() {
    return largest;
  }

  /**
   * Estimates the sum of a cost over the different components, from the largest and a few others.
   */
  public double sum(ToDoubleFunction<HilbertSpace> cost) {
    if (components.size() == 1) {
      return cost.applyAsDouble(largest);
    }
    int count = Math.min(SAMPLED_COMPONENTS, components.size());
    double sampled =
        IntStream.range(0, count)
            .mapToObj(k -> components.get(k * components.size() / count))
            .filter(component -> !component.equals(widest))
            .mapToDouble(component -> cost.applyAsDouble(component.purified()))
            .average()
            .orElse(0);
    return cost.applyAsDouble(largest) + sampled * (components.size() - 1);
  }

  /**
   * Returns the product of the components' amplitudes. The components share the tolerance equally.
   */
  public AmplitudeSeries multiply(
      Options options, DoubleConsumer progress, HilbertSpace.Solver<AmplitudeSeries> solver) {
    double tolerance =
        options.tolerance(model) / components.stream().mapToDouble(Component::repeats).sum();
    AmplitudeSeries product = new AmplitudeSeries(model);
    TaskPool pool = new TaskPool(options.threads());
    for (int k = 0; k < components.size(); k++) {
      int before = k;
      DoubleConsumer own = fraction -> progress.accept((before + fraction) / components.size());
      Component component = components.get(k);
      product.multiply(
          solver.solve(component.purified(), pool, tolerance, own), component.repeats());
    }

    return product;
  }
}
