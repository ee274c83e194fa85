package org.quantumstar.core.internal.star;

import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.bath.FirstPass;
import org.quantumstar.core.internal.bath.LeafTotals;
import org.quantumstar.core.internal.open.LogAmplitudeSeries;
import org.quantumstar.core.internal.open.MeanField;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.method.Row;

/**
 * The series for log A at one final time, and the verdict on each of its partial sums.
 *
 * @param leading L0 without the root's phase
 * @param numerical the numerical error of L0
 * @param small whether a weak amplitude is near zero, and matters
 * @param panels the number of panels on which the bath's influence was held
 */
public record StarSeries(
    Complex leading, double numerical, CorrectionTerms corrections, boolean small, int panels) {

  /** A = 1, before anything has happened. */
  public static final StarSeries START =
      new StarSeries(Complex.ZERO, 0, CorrectionTerms.NONE, false, 0);

  public static StarSeries of(MeanField mean, CorrectionTerms corrections) {
    LeafTotals leaves = mean.leaves();
    Complex log = leaves.logAmplitude();
    double numerical = leaves.error() + mean.path().error();
    boolean smallLeaf =
        leaves.nearest() < FirstPass.NEAR_ZERO
            && (leaves.pole() > FirstPass.NEAR_ZERO || leaves.nearest() < 1e-6);
    return new StarSeries(
        new Complex(log.getReal() + mean.path().end().log().getReal(), log.getImaginary()),
        Double.isNaN(numerical) ? Double.POSITIVE_INFINITY : numerical,
        corrections,
        mean.atPole() || smallLeaf || mean.path().end().modulus() < FirstPass.NEAR_ZERO,
        mean.field().panels());
  }

  /** Returns the row of one order, given the root's own phase. */
  public Row row(double time, String name, int order, double rootPhase, double epsilon) {
    Correction g1 = corrections.g1();
    Correction g2 = corrections.g2();
    Complex l0 = new Complex(leading.getReal(), leading.getImaginary() + rootPhase);
    double errors = corrections.remainder() + numerical + g1.error() + g2.error();
    long rank = order == 0 ? 0 : Math.min(3L * Gauss.NODES * panels, (order == 1 ? g1 : g2).rank());
    long size = LogAmplitudeSeries.messageSize(panels, rank);
    return new LogAmplitudeSeries(l0, l0, g1.value(), g2.value(), errors, small ? 0 : 1, 1, size)
        .row(time, name, order, epsilon);
  }
}
