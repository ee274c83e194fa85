package org.quantumstar.oracles.internal.lindblad;

import java.util.List;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/**
 * Reads the reduced matrices of some spins, as their components one after another. They are
 * components of ρ itself, times √(D/d).
 *
 * <p>The evolution does not lengthen an error in the trace norm, which is at most √D times the
 * length of its components. So an error of length δ, made at any time, moves ⟨S⟩ by at most S√D·δ.
 */
record ReducedMatrices(DensityLayout layout, List<Integer> spins) {
  /** Takes the numbers at an output, with the error of the values that are made from them. */
  @FunctionalInterface
  interface Sink {
    void accept(int output, double[] numbers, double error);
  }

  double[] read(double[] state) {
    double[] numbers = new double[start(spins.size())];
    int next = 0;
    for (int spin : spins) {
      double factor = Math.sqrt(Math.sqrt((double) layout.size() / layout.size(spin)));
      for (int k = 0; k < layout.size(spin); k++) {
        numbers[next++] = factor * state[layout.start(0) + k * layout.distance(spin)];
      }
    }
    return numbers;
  }

  private int start(int index) {
    int start = 0;
    for (int k = 0; k < index; k++) {
      start += layout.size(spins.get(k));
    }
    return start;
  }

  /** Returns the matrix of one of the spins that were read. */
  ComplexMatrix matrix(double[] numbers, int index) {
    return layout.basis(spins.get(index)).matrix(numbers, start(index));
  }

  /** Returns the error of a value, per length of the error in the components. */
  double sensitivity() {
    return (levels() - 1) / 2.0 * Math.sqrt(Math.sqrt((double) layout.size()));
  }

  /** Returns the error of a value, per error in ∫G dt. No state has a trace norm above √d. */
  double gain() {
    return (levels() - 1) / 2.0 * Math.sqrt(levels());
  }

  private int levels() {
    return spins.stream().mapToInt(spin -> layout.sites.get(spin).dimension()).max().orElseThrow();
  }
}
