package org.quantumstar.oracles.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.Model;

/**
 * The root's {@link BlochMap} at a model's distinct output times, rising, and the error of what is
 * read from it. It starts as the identity.
 */
public final class BlochSeries {
  /** What reading a map adds to its error. */
  private static final double READING = 4 * AmplitudeSeries.ROUNDING;

  private final double[] times;
  private final BlochMap[] maps;
  private final double[] errors;

  public BlochSeries(Model model) {
    this(model, BlochMap.IDENTITY);
  }

  /** Starts with the same map at all times. */
  public BlochSeries(Model model, BlochMap map) {
    times = AmplitudeSeries.distinctTimes(model);
    maps = new BlochMap[times.length];
    Arrays.fill(maps, map);
    errors = new double[times.length];
  }

  public int size() {
    return times.length;
  }

  public double time(int output) {
    return times[output];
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

  /** Raises every error by so much. */
  public void admit(double error) {
    Arrays.setAll(errors, k -> errors[k] + error);
  }

  /** Takes as each output's error its distance from a better history, plus that one's error. */
  public void measureAgainst(BlochSeries better, Model model, Options options) {
    Vector3D start = start(model);
    for (int k = 0; k < times.length; k++) {
      Reading mine = reading(k, times[k], "", start, options);
      errors[k] =
          mine.distanceTo(better.reading(k, times[k], "", start, options)) + better.errors[k];
    }
  }

  /** Returns one reading for each of the model's times, in its order. */
  public List<Reading> readings(String method, Model model, Options options) {
    Vector3D start = start(model);
    List<Reading> readings = new ArrayList<>();
    for (double time : model.times()) {
      readings.add(
          reading(Arrays.binarySearch(times, Math.abs(time)), time, method, start, options));
    }
    return readings;
  }

  private static Vector3D start(Model model) {
    return model.system().root().values().bloch();
  }

  private Reading reading(int output, double time, String method, Vector3D start, Options options) {
    Map<Correlator, Complex> correlators = new LinkedHashMap<>();
    options.correlators().forEach(c -> correlators.put(c, maps[output].correlator(c, start)));
    return Reading.of(
        time, method, maps[output].spin(start), correlators, errors[output] + READING, options);
  }

  /** Returns a sentence on the outputs that miss a tolerance, if any do. */
  public Optional<String> warning(double tolerance) {
    int[] missed = IntStream.range(0, times.length).filter(k -> errors[k] > tolerance).toArray();
    return missed.length == 0
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "<S> could not be brought within the tolerance of %.2g at %d of %d times, first at"
                    + " t = %s; see the error estimates",
                tolerance,
                missed.length,
                times.length,
                ErrorText.number(times[missed[0]])));
  }
}
