package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import org.quantumstar.core.internal.time.Gauss;

/**
 * A spin as its parent feels it on the closed contour: through the field Σ f_k(t) σ_k, where its
 * own Pauli matrices have the means (0, 0, polarization). Nobody writes to the arrays.
 *
 * @param axes the three f_k = K(t) R(t) e_k/2, per panel length and laid out by {@link
 *     SpinField#index}, where R is the spin's rotation and the e_k are right-handed
 * @param weight how many spins it stands for
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in hot loops.
public record Source(double[][] axes, double polarization, double weight) {
  /** Returns about ∫|f| over the window, for one copy. */
  public double turn() {
    double turn = 0;
    for (int first = 0; first < axes[0].length; first += 3 * NODES) {
      double square = 0;
      for (double[] axis : axes) {
        for (int i = 0; i < 3 * NODES; i++) {
          square += Gauss.WEIGHTS[i % NODES] * axis[first + i] * axis[first + i];
        }
      }
      turn += Math.sqrt(square);
    }
    return turn;
  }

  /** Returns the same spin, standing for another number of them. */
  public Source withWeight(double copies) {
    return new Source(axes, polarization, copies);
  }
}
