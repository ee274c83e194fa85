package org.quantumstar.oracles.internal.secular;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/**
 * The propagator of a spin of any dimension under a polynomial Hamiltonian, from the middle of a
 * panel, as a Taylor series on [−1, 1]. It is {@link PropagatorSeries} with matrices.
 */
record MatrixSeries(List<ComplexMatrix> terms) {
  /**
   * Solves U′ = −i·A·U, unless the series fails to converge.
   *
   * @param a the coefficients of the Hamiltonian, times half the panel's length
   */
  static Optional<MatrixSeries> solve(List<ComplexMatrix> a) {
    int dimension = a.get(0).rows();
    double[] tails = new double[a.size() + 1];
    for (int j = a.size() - 1; j >= 0; j--) {
      tails[j] = tails[j + 1] + a.get(j).largestRowSum();
    }
    List<ComplexMatrix> terms = new ArrayList<>(List.of(ComplexMatrix.identity(dimension)));
    double[] sizes = new double[PropagatorSeries.MOST_TERMS];
    sizes[0] = 1;
    ComplexMatrix.Scratch scratch = new ComplexMatrix.Scratch();
    for (int n = 1; n < sizes.length; n++) {
      ComplexMatrix sum = new ComplexMatrix(dimension, dimension);
      for (int j = Math.min(n, a.size()) - 1; j >= 0; j--) {
        sum.add(1, a.get(j).timesEachBlock(terms.get(n - 1 - j), scratch));
      }
      terms.add(sum.zeros(dimension, dimension).addRows(0, new Complex(0, -1.0 / n), sum));
      sizes[n] = terms.get(n).largestRowSum();
      // What the terms so far add to all later ones, times n.
      double tail = 0;
      for (int j = Math.min(n, a.size() - 1); j >= 0; j--) {
        tail += tails[j] * sizes[n - j];
      }
      if (n > 2 * tails[0] && tail < ROUNDING * n) {
        return Optional.of(new MatrixSeries(terms));
      }
    }
    return Optional.empty();
  }

  ComplexMatrix at(double position) {
    ComplexMatrix sum = terms.get(terms.size() - 1).copy();
    for (int n = terms.size() - 2; n >= 0; n--) {
      sum.scale(position).add(1, terms.get(n));
    }
    return sum;
  }

  /** Returns the state in the middle of the panel, given that at its start. */
  ComplexMatrix middle(ComplexMatrix start) {
    return at(-1).adjoint().times(start);
  }

  /** Returns what crossing a panel adds to the error of a state. */
  double error() {
    return terms.get(0).rows() * PropagatorSeries.ERROR;
  }
}
