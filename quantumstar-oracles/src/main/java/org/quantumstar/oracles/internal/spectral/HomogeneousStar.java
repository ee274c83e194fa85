package org.quantumstar.oracles.internal.spectral;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.model.Model;
import org.quantumstar.oracles.internal.BlochMap;
import org.quantumstar.oracles.internal.BlochSeries;

/**
 * The homogeneous star H = λ S₀·L, Eq. (22) of the paper, solved from the leaves' {@link
 * SectorMoments}. In a sector of N = 2j + 1 levels, Q = (1 + 4 S₀·L)/N is ±1, and H = λ(NQ − 1)/4
 * has just two energies. The sum over sectors is the paper's Eq. (55).
 *
 * @param sector makes the sector of each number below the count
 * @param error a bound on the error in the sectors' weights and moments, all together
 */
record HomogeneousStar(
    int count, IntFunction<SectorMoments> sector, double coupling, double error) {
  /** Returns about how many operations it takes to read so many sectors at a number of times. */
  static double cost(double sectors, double times) {
    return 200 * sectors * times;
  }

  /** Returns the spectrum for a root with the Bloch vector r, where ⟨Q⟩ = (1 + 2 r·⟨L⟩)/N. */
  Spectrum spectrum(Vector3D root) {
    double[] energies = new double[2 * count];
    double[] weights = new double[energies.length];
    double energyError = 0;
    for (int k = 0; k < count; k++) {
      SectorMoments one = sector.apply(k);
      double q = (one.weight() + 2 * root.dotProduct(one.spin())) / one.levels();
      energies[2 * k] = coupling * (one.levels() - 1) / 4;
      energies[2 * k + 1] = -coupling * (one.levels() + 1) / 4;
      weights[2 * k] = (one.weight() + q) / 2;
      weights[2 * k + 1] = (one.weight() - q) / 2;
      energyError += 4 * ROUNDING * Math.abs(one.weight() * energies[2 * k + 1]);
    }
    return new Spectrum(energies, weights, error, energyError);
  }

  /**
   * Returns the root's series. With φ = λNt/4, a sector adds to the Bloch vector r
   *
   * <pre>sin 2φ·2⟨L⟩ × r/N + sin²φ·[(2 − 2N²) r + 8⟨L⟩ + 4⟨L (L·r) + (L·r) L⟩]/N².</pre>
   */
  BlochSeries blochSeries(Model model) {
    BlochSeries series = new BlochSeries(model);
    BlochMap[] changes = new BlochMap[series.size()];
    Arrays.fill(changes, BlochMap.ZERO);
    double rate = 0;
    for (int k = 0; k < count; k++) {
      SectorMoments one = sector.apply(k);
      double n = one.levels();
      BlochMap precession =
          BlochMap.of(one.spin().scalarMultiply(2 / n)::crossProduct, Vector3D.ZERO);
      BlochMap exchange =
          BlochMap.of(
              r ->
                  new Vector3D(
                      (2 / (n * n) - 2) * one.weight(), r, 4 / (n * n), one.square().apply(r)),
              one.spin().scalarMultiply(8 / (n * n)));
      for (int output = 0; output < changes.length; output++) {
        double angle = coupling * n * series.time(output) / 4;
        double sin = Math.sin(angle);
        changes[output] =
            changes[output].plus(2 * sin * Math.cos(angle), precession).plus(sin * sin, exchange);
      }
      rate += Math.abs(one.weight() * coupling) * n;
    }
    for (int output = 0; output < changes.length; output++) {
      double time = series.time(output);
      series.set(
          output,
          BlochMap.IDENTITY.plus(1, changes[output]),
          time == 0 ? 0 : 2 * error + ROUNDING * rate * time);
    }
    return series;
  }
}
