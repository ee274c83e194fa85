package org.quantumstar.core.dense;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.polynomials.PolynomialsUtils;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/**
 * A Hamiltonian on −1 ≤ s ≤ 1 as a polynomial Σ H_j s^j, from its values at Chebyshev points. The
 * points include both ends, so a jump anywhere between them shows.
 *
 * @param powers the Hermitian matrices H_j. A static Hamiltonian has only one.
 * @param error an estimate of ∫‖H − fit‖ ds, which bounds the harm to the propagator
 * @param converged whether the error is within the tolerance, or is the drives' own rounding
 */
record HamiltonianFit(List<ComplexMatrix> powers, double error, boolean converged) {
  /** The degree of the interpolant. It resolves a radian of a sine each way to 10⁻¹³. */
  private static final int DEGREE = 16;

  /**
   * The last so many coefficients only measure the error. Four, since symmetry can void every other
   * one.
   */
  private static final int TAIL = 4;

  /**
   * A tail below this share of the drive's variation is rounding, if it does not fall. A time t is
   * rounded by 10⁻¹⁶ t, so this allows for steps as short as 10⁻⁷ t.
   */
  private static final double NOISE = 1e-9;

  /**
   * A tail does not fall if it is above this share of the coefficients just before it. A series
   * that falls steadily to {@link #NOISE} has 0.002 there, and noise has about 1.
   */
  private static final double PLATEAU = 0.1;

  /**
   * The error for each unit of the coefficients left out: 2 for the length of the interval, times 2
   * for the higher ones, which the points cannot see and which are taken to be no larger.
   */
  private static final double ERROR_PER_COEFFICIENT = 4;

  /** The points are cos(πk/DEGREE), and T_j is cos(πjk/DEGREE) at them. */
  private static final double[] COSINES =
      IntStream.range(0, 2 * DEGREE).mapToDouble(k -> Math.cos(Math.PI * k / DEGREE)).toArray();

  /** For each Chebyshev polynomial T_j, its coefficients by powers of s. */
  private static final double[][] POLYNOMIALS =
      IntStream.rangeClosed(0, DEGREE)
          .mapToObj(j -> PolynomialsUtils.createChebyshevPolynomial(j).getCoefficients())
          .toArray(double[][]::new);

  /** Returns the fit of lowest degree that is within the tolerance, or else the best. */
  static HamiltonianFit of(DoubleFunction<ComplexMatrix> hamiltonian, double tolerance) {
    List<ComplexMatrix> coefficients = chebyshevCoefficients(hamiltonian);
    double[] errorFrom = new double[DEGREE + 2];
    for (int j = DEGREE; j > 0; j--) {
      errorFrom[j] = errorFrom[j + 1] + ERROR_PER_COEFFICIENT * coefficients.get(j).largestRowSum();
    }
    int kept = DEGREE + 1 - TAIL;
    double tail = errorFrom[kept];
    boolean noise = tail < NOISE * errorFrom[1] && tail > PLATEAU * (errorFrom[kept - TAIL] - tail);
    while (kept > 1 && errorFrom[kept - 1] <= tolerance) {
      kept--;
    }
    return new HamiltonianFit(
        byPowers(coefficients.subList(0, kept)), errorFrom[kept], tail <= tolerance || noise);
  }

  /** The discrete cosine transform. It is taken of H(s) − H(1), so that a static H stays exact. */
  private static List<ComplexMatrix> chebyshevCoefficients(
      DoubleFunction<ComplexMatrix> hamiltonian) {
    ComplexMatrix atEnd = hamiltonian.apply(1);
    List<ComplexMatrix> coefficients = zeros(DEGREE + 1, atEnd.rows());
    for (int k = 1; k <= DEGREE; k++) {
      ComplexMatrix change = hamiltonian.apply(COSINES[k]).subtract(atEnd);
      if (change.norm() > 0) {
        for (int j = 0; j <= DEGREE; j++) {
          double weight = 2.0 / DEGREE * halfAtEnds(j) * halfAtEnds(k);
          coefficients.get(j).add(weight * COSINES[j * k % COSINES.length], change);
        }
      }
    }
    coefficients.get(0).add(1, atEnd);
    return coefficients;
  }

  private static double halfAtEnds(int index) {
    return index == 0 || index == DEGREE ? 0.5 : 1;
  }

  private static List<ComplexMatrix> byPowers(List<ComplexMatrix> coefficients) {
    List<ComplexMatrix> powers = zeros(coefficients.size(), coefficients.get(0).rows());
    for (int j = 0; j < coefficients.size(); j++) {
      for (int power = j; power >= 0; power -= 2) {
        powers.get(power).add(POLYNOMIALS[j][power], coefficients.get(j));
      }
    }
    return powers;
  }

  private static List<ComplexMatrix> zeros(int count, int size) {
    return Stream.generate(() -> new ComplexMatrix(size, size)).limit(count).toList();
  }

  boolean isStatic() {
    return powers.size() == 1;
  }

  /** Returns Σ‖H_j‖/(j + 1), which bounds the angle that a state turns from s = 0 to either end. */
  double angle() {
    double angle = 0;
    for (int j = 0; j < powers.size(); j++) {
      angle += powers.get(j).largestRowSum() / (j + 1);
    }
    return angle;
  }
}
