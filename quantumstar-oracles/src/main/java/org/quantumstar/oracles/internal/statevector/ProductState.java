package org.quantumstar.oracles.internal.statevector;

import java.util.List;

/**
 * The few amplitudes of Ψ₀ that are not zero: one for each choice of a {@link Levels.Start} at
 * every node. A pure state with no qubit levels has just one. Immutable.
 */
final class ProductState {
  private final int width;
  private final int[] indices;
  private final double[] re;
  private final double[] im;

  ProductState(StateLayout layout) {
    width = layout.width;
    List<List<Levels.Start>> starts =
        layout.nodes.stream().map(node -> node.levels().starts()).toList();
    indices = new int[starts.stream().mapToInt(List::size).reduce(1, Math::multiplyExact)];
    re = new double[indices.length];
    im = new double[indices.length];
    indices[0] = layout.start(0);
    re[0] = 1;
    for (int node = 0, count = 1; node < starts.size(); count *= starts.get(node++).size()) {
      // The first choice is made last, since it overwrites what the others start from.
      for (int choice = starts.get(node).size() - 1; choice >= 0; choice--) {
        Levels.Start start = starts.get(node).get(choice);
        for (int k = 0, to = choice * count; k < count; k++, to++) {
          double real =
              re[k] * start.amplitude().getReal() - im[k] * start.amplitude().getImaginary();
          im[to] = re[k] * start.amplitude().getImaginary() + im[k] * start.amplitude().getReal();
          re[to] = real;
          indices[to] = indices[k] + start.level() * layout.distance(node);
        }
      }
    }
  }

  /** Writes Ψ₀ into a vector of zeros. */
  void write(double[] state) {
    for (int k = 0; k < indices.length; k++) {
      state[indices[k]] = re[k];
      state[indices[k] + width] = im[k];
    }
  }

  /** Returns the real and imaginary parts of ⟨Ψ₀|ψ⟩. */
  double[] overlap(double[] state) {
    return new double[] {sum(state, false, 0, indices.length), sum(state, true, 0, indices.length)};
  }

  /** Adds pairwise, which keeps the rounding error from growing with the number of terms. */
  private double sum(double[] state, boolean imaginary, int from, int to) {
    if (to - from == 1) {
      double x = state[indices[from]];
      double y = state[indices[from] + width];
      return imaginary ? re[from] * y - im[from] * x : re[from] * x + im[from] * y;
    }
    int middle = (from + to) >>> 1;
    return sum(state, imaginary, from, middle) + sum(state, imaginary, middle, to);
  }
}
