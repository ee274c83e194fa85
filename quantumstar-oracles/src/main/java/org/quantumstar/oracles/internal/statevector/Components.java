package org.quantumstar.oracles.internal.statevector;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Progress;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.NotApplicableException;

/**
 * A model as uncoupled {@link Component}s, each of which fits in memory. A is the product of the
 * parts' amplitudes, and is held as a logarithm, so it may be far smaller than the rounding of any
 * of them. Most models are one part. Immutable.
 */
public final class Components {
  private static final int SAMPLED_PARTS = 32;
  private static final int PROGRESS_STEPS = 1000;

  private final Model model;
  private final List<Component> parts;
  private final Component widest;
  private final Space largest;

  /**
   * Cuts a model into parts, and purifies their mixed spins.
   *
   * @param merged whether the identical leaves of a star form one group
   * @throws NotApplicableException if so many state vectors do not fit in memory, or if leaves are
   *     to be merged and the model is no star
   */
  public Components(Model model, boolean merged, int vectors) {
    this.model = model;
    parts = Component.list(model.system(), merged);
    widest = parts.stream().max(Comparator.comparingDouble(Component::purifiedBits)).orElseThrow();
    VectorSize extent = VectorSize.of(model, merged, widest, parts.size() == 1).purified(widest);
    Space.require(extent.what(), extent.bits(), vectors);
    largest = widest.purified();
    largest.requireRoom(extent.what(), vectors);
  }

  /** Returns the space of the largest part. */
  public Space largest() {
    return largest;
  }

  /** Estimates the sum of a cost over the different parts, from the largest and a few others. */
  public double sum(ToDoubleFunction<Space> cost) {
    if (parts.size() == 1) {
      return cost.applyAsDouble(largest);
    }
    int count = Math.min(SAMPLED_PARTS, parts.size());
    double sampled =
        IntStream.range(0, count)
            .mapToObj(k -> parts.get(k * parts.size() / count))
            .filter(part -> !part.equals(widest))
            .mapToDouble(part -> cost.applyAsDouble(part.purified()))
            .average()
            .orElse(0);
    return cost.applyAsDouble(largest) + sampled * (parts.size() - 1);
  }

  /** Returns the product of the parts' amplitudes. The parts share the tolerance equally. */
  public AmplitudeSeries multiply(Options options, Space.Solver<AmplitudeSeries> solver) {
    double tolerance =
        options.tolerance(model) / parts.stream().mapToDouble(Component::repeats).sum();
    AmplitudeSeries product = new AmplitudeSeries(model);
    TaskPool pool = new TaskPool(options.threads());
    for (int k = 0; k < parts.size(); k++) {
      long before = (long) k * PROGRESS_STEPS;
      long all = (long) parts.size() * PROGRESS_STEPS;
      Progress progress =
          (stage, done, total) ->
              options.progress().report(stage, before + PROGRESS_STEPS * done / total, all);
      Component part = parts.get(k);
      product.multiply(solver.solve(part.purified(), pool, tolerance, progress), part.repeats());
    }

    return product;
  }
}
