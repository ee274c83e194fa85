package org.quantumstar.oracles.internal.statevector;

import java.util.function.DoubleConsumer;
import org.quantumstar.core.internal.solve.ModelScale;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.Timeline;

/** Follows the root under any drive, by one {@link Evolution}. */
record GraggEvolution(Model model, Timeline timeline) implements RootEvolver {
  @Override
  public double cost(HilbertSpace space) {
    double products =
        100
            + 20 * space.normIntegral(timeline)
            + 20.0 * timeline.segments().size()
            + 200 * ModelScale.of(model).drivePanels();
    return products * space.productCost() + space.outputCost(model);
  }

  /** Refuses a space in which a segment would take too many steps. */
  void requireFewSteps(HilbertSpace space) {
    int segments = Math.max(1, timeline.segments().size());
    Evolution.requireFewSteps(
        space.normIntegral(timeline) / segments, ModelScale.of(model).drivePanels() / segments);
  }

  @Override
  public BlochSeries observe(
      Hamiltonian hamiltonian,
      double[] state,
      RootProbe root,
      double tolerance,
      DoubleConsumer progress) {
    BlochSeries series = new BlochSeries(model);
    Recorder recorder = new SpinRecorder(root, timeline, series, tolerance / 2);
    double budget = tolerance / 2 / root.sensitivity();
    new Evolution(hamiltonian, state, model, timeline, budget, recorder).run(progress);
    return series;
  }
}
