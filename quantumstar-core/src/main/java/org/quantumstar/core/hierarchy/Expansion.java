package org.quantumstar.core.hierarchy;

import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.bath.LeafTotals;
import org.quantumstar.core.internal.bath.MeanSums;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;

/**
 * The series for log A at one final time, and the verdict on each of its partial sums.
 *
 * @param leading L0 without the hub's phase
 * @param numerical the numerical error of L0
 * @param small whether a weak amplitude is near zero, and matters
 * @param nodes the number of time nodes at which the bath's influence was held
 */
record Expansion(Complex leading, double numerical, Terms corrections, boolean small, long nodes) {

  /** A = 1, before anything has happened. */
  static final Expansion START = new Expansion(Complex.ZERO, 0, Terms.NONE, false, 0);

  static Expansion of(MeanField mean, Terms corrections) {
    LeafTotals leaves = mean.leaves();
    Complex log = leaves.logAmplitude();
    double numerical = leaves.error() + mean.path().error();
    boolean smallLeaf =
        leaves.nearest() < MeanSums.NEAR_ZERO
            && (leaves.pole() > MeanSums.NEAR_ZERO || leaves.nearest() < 1e-6);
    return new Expansion(
        new Complex(log.getReal() + mean.path().end().log().getReal(), log.getImaginary()),
        Double.isNaN(numerical) ? Double.POSITIVE_INFINITY : numerical,
        corrections,
        mean.lost() || smallLeaf || mean.path().end().modulus() < MeanSums.NEAR_ZERO,
        (long) Gauss.NODES * mean.field().panels());
  }

  /**
   * Returns the row of one order. Its estimate is the modulus of the terms that it leaves out and
   * we know, plus the remainder and all numerical errors.
   */
  Row row(double time, String name, int order, double hubPhase, double epsilon) {
    Term first = corrections.first();
    Term second = corrections.second();
    Complex[] terms = {
      new Complex(leading.getReal(), leading.getImaginary() + hubPhase),
      first.value(),
      second.value()
    };
    Complex sum = Complex.ZERO;
    Complex omitted = Complex.ZERO;
    for (int k = 0; k < terms.length; k++) {
      if (k <= order) {
        sum = sum.add(terms[k]);
      } else {
        omitted = omitted.add(terms[k]);
      }
    }
    double estimate =
        omitted.abs() + corrections.remainder() + numerical + first.error() + second.error();
    Status status = small ? Status.NEAR_ZERO : Status.UNCONTROLLED;
    long rank = order == 0 ? 0 : Math.min(3 * nodes, (order == 1 ? first : second).rank());
    return Row.of(time, name, sum, estimate, estimate <= epsilon ? Status.OK : status)
        .withIncrement(terms[order])
        .withCost(0, 1 + 3 * nodes * (1 + 2 * rank));
  }
}
