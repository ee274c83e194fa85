package org.quantumstar.oracles.internal.statevector;

import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Progress;
import org.quantumstar.core.model.Model;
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

  private final String name;
  private final boolean merged;

  DrivenOracle(String name, boolean merged) {
    this.name = name;
    this.merged = merged;
  }

  /** Returns {@code driven}. */
  public static Oracle onEverySpin() {
    return new DrivenOracle("driven", false);
  }

  /** Returns {@code collective}. */
  public static Oracle onLargeSpins() {
    return new DrivenOracle("collective", true);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Plan plan(Model model, Options options) {
    return plan(model, Timeline.of(model), options);
  }

  Plan plan(Model model, Timeline timeline, Options options) {
    Factors factors =
        merged
            ? Factors.ofLargeSpins(model, Extrapolation.VECTORS)
            : Factors.ofEverySpin(model, Extrapolation.VECTORS);
    int legs = timeline.legs().size();
    double operations =
        factors.sum(
            space ->
                (100 + 20 * space.action(timeline) + 20.0 * legs) * space.productCost()
                    + space.outputCost(model));
    // With nothing to merge, the two oracles are one, and it goes by the plainer name.
    double tieBreak = merged ? 1.01 : 1;
    Plan plan =
        new Plan(
                tieBreak * operations,
                factors.largest().dimension(),
                () ->
                    factors.multiply(
                        options,
                        (space, crew, tolerance, progress) ->
                            evolve(space.hamiltonian(crew), model, timeline, tolerance, progress)))
            .affordable();
    Evolution.requireFewSteps(factors.largest().action(timeline) / Math.max(1, legs));
    return plan;
  }

  /** The error in log A is that of the state over |A|, so a small |A| calls for another pass. */
  private Trace evolve(
      Hamiltonian hamiltonian,
      Model model,
      Timeline timeline,
      double tolerance,
      Progress progress) {
    double budget = Math.min(LARGEST_BUDGET, EXPECTED_MODULUS * tolerance);
    for (int pass = 1; ; pass++) {
      Outcome outcome =
          pass(new Evolution(hamiltonian, model, timeline, budget, tolerance), progress);
      if (pass == MOST_PASSES || outcome.betterBudget >= budget) {
        return outcome.trace;
      }
      budget = outcome.betterBudget;
    }
  }

  private record Outcome(Trace trace, double betterBudget) {}

  /** Keeps no hold on the state vectors, so that the next pass has their memory. */
  private Outcome pass(Evolution evolution, Progress progress) {
    return new Outcome(evolution.run(name, progress), evolution.betterBudget());
  }
}
