package org.quantumstar.core.internal.spin;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.time.NodeVector;

/**
 * A spin in the basis (ψ, ψ⊥) of its initial state: its operators are S(t) = Σ axes_k(t) σ_k, and
 * the weak average of a product is its trace with W = ρ P(T)/τ = (1 + w·σ)/2.
 *
 * @param axes three vector functions, laid out by {@link NodeVector#index}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in hot loops.
public record PauliForm(ComplexArray[] axes, Complex[] w) {
  /** Undoes the changes of basis from panel to panel, in the pure state of ψ. */
  static PauliForm of(PureStateFrame frame, InitialState state) {
    ComplexArray[] axes = ComplexArray.several(3, 3 * NODES * frame.panels.size());
    // ψ⊥ has the components (along, across) in a panel's basis.
    Complex along = Complex.ZERO;
    double across = 1;
    for (int p = 0; p < frame.panels.size(); p++) {
      FramePanel panel = frame.panels.get(p);
      for (int k = 0; k < 6 * NODES; k += 2) {
        Complex own = entry(panel.diagonal, k);
        Complex lower = entry(panel.lower, k).divide(across);
        Complex diagonal = own.subtract(along.multiply(lower));
        Complex upper =
            entry(panel.upper, k).multiply(across).add(along.multiply(own.add(diagonal)));
        int i = NodeVector.index(p, k / 2 % 3, k / 6);
        axes[0].set(i, upper.add(lower).divide(2));
        axes[1].set(i, upper.subtract(lower).multiply(Complex.I).divide(2));
        axes[2].set(i, diagonal);
      }
      along = along.add(panel.shear.multiply(across));
      across *= panel.shrink;
    }
    Spinor[] bras = {state.spinor(), state.spinor().orthogonal()};
    Complex[][] closing = new Complex[2][2];
    for (int row = 0; row < 2; row++) {
      double weight = state.weight(row);
      closing[row][0] = bras[row].overlap(frame.ket).multiply(weight);
      Complex aside = bras[row].overlap(frame.ket.orthogonal()).multiply(weight * across);
      closing[row][1] = closing[row][0].multiply(along).add(aside);
    }
    Complex trace = closing[0][0].add(closing[1][1]);
    return new PauliForm(
        axes,
        new Complex[] {
          closing[0][1].add(closing[1][0]).divide(trace),
          closing[0][1].subtract(closing[1][0]).multiply(Complex.I).divide(trace),
          closing[0][0].subtract(closing[1][1]).divide(trace)
        });
  }

  /** Returns an entry of X from that of −i X. */
  private static Complex entry(double[] entries, int k) {
    return new Complex(-entries[k + 1], entries[k]);
  }
}
