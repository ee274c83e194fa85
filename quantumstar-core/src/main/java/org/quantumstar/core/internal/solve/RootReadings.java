package org.quantumstar.core.internal.solve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.Site;

/**
 * Makes readings from the reduced matrices of a root of any spin. The root starts uncorrelated with
 * the other spins, so ⟨S^a⟩ = Tr[S^a Λ(ρ₀)] and ⟨S^a(t) S^b(0)⟩ = Tr[S^a Λ(S^b ρ₀)] for one linear
 * map Λ. Immutable.
 */
public final class RootReadings {
  private final Options options;
  private final List<ComplexMatrix> observables;
  private final List<Integer> earlyAxes;
  private final List<ComplexMatrix> inputs = new ArrayList<>();
  private final boolean twoLevels;

  public RootReadings(Site root, Options options) {
    this.options = options;
    observables = root.observables().stream().map(ComplexMatrix::of).toList();
    earlyAxes = options.correlators().stream().map(Correlator::earlyAxis).distinct().toList();
    ComplexMatrix state = ComplexMatrix.of(root.values().state());
    inputs.add(state);
    earlyAxes.forEach(axis -> inputs.add(observables.get(axis).times(state)));
    twoLevels = root.dimension() == 2 || !root.qubitLevels().isEmpty();
  }

  /**
   * Returns ρ₀, and then S^b ρ₀ for each axis b that the correlators need. Callers only read them.
   */
  public List<ComplexMatrix> inputs() {
    return Collections.unmodifiableList(inputs);
  }

  /** Returns the reading, given what Λ makes of each of the {@link #inputs}. */
  public Reading reading(double time, String method, List<ComplexMatrix> images, double error) {
    ComplexMatrix state = images.get(0);
    Vector3D spin =
        new Vector3D(
            observables.stream()
                .mapToDouble(s -> s.traceOfProduct(state).getReal() + 0.0)
                .toArray());
    Map<Correlator, Complex> correlators = new LinkedHashMap<>();
    for (Correlator wanted : options.correlators()) {
      ComplexMatrix image = images.get(1 + earlyAxes.indexOf(wanted.earlyAxis()));
      correlators.put(
          wanted, observables.get(wanted.lateAxis()).traceOfProduct(image).add(Complex.ZERO));
    }
    return twoLevels
        ? Reading.of(time, method, spin, correlators, error, options)
        : Reading.ofHigherSpin(
            time,
            method,
            spin,
            state.traceOfProduct(state).getReal(),
            (state.rows() - 1) / 2.0,
            correlators,
            error,
            options);
  }
}
