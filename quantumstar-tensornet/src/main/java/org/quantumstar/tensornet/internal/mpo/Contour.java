package org.quantumstar.tensornet.internal.mpo;

import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.Pauli;
import org.quantumstar.core.internal.circuit.PhaseUnwrapper;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/** The time contour on which a circuit is contracted. It sets the form of gates and states. */
public enum Contour {
  /**
   * Forward only, for A = Tr[ρ₀ U]. A spin has two levels. A mixed spin is purified by an ancilla,
   * on which no gate acts.
   */
  OPEN,

  /**
   * Forward and back, folded onto one axis, for U ρ₀ U†. A spin's four levels are the components of
   * ρ = ½ Σ r_a σ_a, with σ_0 = 1. All tensors are then real, so ρ stays Hermitian under
   * truncation.
   */
  FOLDED;

  private static final OperatorBasis FOLDED_BASIS = new OperatorBasis(2, 2);

  /**
   * Returns how many separate chains may reach the root. Folded bonds grow so fast that a {@link
   * RootContraction} through three chains costs less than their product.
   */
  public int chainCount() {
    return this == OPEN ? 1 : 3;
  }

  OperatorBasis basis() {
    return this == OPEN ? OperatorBasis.SPIN : FOLDED_BASIS;
  }

  /** Returns the matrix by which a unitary acts on the levels of its spins. */
  public ComplexMatrix gate(ComplexMatrix unitary) {
    return this == OPEN ? unitary : Pauli.transfer(unitary);
  }

  /** Returns a spin's initial state, with a column for each level of its ancilla. */
  public ComplexMatrix ket(Gates spin) {
    if (this == OPEN) {
      return spin.states();
    }
    double[] n = spin.bloch();
    return ComplexMatrix.of(4, 1, 1, 0, n[0], 0, n[1], 0, n[2], 0).realPart();
  }

  /** Returns the components of a spin's final bra, in the same shape. Folded, it is the trace. */
  public ComplexMatrix bra(Gates spin) {
    return this == OPEN
        ? spin.states().conjugate()
        : ComplexMatrix.identity(4).columnRange(0, 1).realPart();
  }

  /** Returns the unwrapper for copies of a spin below the root. A folded contour has no phase. */
  public PhaseUnwrapper unwrapper(Gates spin, Slicing slicing, double copies) {
    return this == OPEN
        ? PhaseUnwrapper.of(spin, slicing, copies, false)
        : PhaseUnwrapper.empty(slicing);
  }
}
