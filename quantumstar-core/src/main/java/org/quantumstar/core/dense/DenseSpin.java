package org.quantumstar.core.dense;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.FieldMatrix;
import org.quantumstar.core.dense.DenseSystem.Drive;
import org.quantumstar.core.internal.linalg.Cholesky;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/**
 * One spin of a {@link DenseSystem}: its state and its own Hamiltonian, checked as they are read.
 */
final class DenseSpin {
  /** A smaller probability is the rounding of a purer state: this is a few times 2⁻⁵². */
  private static final double NEGLIGIBLE_WEIGHT = 1e-15;

  /** Input may be off by so much, which lets in entries that were written to ten digits. */
  private static final double INPUT_ERROR = 1e-9;

  private final int number;
  private final ComplexMatrix factor;
  private final Drive<FieldMatrix<Complex>> hamiltonian;

  DenseSpin(int number, ComplexMatrix state, Drive<FieldMatrix<Complex>> hamiltonian) {
    if (state.rows() != state.columns()) {
      throw new IllegalArgumentException(
          "the state of spin " + number + " must be square, but is " + state);
    }
    this.number = number;
    this.hamiltonian = hamiltonian;
    factor = Cholesky.factor(state, NEGLIGIBLE_WEIGHT);
    double norm = factor.norm();
    if (!(Math.abs(norm - 1) < INPUT_ERROR
        && factor.times(factor.adjoint()).subtract(state).norm() < INPUT_ERROR)) {
      throw new IllegalArgumentException(
          "the state of spin " + number + " must be Hermitian and positive, with trace 1");
    }
    factor.scale(1 / norm);
  }

  int number() {
    return number;
  }

  int levels() {
    return factor.rows();
  }

  /** Returns the F with ρ = F·F† that has the fewest columns. */
  ComplexMatrix factor() {
    return factor;
  }

  /** Returns the initial state ρ. */
  ComplexMatrix density() {
    return factor.times(factor.adjoint());
  }

  /** Returns the spin's own Hamiltonian, made exactly Hermitian. */
  ComplexMatrix hamiltonian(int panel, double fraction) {
    ComplexMatrix given = ComplexMatrix.of(hamiltonian.at(panel, fraction));
    if (given.rows() != levels() || given.columns() != levels()) {
      throw fault(panel, fraction, "is " + given + ", but the spin has " + levels() + " levels");
    }
    double size = given.largestRowSum();
    if (!Double.isFinite(size)) {
      throw fault(panel, fraction, "is not finite");
    }
    ComplexMatrix excess = given.adjoint().subtract(given);
    if (excess.largestRowSum() > INPUT_ERROR * (1 + size)) {
      throw fault(panel, fraction, "is not Hermitian");
    }
    return given.add(0.5, excess);
  }

  private IllegalArgumentException fault(int panel, double fraction, String what) {
    return new IllegalArgumentException(
        "at "
            + fraction
            + " of panel "
            + panel
            + ", the Hamiltonian of spin "
            + number
            + " "
            + what);
  }
}
