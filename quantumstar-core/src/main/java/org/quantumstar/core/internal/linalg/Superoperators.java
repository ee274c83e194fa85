package org.quantumstar.core.internal.linalg;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * Linear maps of an n × n matrix ρ, as n² × n² matrices on its entries. The entry ρ_ab has the
 * place a·n + b.
 */
public final class Superoperators {
  private Superoperators() {}

  /** Returns the map ρ → A ρ B†. */
  public static ComplexMatrix sandwich(ComplexMatrix left, ComplexMatrix right) {
    return left.kron(right.copy().conjugate());
  }

  /** Returns the map ρ → −i[H, ρ] + Σ_L (L ρ L† − ½{L†L, ρ}) of Lindblad's equation. */
  public static ComplexMatrix lindblad(ComplexMatrix hamiltonian, List<ComplexMatrix> jumps) {
    int n = hamiltonian.rows();
    ComplexMatrix generator = new ComplexMatrix(n, n).addRows(0, Complex.I.negate(), hamiltonian);
    jumps.forEach(jump -> generator.add(-0.5, jump.adjoint().times(jump)));
    ComplexMatrix one = ComplexMatrix.identity(n);
    ComplexMatrix map = sandwich(generator, one).add(1, sandwich(one, generator));
    jumps.forEach(jump -> map.add(1, sandwich(jump, jump)));
    return map;
  }
}
