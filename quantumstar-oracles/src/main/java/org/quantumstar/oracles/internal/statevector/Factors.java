package org.quantumstar.oracles.internal.statevector;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.recipe.Brood;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Progress;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.Crew;
import org.quantumstar.oracles.internal.Misfit;
import org.quantumstar.oracles.internal.Structure;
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
  private final Space largest;

  /** Takes the words for the whole model's state vector, and log₂ of its length. */
  private Factors(Model model, boolean merged, int vectors, String whole, double wholeBits) {
    this.model = model;
    parts = Part.list(Recipe.of(model), merged);
    Part widest = parts.stream().max(Comparator.comparingDouble(Part::bits)).orElseThrow();
    String what = whole;
    if (parts.size() > 1) {
      what =
          "the state vector of %s%s coupled spins"
              .formatted(
                  widest.nodes().size() > Part.MOST_NODES ? "the first " : "",
                  Words.number(widest.nodes().stream().mapToDouble(n -> (double) n.spins()).sum()));
    }
    Space.require(what, parts.size() > 1 ? widest.bits() : wholeBits, vectors);
    largest = new Space(widest.nodes());
    largest.requireRoom(what, vectors);
  }

  /**
   * Gives each part of N spins all its 2^N states.
   *
   * @throws Misfit if so many state vectors do not fit in memory
   */
  public static Factors ofEverySpin(Model model, int vectors) {
    String what = "the state vector of " + Words.number(model.spinCount()) + " spins";
    return new Factors(model, false, vectors, what, model.spinCount());
  }

  /**
   * Makes each group of a star's identical leaves one large spin.
   *
   * @throws Misfit if the model is no star, or so many state vectors do not fit in memory
   */
  static Factors ofLargeSpins(Model model, int vectors) {
    double bits = model.spinCount();
    for (Brood brood : Structure.leaves(model)) {
      double spins = (double) Structure.multiplicity(brood);
      bits = bits - spins + Math.log1p(spins) / Math.log(2);
    }
    String what = "the state vector, even with identical leaves merged,";
    return new Factors(model, true, vectors, what, bits);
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
            .mapToObj(k -> parts.get(k * parts.size() / count).nodes())
            .filter(nodes -> !nodes.equals(largest.nodes()))
            .mapToDouble(nodes -> cost.applyAsDouble(new Space(nodes)))
            .average()
            .orElse(0);
    return cost.applyAsDouble(largest) + sampled * (parts.size() - 1);
  }

  /** Solves one part. */
  @FunctionalInterface
  public interface Solver {
    /** Returns the part's amplitude, given the error that is allowed in its logarithm. */
    Trace solve(Space space, Crew crew, double tolerance, Progress progress);
  }

  /** Returns the product of the parts' amplitudes. The parts share the tolerance equally. */
  public Trace multiply(Options options, Solver solver) {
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
        product.multiply(
            solver.solve(new Space(part.nodes()), crew, tolerance, progress), part.repeats());
      }
    }
    return product;
  }
}
