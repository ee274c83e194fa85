package org.quantumstar.oracles.internal.statevector;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Progress;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.Crew;
import org.quantumstar.oracles.internal.Misfit;
import org.quantumstar.oracles.internal.Trace;

/**
 * A model as uncoupled {@link Part}s, each of which fits in memory. A is the product of the parts'
 * amplitudes, and is held as a logarithm, so it may be far smaller than the rounding of any of
 * them. Most models are one part. Immutable.
 */
public final class Factors {
  private static final int SAMPLED_PARTS = 32;
  private static final int PROGRESS_STEPS = 1000;

  private final Model model;
  private final List<Part> parts;
  private final Part widest;
  private final Space largest;

  /**
   * Cuts a model into parts, and purifies their mixed spins.
   *
   * @param merged whether the identical leaves of a star form one group
   * @throws Misfit if so many state vectors do not fit in memory, or if leaves are to be merged and
   *     the model is no star
   */
  public Factors(Model model, boolean merged, int vectors) {
    this.model = model;
    parts = Part.list(Recipe.of(model), merged);
    widest = parts.stream().max(Comparator.comparingDouble(Part::purifiedBits)).orElseThrow();
    Extent extent = Extent.of(model, merged, widest, parts.size() == 1).purified(widest);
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
  public Trace multiply(Options options, Space.Solver<Trace> solver) {
    double tolerance = options.tolerance(model) / parts.stream().mapToDouble(Part::repeats).sum();
    Trace product = new Trace(model);
    try (Crew crew = new Crew(options.threads())) {
      for (int k = 0; k < parts.size(); k++) {
        long before = (long) k * PROGRESS_STEPS;
        long all = (long) parts.size() * PROGRESS_STEPS;
        Progress progress =
            (stage, done, total) ->
                options.progress().report(stage, before + PROGRESS_STEPS * done / total, all);
        Part part = parts.get(k);
        product.multiply(solver.solve(part.purified(), crew, tolerance, progress), part.repeats());
      }
    }
    return product;
  }
}
