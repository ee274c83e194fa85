package org.quantumstar.oracles.internal.secular;

import java.util.Arrays;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.oracles.internal.Timeline;

/** The rotation that the root's own field and kicks have made, at each output. Used once. */
final class RootRotation implements FieldPanels.Receiver {
  private final Timeline timeline;

  /** U|↑⟩, which determines the rotation. */
  private final SpinKet[] states;

  /** Bounds on the error of a rotated vector of length ½. */
  final double[] errors;

  private SpinKet state = SpinKet.UP;
  private double error;
  private int output;

  RootRotation(Timeline timeline) {
    this.timeline = timeline;
    states = new SpinKet[timeline.outputs()];
    Arrays.fill(states, state);
    errors = new double[states.length];
    output = timeline.firstOutput(0);
  }

  Vector3D rotate(int at, Vector3D vector) {
    return states[at].rotation().applyTo(vector);
  }

  @Override
  public void rotate(double[][] fields, double fitError, int segment, double from, double to) {
    error += fitError;
    SteadyRotation precession = SteadyRotation.of(state, fields[0]);
    for (int end = timeline.outputBeyond(output, segment, to); output < end; output++) {
      double elapsed = timeline.offset(output) - from;
      states[output] = precession.after(elapsed);
      errors[output] = error + precession.error(elapsed, timeline.timeRounding(segment));
    }
    state = precession.after(to - from);
    error += precession.error(to - from, timeline.timeRounding(segment));
  }

  @Override
  public void rotate(
      PropagatorSeries[] series, double fitError, int segment, double from, double to) {
    error += fitError;
    SpinKet middle = series[0].undo(-1, state);
    state = series[0].apply(1, middle);
    error += PropagatorSeries.ERROR;
    for (int end = timeline.outputBeyond(output, segment, to); output < end; output++) {
      double position = 2 * (timeline.offset(output) - from) / (to - from) - 1;
      states[output] = series[0].apply(position, middle);
      errors[output] = error;
    }
  }
}
