package org.quantumstar.core.dense;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.quantumstar.core.dense.DenseSystem.Drive;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/** Shorthands for the tests of the dense solver. */
final class DenseFixtures {
  static final double TOLERANCE = 1e-11;

  private DenseFixtures() {}

  /** Returns b·S. */
  static FieldMatrix<Complex> field(int levels, double x, double y, double z) {
    List<FieldMatrix<Complex>> spin = DenseSystem.spinOperators(levels);
    return times(x, spin.get(0)).add(times(y, spin.get(1))).add(times(z, spin.get(2)));
  }

  static FieldMatrix<Complex> times(double factor, FieldMatrix<Complex> matrix) {
    return matrix.scalarMultiply(new Complex(factor));
  }

  static FieldMatrix<Complex> diagonal(double... entries) {
    return MatrixUtils.createFieldDiagonalMatrix(
        Arrays.stream(entries).mapToObj(Complex::new).toArray(Complex[]::new));
  }

  /** Returns the state m = S. */
  static FieldMatrix<Complex> up(int levels) {
    return diagonal(Arrays.copyOf(new double[] {1}, levels));
  }

  /** Returns the state of a spin ½ with this ⟨S⟩. */
  static FieldMatrix<Complex> withMean(double x, double y, double z) {
    return diagonal(0.5, 0.5).add(field(2, 2 * x, 2 * y, 2 * z));
  }

  static ComplexMatrix random(int rows, int columns, Random random) {
    return ComplexMatrix.of(rows, columns, random.doubles(2L * rows * columns, -1, 1).toArray());
  }

  static FieldMatrix<Complex> randomState(int levels, int rank, Random random) {
    ComplexMatrix factor = random(levels, rank, random);
    factor.scale(1 / factor.norm());
    return factor.times(factor.adjoint()).toFieldMatrix();
  }

  /** Returns exp(−iH). */
  static ComplexMatrix exponential(FieldMatrix<Complex> hamiltonian) {
    return ComplexMatrix.of(hamiltonian.scalarMultiply(Complex.I.negate())).exp();
  }

  /** Solves one spin on one panel, with a node at its end. */
  static DenseEvolution alone(FieldMatrix<Complex> state, Drive<FieldMatrix<Complex>> hamiltonian) {
    DenseSystem system = new DenseSystem(1);
    system.addSpin(state, hamiltonian);
    return system.evolve(new double[] {1}, TOLERANCE);
  }

  /** Returns κ between two places, each given as its panel, node and axis. */
  static Complex kernel(Moments moments, int[] late, int[] early) {
    Complex sum = Complex.ZERO;
    for (int mode = 0; mode < moments.rank(); mode++) {
      Complex u = moments.late(mode, late[0], late[1], late[2]);
      sum = sum.add(u.multiply(moments.early(mode, early[0], early[1], early[2])));
    }
    return sum;
  }

  static void assertClose(Complex actual, Complex expected, double distance) {
    assertThat(actual.subtract(expected).abs())
        .as("%s against %s", actual, expected)
        .isLessThanOrEqualTo(distance);
  }

  /** Checks log τ to within the evolution's own error, which must be small. */
  static void assertLogAmplitude(DenseEvolution evolution, double logModulus, double phase) {
    assertThat(evolution.error()).isLessThan(1e-9);
    assertClose(
        evolution.logAmplitude(),
        new Complex(logModulus, phase),
        evolution.error() / Math.exp(logModulus));
  }
}
