package org.quantumstar.tensornet.internal.mpo;

import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.Pauli;
import org.quantumstar.core.internal.circuit.PhaseUnwrapper;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/** The path of time along which a circuit is contracted, and what that makes of a spin. */
public enum Contour {
  /** Forward only, for Tr[ρ₀ U]. A spin has two levels, and a mixed one an idle partner. */
  OPEN(OperatorBasis.SPIN, 1) {
    @Override
    public ComplexMatrix gate(ComplexMatrix unitary) {
      return unitary;
    }

    @Override
    public ComplexMatrix ket(Gates spin) {
      return spin.states();
    }

    @Override
    public ComplexMatrix bra(Gates spin) {
      return spin.states().conjugate();
    }

    @Override
    public PhaseUnwrapper unwrapper(Gates spin, Slicing slicing, double copies) {
      return PhaseUnwrapper.of(spin, slicing, copies, false);
    }
  },

  /**
   * Forward and back, folded onto one axis, for U ρ₀ U†. A spin's four levels are the components of
   * ρ = ½ Σ r_a σ_a, with σ_0 = 1. All tensors are then real, so no truncation can make ρ other
   * than Hermitian.
   */
  FOLDED(new OperatorBasis(2, 2), 3) {
    @Override
    public ComplexMatrix gate(ComplexMatrix unitary) {
      return Pauli.transfer(unitary);
    }

    @Override
    public ComplexMatrix ket(Gates spin) {
      double[] n = spin.bloch();
      return ComplexMatrix.of(4, 1, 1, 0, n[0], 0, n[1], 0, n[2], 0).realPart();
    }

    @Override
    public ComplexMatrix bra(Gates spin) {
      return ComplexMatrix.identity(4).columnRange(0, 1).realPart();
    }

    /** There is no phase to follow. */
    @Override
    public PhaseUnwrapper unwrapper(Gates spin, Slicing slicing, double copies) {
      return PhaseUnwrapper.empty(slicing);
    }
  };

  @SuppressWarnings("ImmutableEnumChecker") // A basis is never written after it is made.
  private final OperatorBasis basis;

  private final int chainCount;

  Contour(OperatorBasis basis, int chainCount) {
    this.basis = basis;
    this.chainCount = chainCount;
  }

  /**
   * Returns how many chains may reach the root side by side. Folded bonds grow so fast that it pays
   * to leave the last products out: a {@link RootContraction} through three chains costs less than
   * a merge.
   */
  public int chainCount() {
    return chainCount;
  }

  OperatorBasis basis() {
    return basis;
  }

  /** Returns what a unitary does to the levels of its spins. */
  public abstract ComplexMatrix gate(ComplexMatrix unitary);

  /** Returns a spin's initial state, with a column for each level of its idle partner. */
  public abstract ComplexMatrix ket(Gates spin);

  /** Returns the components of the bra that a spin ends in, in the same shape. */
  public abstract ComplexMatrix bra(Gates spin);

  /** Returns the guide to the phase of so many copies of a spin that is not the root. */
  public abstract PhaseUnwrapper unwrapper(Gates spin, Slicing slicing, double copies);
}
