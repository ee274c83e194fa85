package org.quantumstar.oracles.internal.secular;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.Timeline;

/**
 * The sum A = B₊ + B₋ of the two branches. If the root is in one level, both are the same object,
 * and A is that branch alone.
 *
 * <p>The phase of A stays within π/2 of the larger branch's, which is continuous already. So it
 * gains a multiple of 2π only where the other branch becomes the larger: the multiple nearest to Im
 * D there, with D = log B₊ − log B₋. A vanishes where D is an odd multiple of iπ. The factors that
 * decide whether an interval is resolved are empirical margins, which {@code HardCasesTest} tests.
 */
record Interference(SampleTimes samples, Branch plus, Branch minus) {
  private boolean isSingle() {
    return plus.equals(minus);
  }

  private Complex logRatio(int sample) {
    return value(plus, sample).subtract(value(minus, sample));
  }

  private Complex logRatioSlope(int sample) {
    return slope(plus, sample).subtract(slope(minus, sample));
  }

  private static Complex value(Branch branch, int sample) {
    return new Complex(branch.logAbs[sample], branch.phase[sample]);
  }

  private static Complex slope(Branch branch, int sample) {
    return new Complex(branch.logAbsRate[sample], branch.phaseRate[sample]);
  }

  /** Returns whether B₊ is the larger. It counts as such if they are equal within their errors. */
  private boolean plusLeads(int sample) {
    return logRatio(sample).getReal() >= -Math.min(1e-3, noise(sample));
  }

  private double noise(int sample) {
    return plus.logError[sample] + minus.logError[sample];
  }

  /** Returns the ends of the intervals in which a change of the phase by 2π might be missed. */
  BitSet ambiguous() {
    return intervals(end -> !isSettled(end));
  }

  /**
   * Returns those of them that precede the first zero of an unpolarised spin. Such zeros recur, so
   * more samples are unlikely to resolve all later intervals.
   */
  BitSet ambiguousBeforeZero() {
    return ambiguous().get(0, Math.min(plus.firstZero, minus.firstZero));
  }

  /** Returns the ends of the intervals in which the tangent to log B misses by more than 1. */
  BitSet rough() {
    return intervals(end -> roughness(plus, end) > 1 || roughness(minus, end) > 1);
  }

  private BitSet intervals(IntPredicate chosen) {
    BitSet ends = new BitSet();
    for (int segment = 0; segment < samples.segments().size() && !isSingle(); segment++) {
      for (int end = samples.first(segment) + 1; end < samples.first(segment + 1); end++) {
        ends.set(end, chosen.test(end));
      }
    }
    return ends;
  }

  private double roughness(Branch branch, int end) {
    Complex chord = value(branch, end).subtract(value(branch, end - 1));
    return slope(branch, end).multiply(samples.gap(end)).subtract(chord).abs();
  }

  /**
   * Returns whether D cannot pass a zero of A on the wrong side. D deviates from its chord by less
   * than its tangents at the ends do, plus the dips of single leaves. The dips of a branch that is
   * the smaller throughout do not count.
   */
  private boolean isSettled(int end) {
    Complex from = logRatio(end - 1);
    Complex to = logRatio(end);
    Complex chord = to.subtract(from);
    Complex early = logRatioSlope(end - 1).multiply(samples.gap(end)).subtract(chord);
    Complex late = logRatioSlope(end).multiply(samples.gap(end)).subtract(chord);
    double plusDips = plusLeads(end - 1) || plusLeads(end) ? plus.dips[end] : 0;
    double minusDips = plusLeads(end - 1) && plusLeads(end) ? 0 : minus.dips[end];
    double dips = 2 * Math.sqrt(plusDips + minusDips);
    double deviation = early.abs() + late.abs() + dips;
    double realDeviation = Math.abs(early.getReal()) + Math.abs(late.getReal()) + dips;
    double margin = Math.min(Math.abs(from.getReal()), Math.abs(to.getReal()));
    if (plusLeads(end - 1) == plusLeads(end)) {
      boolean equalSize = Math.abs(chord.getReal()) + realDeviation <= 64 * noise(end);
      if (margin > deviation
          || (deviation <= 1 && (margin > realDeviation || equalSize))
          || (staysSmaller(end - 1, end, dips) && staysSmaller(end, end, dips))) {
        return true;
      }
    }
    return deviation <= noise(end) || deviation < distanceToZero(from, chord);
  }

  /** Returns whether the smaller branch, followed along its tangent, stays the smaller. */
  private boolean staysSmaller(int sample, int end, double dips) {
    double share = Math.exp(dips - Math.abs(logRatio(sample).getReal()));
    return share * (1 + logRatioSlope(sample).abs() * samples.gap(end)) < 1;
  }

  /** Returns the distance from a chord to the odd multiple of iπ that is nearest its crossing. */
  private static double distanceToZero(Complex from, Complex chord) {
    double height = crossing(from, chord);
    double x = -from.getReal();
    double y = height - Math.IEEEremainder(height - Math.PI, 2 * Math.PI) - from.getImaginary();
    double along = (x * chord.getReal() + y * chord.getImaginary()) / Math.pow(chord.abs(), 2);
    double share = along > 0 ? Math.min(1, along) : 0;
    return Math.hypot(x - share * chord.getReal(), y - share * chord.getImaginary());
  }

  /** Returns Im D where a chord is nearest to Re D = 0. */
  private static double crossing(Complex from, Complex chord) {
    double share = -from.getReal() / chord.getReal();
    return from.getImaginary() + (share > 0 ? Math.min(1, share) : 0) * chord.getImaginary();
  }

  /**
   * Returns whether the branches both vanish, or cancel to within their errors, in the interval up
   * to a sample.
   */
  private boolean passesZero(int end) {
    Complex from = logRatio(end - 1);
    return (plus.zeros.get(end) && minus.zeros.get(end))
        || (!isSingle()
            && distanceToZero(from, logRatio(end).subtract(from))
                <= Math.min(1e-3, 8 * noise(end)));
  }

  void write(Timeline timeline, AmplitudeSeries series) {
    BitSet ambiguous = ambiguous();
    double windings = 0;
    int output = timeline.firstOutput(0);
    for (int segment = 0; segment < samples.segments().size(); segment++) {
      for (int sample = samples.first(segment); sample < samples.first(segment + 1); sample++) {
        if (sample > 0 && plusLeads(sample) != plusLeads(sample - 1)) {
          Complex from = logRatio(sample - 1);
          double height = crossing(from, logRatio(sample).subtract(from));
          windings += (plusLeads(sample) ? -1 : 1) * Math.rint(height / (2 * Math.PI));
        }
        if (ambiguous.get(sample) || (sample > samples.first(segment) && passesZero(sample))) {
          series.markPhaseAmbiguous(samples.segments().get(segment).time(samples.offset(sample)));
        }
        while (output < timeline.firstOutput(segment + 1)
            && timeline.offset(output) == samples.offset(sample)) {
          write(sample, windings, series, output++);
        }
      }
    }
  }

  private void write(int sample, double windings, AmplitudeSeries series, int output) {
    Branch larger = plusLeads(sample) ? plus : minus;
    Branch smaller = plusLeads(sample) ? minus : plus;
    Complex sum = Complex.ONE;
    double error = Math.expm1(larger.logError[sample]) + 2 * ROUNDING;
    if (!isSingle()) {
      Complex logShare = value(smaller, sample).subtract(value(larger, sample));
      sum = sum.add(logShare.exp());
      double logError = smaller.logError[sample];
      error += Math.exp(logShare.getReal() + logError) * -Math.expm1(-logError);
    }
    series.set(
        output,
        larger.logAbs[sample] + Math.log(sum.abs()),
        larger.phase[sample] + sum.getArgument() + 2 * Math.PI * windings,
        error / sum.abs());
  }
}
