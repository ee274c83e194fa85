package org.quantumstar.oracles.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.solve.RootReadings;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;

/**
 * What becomes of the root at the output times, and the error of ⟨S⟩ and the correlators. Each
 * output is a {@link BlochMap}, which serves a spin ½ or a qubit, or else the {@link
 * RootStates#images} of any spin.
 */
public final class BlochSeries extends OutputSeries<Reading> {

  /** The rounding error of applying a map to a Bloch vector. */
  private static final double READOUT_ERROR = 4 * AmplitudeSeries.ROUNDING;

  private final BlochMap[] maps;
  private final @Nullable ComplexMatrix[] images;

  /** The random vectors behind each output, or zero if it was not sampled. */
  private final int[] vectors;

  private final Site root;
  private final Vector3D initialBloch;

  public BlochSeries(Model model) {
    this(model, BlochMap.IDENTITY);
  }

  /** Starts with the same map at all times. */
  public BlochSeries(Model model, BlochMap map) {
    this(model, map, model.system().root());
  }

  /** Takes the spin that stands in the root's place. */
  public BlochSeries(Model model, Site spin) {
    this(model, BlochMap.IDENTITY, spin);
  }

  private BlochSeries(Model model, BlochMap map, Site spin) {
    super(model);
    maps = new BlochMap[times.length];
    Arrays.fill(maps, map);
    images = new ComplexMatrix[times.length];
    vectors = new int[times.length];
    root = spin;
    initialBloch = root.values().bloch();
  }

  /** Sets an output, given the error in ⟨S⟩ and in each correlator. */
  public void set(int output, BlochMap map, double error) {
    if (!hasBlochVector()) {
      throw new IllegalStateException("a Bloch map does not describe a higher spin");
    }
    maps[output] = map;
    errors[output] = error;
  }

  /** Sets an output of a root of any spin, given its {@link RootStates#images}. */
  public void set(int output, ComplexMatrix stacked, double error) {
    images[output] = stacked;
    errors[output] = error;
  }

  /** Sets an output to the only one of another series. */
  void set(int output, BlochSeries single) {
    maps[output] = single.maps[0];
    images[output] = single.images[0];
    errors[output] = single.errors[0];
    vectors[output] = single.vectors[0];
    converged = single.converged;
  }

  boolean hasBlochVector() {
    return root.dimension() == 2 || !root.qubitLevels().isEmpty();
  }

  /** Adds one member of a mixture. */
  public void add(double weight, BlochSeries member) {
    for (int k = 0; k < times.length; k++) {
      maps[k] = maps[k].plus(weight, member.maps[k]);
      ComplexMatrix term = member.images[k];
      ComplexMatrix sum = images[k];
      if (term != null) {
        images[k] = sum == null ? term.copy().scale(weight) : sum.add(weight, term);
      }
      errors[k] += weight * member.errors[k] + Math.min(weight, AmplitudeSeries.ROUNDING);
    }
  }

  /**
   * Notes that each output is the mean over so many random vectors, and so does not aim at the
   * tolerance.
   */
  void markSampled(int count) {
    Arrays.fill(vectors, count);
    converged = false;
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
    Reading reading =
        images[k] != null || !hasBlochVector()
            ? ofImages(k, time, method, options)
            : ofMap(k, time, method, options);
    return (vectors[k] > 0 ? reading.withDetail("vectors", vectors[k]) : reading)
        .withCost(seconds, size);
  }

  private Reading ofMap(int k, double time, String method, Options options) {
    Map<Correlator, Complex> correlators = new LinkedHashMap<>();
    options.correlators().forEach(c -> correlators.put(c, maps[k].correlator(c, initialBloch)));
    return Reading.of(
        time, method, maps[k].spin(initialBloch), correlators, errors[k] + READOUT_ERROR, options);
  }

  /** An output that was never set comes before any evolution. */
  private Reading ofImages(int output, double time, String method, Options options) {
    RootReadings readings = new RootReadings(root, options);
    ComplexMatrix stacked = images[output];
    int levels = root.dimension();
    List<ComplexMatrix> each =
        stacked == null
            ? readings.inputs()
            : IntStream.range(0, stacked.rows() / levels)
                .mapToObj(
                    k ->
                        stacked
                            .withRows(1)
                            .columnRange(k * levels * levels, (k + 1) * levels * levels)
                            .withRows(levels))
                .toList();
    return readings.reading(time, method, each, errors[output] + READOUT_ERROR * levels * levels);
  }

  @Override
  public List<String> warnings(double tolerance) {
    return missed("<S>", tolerance, k -> "");
  }
}
