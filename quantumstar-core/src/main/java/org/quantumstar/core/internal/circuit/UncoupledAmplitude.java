package org.quantumstar.core.internal.circuit;

import java.util.Arrays;
import java.util.List;

/**
 * The return amplitude τ = Tr[ρ₀U] of one spin under its own Hamiltonian and kicks alone, at every
 * node.
 */
abstract sealed class UncoupledAmplitude permits SpinHalfAmplitude, AnySpinAmplitude {
  final double[] re;
  final double[] im;

  /** The change of phase across each layer. */
  final double[] advance;

  /** About how near τ comes to zero within each layer. */
  final double[] nearest;

  UncoupledAmplitude(int layers) {
    re = new double[layers + 1];
    im = new double[layers + 1];
    advance = new double[layers];
    nearest = new double[layers];
    re[0] = 1;
    Arrays.fill(nearest, 1);
  }

  /** Follows a spin, with each slice cut into so many steps. */
  static UncoupledAmplitude of(Gates gates, List<Slice> slices, int steps) {
    UncoupledAmplitude path =
        gates.isSpinHalf()
            ? new SpinHalfAmplitude(gates, slices.size())
            : new AnySpinAmplitude(gates, slices.size());
    for (int k = 0; k < slices.size(); k++) {
      Slice slice = slices.get(k);
      if (slice.reversed()) {
        path.kick(slice, k);
      }
      double step = slice.width() / steps;
      for (int s = 0; s < steps && step > 0; s++) {
        double offset = slice.exact() ? 0 : (s + 0.5 - steps / 2.0) * step;
        path.evolve(slice.time() + offset, step, k);
      }
      if (!slice.reversed()) {
        path.kick(slice, k);
      }
      path.re[k + 1] = path.real();
      path.im[k + 1] = path.imaginary();
    }
    return path;
  }

  /**
   * Applies the kicks of a layer, if it has any, and updates its {@link #advance} and {@link
   * #nearest}.
   */
  abstract void kick(Slice slice, int layer);

  /** The same for a step under the Hamiltonian at one time. */
  abstract void evolve(double time, double duration, int layer);

  /** Returns Re τ so far. */
  abstract double real();

  /** Returns Im τ so far. */
  abstract double imaginary();

  /** Returns the change of log|τ| across a layer, or 0 if it starts or ends at a zero. */
  double growth(int layer) {
    double from = re[layer] * re[layer] + im[layer] * im[layer];
    double to = re[layer + 1] * re[layer + 1] + im[layer + 1] * im[layer + 1];
    return from == 0 || to == 0 ? 0 : Math.log(to / from) / 2;
  }

  /** Returns the largest distance between two paths at a node. */
  double distanceTo(UncoupledAmplitude other) {
    double largest = 0;
    for (int k = 0; k < re.length; k++) {
      largest = Math.max(largest, Math.abs(re[k] - other.re[k]) + Math.abs(im[k] - other.im[k]));
    }
    return largest;
  }
}
