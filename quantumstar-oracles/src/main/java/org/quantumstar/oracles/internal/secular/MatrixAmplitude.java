package org.quantumstar.oracles.internal.secular;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.oracles.internal.ComplexFunction;
import org.quantumstar.oracles.internal.NotApplicableException;

/**
 * Evolves a leaf of any spin under each root level, and hands its amplitude τ = Tr[K† U K], with ρ
 * = K K†, to a {@link SpinPropagator} for that level. Not thread-safe.
 */
final class MatrixAmplitude implements FieldPanels.MatrixReceiver {
  /** The most radians through which a phase is followed step by step, in about a second. */
  private static final double MOST_ANGLE = 3e6;

  /**
   * A wave of at least this share of the sum of all moduli keeps |τ| within a factor of 2, so that
   * τ has no dips, and its phase stays within π/2 of that wave's.
   */
  private static final double LEADING_SHARE = 0.75;

  private final Site leaf;
  private final List<Segment> segments;
  private final SpinPropagator[] propagators;
  private final ComplexMatrix bra;
  private final ComplexMatrix[] states;

  MatrixAmplitude(
      Site leaf, SiteValues values, List<Segment> segments, SpinPropagator[] propagators) {
    this.leaf = leaf;
    this.segments = segments;
    this.propagators = propagators;
    states = new ComplexMatrix[propagators.length];
    Arrays.fill(states, ComplexMatrix.of(values.stateFactor()));
    bra = states[0].adjoint();
  }

  @Override
  public void evolve(Eigenbasis[] bases, double fitError, int segment, double from, double to) {
    for (int level = 0; level < states.length; level++) {
      Eigenbasis basis = bases[level];
      ComplexMatrix parts = basis.inverse().times(states[level]);
      ComplexMatrix weights = parts.times(bra).times(basis.vectors());
      int leading = 0;
      double sum = 0;
      for (int j = 0; j < weights.rows(); j++) {
        sum += weights.get(j, j).abs();
        leading = weights.get(j, j).abs() > weights.get(leading, leading).abs() ? j : leading;
      }
      ComplexFunction amplitude = waves(weights, basis.energies());
      double rounding = segments.get(segment).timeRounding();
      DoubleUnaryOperator error = time -> fitError + basis.error(time, rounding);
      Complex weight = weights.get(leading, leading);
      if (weight.abs() >= LEADING_SHARE * sum) {
        propagators[level].followWave(
            amplitude, weight, -basis.energies()[leading], error, segment, from, to);
      } else if (basis.norm() * (to - from) <= MOST_ANGLE) {
        double step = Math.min(to - from, 1 / basis.norm());
        propagators[level].follow(amplitude, step, error, segment, from, to);
      } else {
        throw new NotApplicableException("the phase of {} turns too often to follow", leaf);
      }
      states[level] = basis.vectors().times(basis.turn(to - from, parts));
    }
  }

  /** Returns Σ_j W_jj exp(−iE_j u) as a function of u. */
  private static ComplexFunction waves(ComplexMatrix weights, double[] energies) {
    return (time, out) -> {
      Arrays.fill(out, 0);
      for (int j = 0; j < energies.length; j++) {
        double cos = Math.cos(energies[j] * time);
        double sin = Math.sin(energies[j] * time);
        double re = cos * weights.re(j, j) + sin * weights.im(j, j);
        double im = cos * weights.im(j, j) - sin * weights.re(j, j);
        out[0] += re;
        out[1] += im;
        out[2] += energies[j] * im;
        out[3] -= energies[j] * re;
      }
    };
  }

  @Override
  public void evolve(MatrixSeries[] series, double fitError, int segment, double from, double to) {
    for (int level = 0; level < states.length; level++) {
      ComplexMatrix middle = series[level].middle(states[level]);
      ComplexMatrix weights = middle.times(bra);
      List<ComplexMatrix> terms = series[level].terms();
      double[] re = new double[terms.size()];
      double[] im = new double[re.length];
      for (int n = 0; n < re.length; n++) {
        Complex term = terms.get(n).traceOfProduct(weights);
        re[n] = term.getReal();
        im[n] = term.getImaginary();
      }
      propagators[level].followPolynomial(
          ComplexFunction.polynomial(re, im, re.length),
          fitError + series[level].error(),
          segment,
          from,
          to);
      states[level] = series[level].at(1).times(middle);
    }
  }
}
