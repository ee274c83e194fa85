package org.quantumstar.oracles.internal.statevector;

/**
 * The few amplitudes of Ψ₀ that are not zero: one for each choice of a multiplet at every node. A
 * pure state has just one. Immutable.
 */
final class ProductState {
  private final int width;
  private final int[] indices;
  private final double[] amplitudes;

  ProductState(StateLayout layout) {
    width = layout.width;
    int count = 1;
    for (Node node : layout.nodes) {
      count *= node.levels().multiplets();
    }
    indices = new int[count];
    amplitudes = new double[count];
    for (int k = 0; k < count; k++) {
      indices[k] = layout.start(0);
      amplitudes[k] = 1;
      for (int node = 0, rest = k; node < layout.nodes.size(); node++) {
        Levels levels = layout.nodes.get(node).levels();
        int multiplet = rest % levels.multiplets();
        rest /= levels.multiplets();
        indices[k] += levels.start(multiplet) * layout.distance(node);
        amplitudes[k] *= levels.amplitude(multiplet);
      }
    }
  }

  /** Writes Ψ₀ into a vector of zeros. */
  void write(double[] state) {
    for (int k = 0; k < indices.length; k++) {
      state[indices[k]] = amplitudes[k];
    }
  }

  /** Returns the real and imaginary parts of ⟨Ψ₀|ψ⟩. */
  double[] overlap(double[] state) {
    return new double[] {sum(state, 0, 0, indices.length), sum(state, width, 0, indices.length)};
  }

  /** Adds pairwise, which keeps the rounding error from growing with the number of terms. */
  private double sum(double[] state, int part, int from, int to) {
    if (to - from == 1) {
      return amplitudes[from] * state[indices[from] + part];
    }
    int middle = (from + to) >>> 1;
    return sum(state, part, from, middle) + sum(state, part, middle, to);
  }
}
