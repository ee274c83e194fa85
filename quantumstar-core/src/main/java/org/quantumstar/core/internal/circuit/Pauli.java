package org.quantumstar.core.internal.circuit;

import java.util.List;
import java.util.stream.Stream;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.SpinMatrices;

/**
 * Maps of density matrices, written for the components of ρ = ½ Σ r_a σ_a, with σ_0 = 1. They are
 * real: Λ_ab = Tr[σ_a Λ(σ_b)]/Tr 1.
 */
public final class Pauli {
  private static final List<ComplexMatrix> PAULIS =
      Stream.concat(
              Stream.of(ComplexMatrix.identity(2)),
              Stream.of(0, 1, 2).map(axis -> SpinMatrices.along(axis).scale(2)))
          .toList();

  private static final ComplexMatrix ONE_SPIN = asColumns(PAULIS);

  private static final ComplexMatrix TWO_SPINS =
      asColumns(PAULIS.stream().flatMap(parent -> PAULIS.stream().map(parent::kron)).toList());

  private Pauli() {}

  private static ComplexMatrix asColumns(List<ComplexMatrix> operators) {
    return operators.stream()
        .map(operator -> operator.withRows(operators.size()))
        .reduce(ComplexMatrix::beside)
        .orElseThrow();
  }

  /** Returns the map ρ → U ρ U† of one spin or two. */
  public static ComplexMatrix transfer(ComplexMatrix unitary) {
    ComplexMatrix paulis = unitary.rows() == 2 ? ONE_SPIN : TWO_SPINS;
    ComplexMatrix both = unitary.kron(unitary.copy().conjugate());
    return paulis.adjoint().times(both).times(paulis).scale(1.0 / unitary.rows()).realPart();
  }

  /**
   * Returns a spin's map, from the state that it makes of (|00⟩ + |11⟩)/√2. The idle partner's
   * level is the slower index.
   */
  public static ComplexMatrix map(ComplexMatrix pair) {
    ComplexMatrix map = TWO_SPINS.adjoint().times(pair.withRows(16)).withRows(4);
    // The partner holds the transpose of what went in, which changes the sign of σ_y.
    map.scaleRow(2, -1);
    return map.transpose().realPart();
  }
}
