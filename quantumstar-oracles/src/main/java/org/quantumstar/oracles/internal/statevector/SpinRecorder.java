package org.quantumstar.oracles.internal.statevector;

import java.util.List;
import org.quantumstar.oracles.internal.BlochSeries;
import org.quantumstar.oracles.internal.Timeline;

/**
 * Reads the root at each output: from the state at a step's end, or else from interpolants.
 *
 * @param allowed the error that interpolation may add
 */
record SpinRecorder(RootProbe root, Timeline timeline, BlochSeries series, double allowed)
    implements Recorder {

  @Override
  public Probe probe(boolean outputsInside) {
    return outputsInside ? root::read : Probe.NONE;
  }

  @Override
  public AllowedErrors allowedErrors(List<Interpolant> interpolants) {
    return new AllowedErrors(allowed / root.gain(), Double.POSITIVE_INFINITY);
  }

  @Override
  public void record(AcceptedStep step, double[] state, int firstOutput, int endOutput) {
    double error = root.sensitivity() * step.stateError();
    List<Interpolant> interpolants = step.interpolants();
    double[] value = new double[4];
    double[] numbers = new double[2 * interpolants.size()];
    for (int output = firstOutput; output < endOutput; output++) {
      double offset = timeline.offset(output);
      if (offset < step.to()) {
        for (int k = 0; k < interpolants.size(); k++) {
          interpolants.get(k).at(step.position(offset), value);
          System.arraycopy(value, 0, numbers, 2 * k, 2);
        }
        root.write(numbers, series, output, error + root.gain() * Interpolant.error(interpolants));
      } else {
        root.write(root.read(state), series, output, error);
      }
    }
  }
}
