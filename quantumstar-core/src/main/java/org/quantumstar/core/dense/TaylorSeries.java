package org.quantumstar.core.dense;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/**
 * The solution of i dU/ds = H(s) U with U(0) = 1, as a polynomial Σ U_k s^k on −1 ≤ s ≤ 1.
 *
 * <p>For H = Σ H_j s^j, each product −i H_j U_k/(j + k + 1) is a part of U_{j+k+1}. Small products
 * are left out. Since the true U is unitary, the sum of their norms bounds the error.
 *
 * @param terms the matrices U_k
 * @param error that bound, which holds for every s
 */
record TaylorSeries(List<ComplexMatrix> terms, double error) {
  /**
   * The products left out for one H_j sum to about so many times the first. It is the sum of a
   * geometric series with the ratio ¾, and the last terms fall faster than that.
   */
  private static final double TAIL_OVER_FIRST = 4;

  /** Solves for the Hamiltonian with the given Hermitian H_j, to a positive tolerance. */
  static TaylorSeries of(List<ComplexMatrix> powers, double tolerance) {
    int states = powers.get(0).rows();
    double negligible = tolerance / (TAIL_OVER_FIRST * powers.size());
    double[] norms = powers.stream().mapToDouble(ComplexMatrix::largestRowSum).toArray();
    List<ComplexMatrix> generators =
        powers.stream()
            .map(power -> new ComplexMatrix(states, states).addRows(0, Complex.I.negate(), power))
            .toList();
    List<ComplexMatrix> terms = new ArrayList<>(List.of(ComplexMatrix.identity(states)));
    double error = 0;
    for (int k = 0; k < terms.size(); k++) {
      ComplexMatrix term = terms.get(k);
      double norm = term.norm();
      for (int j = 0; j < powers.size(); j++) {
        int order = j + k + 1;
        double bound = norms[j] * norm / order;
        if (bound <= negligible) {
          error += bound;
          continue;
        }
        while (terms.size() <= order) {
          terms.add(new ComplexMatrix(states, states));
        }
        terms.get(order).add(1.0 / order, generators.get(j).times(term));
      }
    }
    return new TaylorSeries(terms, error);
  }

  /** Returns U(s). */
  ComplexMatrix at(double s) {
    ComplexMatrix sum = terms.get(0).copy();
    double power = 1;
    for (int k = 1; k < terms.size(); k++) {
      power *= s;
      sum.add(power, terms.get(k));
    }
    return sum;
  }

  /** Returns Tr[U(s)·right], by powers of s. */
  List<Complex> traceWith(ComplexMatrix right) {
    return terms.stream().map(term -> term.traceOfProduct(right)).toList();
  }
}
