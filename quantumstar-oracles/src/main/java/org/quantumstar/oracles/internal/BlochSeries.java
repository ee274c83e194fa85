package org.quantumstar.oracles.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.Model;

/** The root's {@link BlochMap} at the output times, and the error of ⟨S⟩ and the correlators. */
public final class BlochSeries extends OutputSeries<Reading> {

  /** The rounding error of applying a map to a Bloch vector. */
  private static final double READOUT_ERROR = 4 * AmplitudeSeries.ROUNDING;

  private final BlochMap[] maps;
  private final Vector3D initialBloch;

  public BlochSeries(Model model) {
    this(model, BlochMap.IDENTITY);
  }

  /** Starts with the same map at all times. */
  public BlochSeries(Model model, BlochMap map) {
    super(model);
    maps = new BlochMap[times.length];
    Arrays.fill(maps, map);
    initialBloch = model.system().root().values().bloch();
  }

  /** Sets an output, given the error in ⟨S⟩ and in each correlator. */
  public void set(int output, BlochMap map, double error) {
    maps[output] = map;
    errors[output] = error;
  }

  /** Adds one member of a mixture. */
  public void add(double weight, BlochSeries member) {
    for (int k = 0; k < times.length; k++) {
      maps[k] = maps[k].plus(weight, member.maps[k]);
      errors[k] += weight * member.errors[k] + Math.min(weight, AmplitudeSeries.ROUNDING);
    }
  }

  public void addError(double error) {
    Arrays.setAll(errors, k -> errors[k] + error);
  }

  /** Takes as each output's error its distance from a better series, plus that one's error. */
  public void measureAgainst(BlochSeries better, Options options) {
    converged = false;
    for (int k = 0; k < times.length; k++) {
      Reading reference = better.row(times[k], "", options, 0, 0);
      errors[k] = row(times[k], "", options, 0, 0).distanceTo(reference) + better.errors[k];
    }
  }

  @Override
  public Reading row(double time, String method, Options options, double seconds, long size) {
    int k = outputAt(time);
    Map<Correlator, Complex> correlators = new LinkedHashMap<>();
    options.correlators().forEach(c -> correlators.put(c, maps[k].correlator(c, initialBloch)));
    return Reading.of(
            time,
            method,
            maps[k].spin(initialBloch),
            correlators,
            errors[k] + READOUT_ERROR,
            options)
        .withCost(seconds, size);
  }

  @Override
  public List<String> warnings(double tolerance) {
    return missed("<S>", tolerance, k -> "");
  }
}
