package org.quantumstar.oracles.internal.statevector;

import java.util.List;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.Timeline;

/** Reads the root at each output: from the state at a step's end, or else from interpolants. */
final class SpinRecorder implements Recorder {
  private final RootProbe root;
  private final Timeline timeline;
  private final BlochSeries history;
  private final double allowed;

  /** Takes the error that interpolation may add. */
  SpinRecorder(RootProbe root, Model model, Timeline timeline, double allowed) {
    this.root = root;
    this.timeline = timeline;
    history = new BlochSeries(model);
    this.allowed = allowed;
  }

  BlochSeries history() {
    return history;
  }

  @Override
  public Probe probe(boolean outputsInside) {
    return outputsInside ? root::read : Probe.NONE;
  }

  @Override
  public Demand demand(List<Interpolant> curves) {
    return new Demand(allowed, Double.POSITIVE_INFINITY);
  }

  @Override
  public void record(Stride stride, double[] state, int firstOutput, int endOutput) {
    double error = RootProbe.SENSITIVITY * stride.stateError();
    List<Interpolant> curves = stride.curves();
    double[] value = new double[4];
    double[] numbers = new double[2 * curves.size()];
    for (int output = firstOutput; output < endOutput; output++) {
      double offset = timeline.offset(output);
      if (offset < stride.to()) {
        for (int k = 0; k < curves.size(); k++) {
          curves.get(k).curve().at(stride.place(offset), value);
          System.arraycopy(value, 0, numbers, 2 * k, 2);
        }
        history.set(output, root.map(numbers), error + Interpolant.error(curves));
      } else {
        history.set(output, root.map(root.read(state)), error);
      }
    }
  }
}
