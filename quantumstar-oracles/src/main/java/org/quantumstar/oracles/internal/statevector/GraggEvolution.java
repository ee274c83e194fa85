package org.quantumstar.oracles.internal.statevector;

import java.util.function.DoubleConsumer;
import org.quantumstar.core.internal.solve.ModelScale;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.Timeline;

/** Follows the root under any drive, by one {@link Evolution}. */
public record GraggEvolution(Model model, Timeline timeline) implements RootEvolver {
  /** The vectors that a pass holds. */
  public static final int VECTORS = GraggStepper.VECTORS;

  @Override
  public double cost(HilbertSpace space) {
    return products(space.normIntegral(timeline)) * space.productCost() + space.outputCost(model);
  }

  /** Returns about how many products with G a pass takes, given ∫‖G‖ dt. */
  public double products(double normIntegral) {
    return 100
        + 20 * normIntegral
        + 20.0 * timeline.segments().size()
        + 200 * ModelScale.of(model).drivePanels();
  }

  /** Refuses a space in which a segment would take too many steps. */
  void requireFewSteps(HilbertSpace space) {
    requireFewSteps(space.normIntegral(timeline));
  }

  /** Refuses an ∫‖G‖ dt with which a segment would take too many steps. */
  public void requireFewSteps(double normIntegral) {
    int segments = Math.max(1, timeline.segments().size());
    Evolution.requireFewSteps(
        normIntegral / segments, ModelScale.of(model).drivePanels() / segments);
  }

  @Override
  public BlochSeries observe(
      Hamiltonian hamiltonian,
      double[] state,
      RootProbe root,
      double tolerance,
      DoubleConsumer progress) {
    BlochSeries series = new BlochSeries(model);
    follow(
        hamiltonian,
        state,
        root,
        tolerance,
        (output, numbers, error) -> root.write(numbers, series, output, error),
        progress);
    return series;
  }

  /**
   * Evolves a state, whose array it overwrites, given the error that is allowed in what is read.
   */
  public void follow(
      Generator generator,
      double[] state,
      Readout readout,
      double tolerance,
      Readout.Sink sink,
      DoubleConsumer progress) {
    Recorder recorder = new SpinRecorder(readout, timeline, sink, tolerance / 2);
    double budget = tolerance / 2 / readout.sensitivity();
    new Evolution(generator, state, model, timeline, budget, recorder).run(progress);
  }
}
