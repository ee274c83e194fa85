package org.quantumstar.oracles.internal.statevector;

import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Progress;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.Oracle;
import org.quantumstar.oracles.internal.OraclePlan;
import org.quantumstar.oracles.internal.Timeline;

/**
 * Integrates the Schrödinger equation, under any drive. As {@code driven} it holds all 2^N
 * amplitudes of any tree. As {@code collective} it holds those of a star in which each group of n
 * identical leaves is one spin n/2, as the group never leaves its symmetric subspace; a mixed group
 * is a sum over its {@link Sectors}.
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
  public OraclePlan<AmplitudeSeries> plan(Model model, Options options) {
    return plan(model, Timeline.of(model), options);
  }

  OraclePlan<AmplitudeSeries> plan(Model model, Timeline timeline, Options options) {
    Components factors = new Components(model, merged, GraggStepper.VECTORS);
    return checked(
        new OraclePlan<>(
            factors.sum(space -> cost(space, model, timeline)),
            factors.largest().dimension(),
            () ->
                factors.multiply(
                    options,
                    (space, pool, tolerance, progress) ->
                        evolve(space.hamiltonian(pool), model, timeline, tolerance, progress))),
        factors.largest(),
        timeline);
  }

  @Override
  public OraclePlan<BlochSeries> observe(Model model, Options options) {
    return observe(model, Timeline.of(model), options);
  }

  OraclePlan<BlochSeries> observe(Model model, Timeline timeline, Options options) {
    Ensemble ensemble = new Ensemble(model, options, merged, GraggStepper.VECTORS);
    Space.Solver<BlochSeries> solver =
        (space, pool, tolerance, progress) -> {
          SpinRecorder recorder =
              new SpinRecorder(space.root(pool), model, timeline, tolerance / 2);
          double budget = tolerance / 2 / RootProbe.SENSITIVITY;
          new Evolution(space.hamiltonian(pool), model, timeline, budget, recorder)
              .run(name, progress);
          return recorder.history();
        };
    return checked(
        new OraclePlan<>(
            ensemble.sum(space -> cost(space, model, timeline)),
            ensemble.amplitudes(),
            () -> ensemble.average(solver)),
        ensemble.widest(),
        timeline);
  }

  private double cost(Space space, Model model, Timeline timeline) {
    double products = 100 + 20 * space.action(timeline) + 20.0 * timeline.legs().size();
    // With nothing to merge, the two oracles are one, and it goes by the plainer name.
    return (merged ? 1.01 : 1) * (products * space.productCost() + space.outputCost(model));
  }

  private static <T> OraclePlan<T> checked(OraclePlan<T> plan, Space largest, Timeline timeline) {
    OraclePlan<T> affordable = plan.affordable();
    Evolution.requireFewSteps(largest.action(timeline) / Math.max(1, timeline.legs().size()));
    return affordable;
  }

  /** The error in log A is that of the state over |A|, so a small |A| calls for another pass. */
  private AmplitudeSeries evolve(
      Hamiltonian hamiltonian,
      Model model,
      Timeline timeline,
      double tolerance,
      Progress progress) {
    double budget = Math.min(LARGEST_BUDGET, EXPECTED_MODULUS * tolerance);
    for (int pass = 1; ; pass++) {
      AmplitudeRecorder recorder =
          new AmplitudeRecorder(hamiltonian.start(), model, timeline, budget, tolerance);
      // Nothing keeps a hold on the state vectors, so the next pass has their memory.
      boolean couldBeFiner =
          new Evolution(hamiltonian, model, timeline, budget, recorder).run(name, progress);
      if (pass == MOST_PASSES || !couldBeFiner || recorder.neededBudget() >= budget) {
        return recorder.trace();
      }
      budget = recorder.neededBudget();
    }
  }
}
