package org.quantumstar.core.model;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.function.StepFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.quantumstar.core.internal.support.ErrorText;

/** A sampled signal, which expressions call by its name: {@code name(t)}. Immutable. */
public final class Waveform {
  /** What the signal does between its samples. */
  public enum Interpolation {
    /** It keeps each value until the next sample, and the last value for ever. */
    HOLD,
    /** It follows straight lines. */
    LINEAR,
    /** It follows the natural cubic spline. */
    SPLINE
  }

  final double[] times;
  private final UnivariateFunction curve;
  private final Location location;

  private Waveform(double[] times, UnivariateFunction curve, Location location) {
    this.times = times;
    this.curve = curve;
    this.location = location;
  }

  /**
   * Returns the signal through the given samples.
   *
   * @throws ModelException unless the times rise strictly and all numbers are finite
   */
  public static Waveform of(double[] times, double[] values, Interpolation interpolation) {
    int needed = interpolation == Interpolation.HOLD ? 1 : 2;
    if (times.length != values.length || times.length < needed) {
      throw new ModelException(
          Location.UNKNOWN, "a waveform needs one value per time, and at least " + needed);
    }
    for (int i = 0; i < times.length; i++) {
      if (!Double.isFinite(times[i] + values[i]) || (i > 0 && times[i] <= times[i - 1])) {
        throw new ModelException(
            Location.UNKNOWN,
            "a waveform needs finite values at rising times, which sample " + (i + 1) + " breaks");
      }
    }
    UnivariateFunction curve;
    if (interpolation == Interpolation.HOLD) {
      curve = new StepFunction(times, values);
    } else if (interpolation == Interpolation.SPLINE && times.length > 2) {
      curve = new SplineInterpolator().interpolate(times, values);
    } else {
      curve = new LinearInterpolator().interpolate(times, values);
    }
    return new Waveform(times.clone(), curve, Location.UNKNOWN);
  }

  /** Returns this waveform, with the place that errors in it should name. */
  public Waveform writtenAt(Location where) {
    return new Waveform(times, curve, where);
  }

  /**
   * Returns the signal at a time.
   *
   * @throws ModelException if the samples do not cover that time
   */
  public double valueAt(double time) {
    double first = times[0];
    double last = times[times.length - 1];
    double rounding = 1e-12 * Math.max(Math.abs(first), Math.abs(last));
    if (time < first - rounding || (time > last + rounding && !isHeld())) {
      throw new ModelException(
          location,
          "the waveform is needed at time %s, but its samples run from %s to %s"
              .formatted(ErrorText.number(time), ErrorText.number(first), ErrorText.number(last)));
    }
    return Double.isNaN(time) ? time : curve.value(Math.max(first, Math.min(last, time)));
  }

  boolean isHeld() {
    return curve instanceof StepFunction;
  }
}
