package org.quantumstar.oracles.internal.secular;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.Arrays;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.HermitianEigen;

/**
 * A constant Hamiltonian H = V·diag(E)·V†.
 *
 * @param energies E
 * @param vectors V
 * @param inverse V†
 * @param norm the largest |E|
 */
@SuppressWarnings("ArrayRecordComponent")
record Eigenbasis(double[] energies, ComplexMatrix vectors, ComplexMatrix inverse, double norm) {
  static Eigenbasis of(ComplexMatrix hamiltonian) {
    HermitianEigen eigen = HermitianEigen.of(hamiltonian);
    double[] energies = eigen.values();
    double norm = 0;
    for (double energy : energies) {
      norm = Math.max(norm, Math.abs(energy));
    }
    return new Eigenbasis(energies, eigen.vectors(), eigen.vectors().adjoint(), norm);
  }

  /** Returns exp(−iE·fraction·u) for each energy. */
  ComplexSamples[] waves(Phases phases, double fraction) {
    ComplexSamples[] waves = new ComplexSamples[energies.length];
    Arrays.setAll(waves, j -> ComplexSamples.wave(phases, -energies[j] * fraction));
    return waves;
  }

  /** Returns diag(exp(−iE·time))·matrix. */
  ComplexMatrix turn(double time, ComplexMatrix matrix) {
    ComplexMatrix turned = new ComplexMatrix(matrix.rows(), matrix.columns());
    for (int j = 0; j < energies.length; j++) {
      double cos = Math.cos(energies[j] * time);
      double sin = Math.sin(energies[j] * time);
      for (int k = 0; k < matrix.columns(); k++) {
        double re = matrix.re(j, k);
        double im = matrix.im(j, k);
        turned.add(j, k, cos * re + sin * im, cos * im - sin * re);
      }
    }
    return turned;
  }

  /**
   * Returns the error of a state after a time that is itself rounded. On d levels, V is unitary to
   * a few d roundings, and diagonalises a matrix within a few d roundings of H. {@code
   * HigherLeavesTest} checks the factors against closed forms.
   */
  double error(double time, double timeError) {
    return 4 * energies.length * ROUNDING
        + norm * (timeError + 2 * energies.length * ROUNDING * time);
  }
}
