package org.quantumstar.core.internal.cluster;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.HermitianEigen;
import org.quantumstar.core.internal.recipe.HashRandom;

/**
 * A sampled level m_j for each spin of a bath, along the axis n_j of its own field. Through a bond
 * that is not inside its cluster, spin i then feels the Ising field (n_iᵀ K n_j) m_j along n_i. The
 * spins of a cluster keep their true state, so a cluster that holds the whole bath is exact.
 * Immutable.
 */
final class BathState {
  private final SpinBath bath;
  private final double[] levels;
  private final double[] fields;

  private BathState(SpinBath bath, double[] levels) {
    this.bath = bath;
    this.levels = levels;
    fields = new double[levels.length];
  }

  /** Returns the state of the plain expansion, which gives no field. */
  static BathState none(SpinBath bath) {
    return new BathState(bath, new double[bath.size()]);
  }

  /**
   * Returns the states of a bath by their number. Each depends only on the seed and that number.
   */
  static IntFunction<BathState> sampler(SpinBath bath, long seed) {
    long key = HashRandom.key(seed, "cce", "bath-states");
    double[][] weights = bath.spins().stream().map(BathState::populations).toArray(double[][]::new);
    return number -> {
      double[] levels = new double[bath.size()];
      Arrays.setAll(
          levels,
          spin ->
              level(
                  weights[spin],
                  HashRandom.uniform(
                      key, HashRandom.absorb(HashRandom.absorb(0, number), spin), 0)));
      BathState state = new BathState(bath, levels);
      for (SpinBath.Pair pair : bath.pairs()) {
        state.fields[pair.first()] += state.fieldFrom(pair, pair.second());
        state.fields[pair.second()] += state.fieldFrom(pair, pair.first());
      }
      return state;
    };
  }

  /** Returns the weights of the levels m = −I, …, I along a spin's axis. */
  private static double[] populations(SpinBath.Member spin) {
    HermitianEigen eigen = HermitianEigen.of(spin.along());
    ComplexMatrix state = eigen.vectors().adjoint().times(spin.state()).times(eigen.vectors());
    double[] weights = new double[spin.dimension()];
    for (int k = 0; k < weights.length; k++) {
      weights[(int) Math.round(eigen.values()[k] + spin.size() / 2.0)] = state.re(k, k);
    }
    return weights;
  }

  private static double level(double[] weights, double uniform) {
    int k = 0;
    for (double sum = weights[0]; sum < uniform && k + 1 < weights.length; sum += weights[k]) {
      k++;
    }
    return k - (weights.length - 1) / 2.0;
  }

  /** Returns the field on a spin through all its bonds. */
  double fieldOn(int spin) {
    return fields[spin];
  }

  /** Returns the field that one end of a bond puts on the other. */
  double fieldFrom(SpinBath.Pair pair, int source) {
    double[] first = bath.spin(pair.first()).axis();
    double[] second = bath.spin(pair.second()).axis();
    double ising = 0;
    for (int k = 0; k < 9; k++) {
      ising += first[k / 3] * pair.coupling()[k] * second[k % 3];
    }
    return ising * levels[source];
  }
}
