package org.quantumstar.tensornet.internal.mpo;

import java.util.function.IntFunction;
import org.quantumstar.core.internal.circuit.FoldedGates;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.Pauli;
import org.quantumstar.core.internal.circuit.PhaseUnwrapper;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.model.Site;

/** The time contour on which a circuit is contracted. It sets the form of gates and states. */
public enum Contour {
  /**
   * Forward only, for A = Tr[ρ₀ U]. A spin has its q = 2S + 1 levels. A mixed spin is purified by
   * an ancilla, on which no gate acts.
   */
  OPEN,

  /**
   * Forward and back, folded onto one axis, for U ρ₀ U† or any channel. A spin's q² levels are the
   * components of ρ in the basis of {@link Pauli}. All tensors are then real, so ρ stays Hermitian
   * under truncation.
   */
  FOLDED;

  /**
   * Returns how many separate chains may reach the root. Folded bonds grow so fast that a {@link
   * RootContraction} through three chains costs less than their product.
   */
  public int chainCount() {
    return this == OPEN ? 1 : 3;
  }

  /** Returns the levels that a spin has on this contour, if it has so many of its own. */
  public int levels(int dimension) {
    return this == OPEN ? dimension : dimension * dimension;
  }

  /** Returns the basis of the chains that act on a spin. */
  OperatorBasis basis(Site retained) {
    return OperatorBasis.of(levels(retained.dimension()));
  }

  /** Returns the matrix by which a unitary on one spin acts on its levels. */
  public ComplexMatrix gate(ComplexMatrix unitary) {
    return this == OPEN ? unitary : Pauli.of(unitary.rows()).transfer(unitary);
  }

  /**
   * Returns each slice's gate on a spin and its parent, whose level is the slower index. Chains do
   * not assume that it is unitary, only that a folded one keeps the trace.
   */
  public IntFunction<ComplexMatrix> pairs(Gates spin, Slicing slicing) {
    if (this == OPEN) {
      return slice -> spin.pair(slicing.slices().get(slice));
    }
    FoldedGates channels = new FoldedGates(spin);
    return slice -> channels.pair(slicing.slices().get(slice));
  }

  /** Returns a spin's initial state, with a column for each level of its ancilla. */
  public ComplexMatrix ket(Gates spin) {
    return this == OPEN ? spin.states() : spin.components();
  }

  /** Returns the components of a spin's final bra, in the same shape. Folded, it is the trace. */
  public ComplexMatrix bra(Gates spin) {
    return this == OPEN
        ? spin.states().conjugate()
        : ComplexMatrix.identity(levels(spin.levels())).columnRange(0, 1).realPart();
  }

  /** Returns the unwrapper for copies of a spin below the root. A folded contour has no phase. */
  public PhaseUnwrapper unwrapper(Gates spin, Slicing slicing, double copies) {
    return this == OPEN
        ? PhaseUnwrapper.of(spin, slicing, copies, false)
        : PhaseUnwrapper.empty(slicing);
  }
}
