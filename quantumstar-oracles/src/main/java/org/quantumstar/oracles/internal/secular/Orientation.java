package org.quantumstar.oracles.internal.secular;

import java.util.Arrays;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** The rotation that the hub's own field and kicks have made, at each output. Used once. */
final class Orientation implements FieldPanels.Follower {
  private final OutputTimes outputs;

  /** What has become of |↑⟩, which tells the whole rotation. */
  private final SpinKet[] states;

  private final double[] errors;
  private SpinKet state = SpinKet.UP;
  private double error;
  private int output;

  Orientation(OutputTimes outputs) {
    this.outputs = outputs;
    states = new SpinKet[outputs.size()];
    Arrays.fill(states, state);
    errors = new double[states.length];
    output = outputs.first();
  }

  Vector3D rotate(int at, Vector3D vector) {
    return states[at].rotation().applyTo(vector);
  }

  /** Returns the error in a rotated vector of length ½. */
  double error(int at) {
    return errors[at];
  }

  @Override
  public void admit(double stateError) {
    error += stateError;
  }

  @Override
  public void turn(double[][] fields, int leg, double from, double to) {
    SteadyRotation precession = SteadyRotation.of(state, fields[0]);
    for (int end = outputs.beyond(output, leg, to); output < end; output++) {
      double elapsed = outputs.offset(output) - from;
      states[output] = precession.after(elapsed);
      errors[output] = error + precession.error(elapsed, outputs.timeRounding(leg));
    }
    state = precession.after(to - from);
    error += precession.error(to - from, outputs.timeRounding(leg));
  }

  @Override
  public void turn(PropagatorSeries[] series, int leg, double from, double to) {
    SpinKet middle = series[0].undo(-1, state);
    state = series[0].apply(1, middle);
    error += PropagatorSeries.ERROR;
    for (int end = outputs.beyond(output, leg, to); output < end; output++) {
      double place = 2 * (outputs.offset(output) - from) / (to - from) - 1;
      states[output] = series[0].apply(place, middle);
      errors[output] = error;
    }
  }
}
