package org.quantumstar.oracles.internal.secular;

import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.FieldMatrix;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.oracles.internal.AmplitudeSeries;

/**
 * The equation of a relaxing leaf's part X of the root's coherence, as a matrix G on the entries of
 * X, row by row:
 *
 * <pre>dX/dt = −i(H⁻X − XH⁺) + Σ_L (L X L† − ½{L†L, X}).</pre>
 *
 * <p>Here H⁺ and H⁻ are the leaf's Hamiltonians in the root's two levels. The evolution does not
 * raise the trace norm of X, and so magnifies no error. Immutable.
 */
final class LeafGenerator {
  /** Up to this ‖G‖t, so many terms bring Taylor's series within rounding. */
  private static final double SERIES_RANGE = 0.125;

  private static final int SERIES_TERMS = 10;

  private final ComplexMatrix identity;
  private final ComplexMatrix dissipator;

  LeafGenerator(Site leaf, SiteValues values) {
    identity = ComplexMatrix.identity(leaf.dimension());
    dissipator =
        new ComplexMatrix(identity.rows() * identity.rows(), identity.rows() * identity.rows());
    for (FieldMatrix<Complex> operator : values.jumpOperators()) {
      ComplexMatrix jump = ComplexMatrix.of(operator);
      ComplexMatrix square = jump.adjoint().times(jump);
      dissipator
          .add(1, jump.kron(jump.copy().conjugate()))
          .add(-0.5, square.kron(identity))
          .add(-0.5, identity.kron(square.transpose()));
    }
  }

  /** Returns the part of G that two Hamiltonians give. */
  ComplexMatrix unitary(ComplexMatrix plus, ComplexMatrix minus) {
    return new ComplexMatrix(dissipator.rows(), dissipator.rows())
        .addRows(
            0, new Complex(0, -1), minus.kron(identity).subtract(identity.kron(plus.transpose())));
  }

  /** Returns G. */
  ComplexMatrix whole(ComplexMatrix plus, ComplexMatrix minus) {
    return unitary(plus, minus).add(1, dissipator);
  }

  /** Returns a bound on the rates. */
  double fastestRate() {
    return dissipator.largestRowSum();
  }

  /**
   * Returns exp(G·time), by scaling and squaring. F = exp − 1 is squared as 2F + F², which keeps
   * the digits of slow rates.
   */
  static ComplexMatrix propagator(ComplexMatrix generator, double time) {
    int halvings =
        Math.max(0, Math.getExponent(generator.largestRowSum() * time / SERIES_RANGE) + 1);
    double step = Math.scalb(time, -halvings);
    ComplexMatrix.Scratch[] rooms = {new ComplexMatrix.Scratch(), new ComplexMatrix.Scratch()};
    int products = 0;
    ComplexMatrix change = generator.copy().scale(step / SERIES_TERMS);
    for (int n = SERIES_TERMS - 1; n > 0; n--) {
      change =
          generator.timesEachBlock(change, rooms[products++ % 2]).add(1, generator).scale(step / n);
    }
    for (int k = 0; k < halvings; k++) {
      change = change.timesEachBlock(change, rooms[products++ % 2]).add(2, change);
    }
    for (int k = 0; k < change.rows(); k++) {
      change.add(k, k, 1, 0);
    }
    return change;
  }

  /**
   * Returns the error that a {@link #propagator} adds to X, after a time that is itself rounded.
   * {@code SecularJumpsTest} checks the factor against a closed form.
   */
  double error(ComplexMatrix generator, double time, double timeError) {
    double norm = generator.largestRowSum();
    return 2 * identity.rows() * AmplitudeSeries.ROUNDING * (2 + norm * time) + norm * timeError;
  }

  /** Returns the entries of a leaf's initial state, as a column. */
  ComplexMatrix start(SiteValues values) {
    return ComplexMatrix.of(values.state()).withRows(dissipator.rows());
  }

  /** Returns Tr X, given the column of its entries. */
  Complex trace(ComplexMatrix column) {
    return column.withRows(identity.rows()).traceOfProduct(identity);
  }
}
