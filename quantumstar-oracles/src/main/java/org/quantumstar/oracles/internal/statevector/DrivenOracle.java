package org.quantumstar.oracles.internal.statevector;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.Crew;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.Plan;
import org.quantumstar.oracles.internal.Timeline;
import org.quantumstar.oracles.internal.Trace;

/**
 * Integrates the Schrödinger equation, under any drive. As {@code driven} it holds all 2^N
 * amplitudes of any tree. As {@code collective} it holds those of a star in which each group of n
 * identical leaves is one spin n/2, as the group never leaves its symmetric subspace.
 */
public final class DrivenOracle implements Oracle {
  /** The first pass is good enough if |A| stays above this. */
  private static final double EXPECTED_MODULUS = 0.1;

  private static final double LARGEST_BUDGET = 1e-5;
  private static final int MOST_PASSES = 3;

  private final boolean merged;
  private final @Nullable Setting<Integer> midpointSteps;

  private DrivenOracle(boolean merged, @Nullable Setting<Integer> midpointSteps) {
    this.merged = merged;
    this.midpointSteps = midpointSteps;
  }

  /** Returns {@code driven}, which follows the midpoint rule if the given setting is set. */
  public static Oracle onEverySpin(Setting<Integer> midpointSteps) {
    return new DrivenOracle(false, midpointSteps);
  }

  /** Returns {@code collective}, which follows the midpoint rule if the given setting is set. */
  public static Oracle onLargeSpins(Setting<Integer> midpointSteps) {
    return new DrivenOracle(true, midpointSteps);
  }

  @Override
  public String name() {
    return merged ? "collective" : "driven";
  }

  @Override
  public List<Setting<?>> settings() {
    return midpointSteps == null ? List.of() : List.of(midpointSteps);
  }

  @Override
  public Oracle converged() {
    return new DrivenOracle(merged, null);
  }

  @Override
  public Plan plan(Model model, Options options) {
    Space space =
        merged
            ? Space.ofLargeSpins(model, Extrapolation.VECTORS)
            : Space.ofEverySpin(model, Extrapolation.VECTORS);
    Timeline timeline = Timeline.of(model);
    Optional<Integer> slices = Optional.ofNullable(midpointSteps).flatMap(options::get);
    double products =
        100 + 20 * space.action(timeline) + 20.0 * (timeline.legs().size() + slices.orElse(0));
    // With nothing to merge, the two oracles are one, and it goes by the plainer name.
    double tieBreak = merged ? 1.01 : 1;
    return new Plan(
        tieBreak * products * space.productCost() + space.outputCost(model),
        space.dimension(),
        () -> {
          Trace converged = evolve(space, model, timeline, options);
          if (slices.isEmpty()) {
            return converged;
          }
          Trace sliced = evolve(space, model, Timeline.midpoint(model, slices.get()), options);
          sliced.measureAgainst(converged);
          return sliced;
        });
  }

  /** The error in log A is that of the state over |A|, so a small |A| calls for another pass. */
  private Trace evolve(Space space, Model model, Timeline timeline, Options options) {
    double tolerance = options.tolerance(model);
    double budget = Math.min(LARGEST_BUDGET, EXPECTED_MODULUS * tolerance);
    try (Crew crew = new Crew(options.threads())) {
      Hamiltonian hamiltonian = space.hamiltonian(crew);
      for (int pass = 1; ; pass++) {
        Outcome outcome = pass(hamiltonian, model, timeline, budget, options);
        if (pass == MOST_PASSES || outcome.betterBudget >= budget) {
          return outcome.trace;
        }
        budget = outcome.betterBudget;
      }
    }
  }

  private record Outcome(Trace trace, double betterBudget) {}

  /** Keeps no hold on the state vectors, so that the next pass has their memory. */
  private Outcome pass(
      Hamiltonian hamiltonian, Model model, Timeline timeline, double budget, Options options) {
    Evolution evolution =
        new Evolution(hamiltonian, model, timeline, budget, options.tolerance(model));
    return new Outcome(evolution.run(name(), options.progress()), evolution.betterBudget());
  }
}
