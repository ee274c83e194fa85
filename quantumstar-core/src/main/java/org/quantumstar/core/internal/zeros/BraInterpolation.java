package org.quantumstar.core.internal.zeros;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;

/**
 * The final bra of n identical spins, as a sum of n + 1 bras that have no pole.
 *
 * <p>One spin's bra is τ⟨φ| + w⟨φ⊥|, where φ is its evolved ket. At fixed w, A is a polynomial of
 * degree n in τ, so its values at n + 1 nodes on the unit circle give it at the true τ, however
 * small. For one spin the nodes are ±i. At a zero in a static field, these make the bras the
 * field's two eigenstates, whose interference the zero is.
 *
 * @param amplitude the true τ
 * @param copies n
 */
record BraInterpolation(Complex amplitude, int copies) {
  int size() {
    return copies + 1;
  }

  /** Returns the τ of one of the bras. */
  Complex node(int j) {
    return ComplexUtils.polar2Complex(1, Math.PI / 2 + 2 * Math.PI * j / size());
  }

  /** Returns Lagrange's weight for that bra, Σ_m (τ/τ_j)^m / (n + 1). */
  Complex weight(int j) {
    Complex ratio = amplitude.divide(node(j));
    Complex sum = Complex.ZERO;
    for (int m = 0; m <= copies; m++) {
      sum = sum.multiply(ratio).add(1);
    }
    return sum.divide(size());
  }
}
