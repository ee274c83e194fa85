package org.quantumstar.oracles.internal.secular;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.oracles.internal.ComplexFunction;
import org.quantumstar.oracles.internal.PhaseTracker;

/**
 * Evolves one spin in a classical field. At each sample, it multiplies a {@link Branch} by a power
 * of its amplitude τ = ⟨bra|U|ket⟩, with a continuous phase. Not thread-safe.
 */
final class SpinPropagator {
  private final SampleTimes samples;
  private final Branch branch;
  private final double[] value = new double[4];
  private final double[] amplitudeRe = new double[PropagatorSeries.MOST_TERMS];
  private final double[] amplitudeIm = new double[PropagatorSeries.MOST_TERMS];

  /** For the current spin: τ and τ′ at each sample, and the least |τ| since the one before. */
  private final double[] values;

  private final double[] minima;
  private double minimum;
  private SpinKet bra = SpinKet.UP;
  private SpinKet state = bra;
  private double polarization;
  private double power;
  private double phase;
  private double error;
  private int sample;

  SpinPropagator(SampleTimes samples, Branch branch) {
    this.samples = samples;
    this.branch = branch;
    values = new double[4 * samples.size()];
    minima = new double[samples.size()];
  }

  /**
   * Starts again, for so many identical spins. ⟨bra|ket⟩ must be positive.
   *
   * @param imaginaryShare 1, or the polarization p of a mixed spin whose bra is its ket: the
   *     opposite state has the conjugate amplitude, so Tr ρU = Re τ + i·p·Im τ
   */
  void start(SpinKet startBra, SpinKet ket, double imaginaryShare, double spins) {
    bra = startBra;
    state = ket;
    start(imaginaryShare, spins);
  }

  /** Starts again, for so many identical spins whose amplitude the caller works out. */
  void start(double imaginaryShare, double spins) {
    polarization = imaginaryShare;
    power = spins;
    phase = 0;
    error = 2 * ROUNDING;
    sample = 0;
    minimum = 1;
  }

  /**
   * Rotates in a steady field b, between two offsets on a segment. With x = |b|t/2 the amplitude is
   * P·exp(ix) + Q·exp(−ix), whose phase stays within π of the larger term's, however large x is.
   */
  void rotate(double[] field, double fitError, int segment, double from, double to) {
    error += fitError;
    SteadyRotation steady = SteadyRotation.of(state, field);
    SpinKet quarter = steady.quarter();
    double rate = steady.rate();
    double cosRe = bra.dotRe(state);
    double cosIm = polarization * bra.dotIm(state);
    double sinRe = bra.dotRe(quarter);
    double sinIm = polarization * bra.dotIm(quarter);
    double sense = cosRe * sinIm >= cosIm * sinRe ? 1 : -1;
    double startPhase = phase;
    // |τ|² is a constant plus a wave in 2x, and so is least once in every π of x.
    double cosSquare = cosRe * cosRe + cosIm * cosIm;
    double sinSquare = sinRe * sinRe + sinIm * sinIm;
    double even = (cosSquare - sinSquare) / 2;
    double odd = cosRe * sinRe + cosIm * sinIm;
    double most = Math.sqrt((cosSquare + sinSquare) / 2 + Math.sqrt(even * even + odd * odd));
    double least = Math.abs(cosRe * sinIm - cosIm * sinRe) / Math.max(most, Double.MIN_NORMAL);
    double nextMinimum = (Math.atan2(odd, even) + Math.PI) / 2;
    error += ROUNDING + rate * samples.segments().get(segment).timeRounding();
    while (true) {
      boolean recorded = isDue(segment, to);
      double offset = recorded ? samples.offset(sample) : to;
      double x = rate * (offset - from);
      double cos = Math.cos(x);
      double sin = Math.sin(x);
      value[0] = cos * cosRe + sin * sinRe;
      value[1] = cos * cosIm + sin * sinIm;
      value[2] = rate * (cos * sinRe - sin * cosRe);
      value[3] = rate * (cos * sinIm - sin * cosIm);
      phase = PhaseTracker.unwrap(PhaseTracker.argument(value), startPhase + sense * x);
      if (x >= nextMinimum) {
        minimum = Math.min(minimum, least);
        nextMinimum += Math.PI * (1 + Math.floor((x - nextMinimum) / Math.PI));
      }
      if (recorded) {
        record(phase, error + 2 * ROUNDING * x);
      }
      if (offset == to) {
        state = state.combined(cos, sin, quarter);
        error += 2 * ROUNDING * x;
        return;
      }
    }
  }

  /**
   * Rotates by a series in the variable that runs from −1 to 1 between two offsets on a segment.
   */
  void rotate(PropagatorSeries series, double fitError, int segment, double from, double to) {
    SpinKet middle = series.undo(-1, state);
    series.amplitude(bra, middle, amplitudeRe, amplitudeIm);
    for (int n = 0; n < series.terms(); n++) {
      amplitudeIm[n] *= polarization;
    }
    state = series.apply(1, middle);
    followPolynomial(
        ComplexFunction.polynomial(amplitudeRe, amplitudeIm, series.terms()),
        fitError + PropagatorSeries.ERROR,
        segment,
        from,
        to);
  }

  /** Follows τ, given in the variable that runs from −1 to 1 between two offsets on a segment. */
  void followPolynomial(
      ComplexFunction amplitude, double addedError, int segment, double from, double to) {
    double half = (to - from) / 2;
    ComplexFunction inTime =
        (time, out) -> {
          amplitude.at(time / half - 1, out);
          out[2] /= half;
          out[3] /= half;
        };
    follow(inTime, half / 2, time -> addedError, segment, from, to);
  }

  /**
   * Follows τ between two offsets on a segment. It and the error that it gains are functions of the
   * time since the first.
   *
   * @param longestStep a step in which the phase cannot change by 2π unnoticed
   */
  void follow(
      ComplexFunction amplitude,
      double longestStep,
      DoubleUnaryOperator addedError,
      int segment,
      double from,
      double to) {
    PhaseTracker tracker =
        new PhaseTracker(amplitude, 0, phase, longestStep, addedError.applyAsDouble(0) / 2);
    while (isDue(segment, to)) {
      double time = samples.offset(sample) - from;
      tracker.advance(time);
      tracker.read(value);
      minimum = Math.min(minimum, tracker.smallest());
      tracker.forgetSmallest();
      record(tracker.phase(), error + addedError.applyAsDouble(time));
    }
    tracker.advance(to - from);
    minimum = Math.min(minimum, tracker.smallest());
    phase = tracker.phase();
    error += addedError.applyAsDouble(to - from);
  }

  /**
   * As {@link #follow}, in no steps, if τ differs from the wave weight·exp(i·frequency·time) by at
   * most a third.
   */
  void followWave(
      ComplexFunction amplitude,
      Complex weight,
      double frequency,
      DoubleUnaryOperator addedError,
      int segment,
      double from,
      double to) {
    double startPhase = PhaseTracker.unwrap(weight.getArgument(), phase);
    while (true) {
      boolean recorded = isDue(segment, to);
      double time = (recorded ? samples.offset(sample) : to) - from;
      amplitude.at(time, value);
      phase = PhaseTracker.unwrap(PhaseTracker.argument(value), startPhase + frequency * time);
      minimum = Math.min(minimum, 2 * weight.abs() / 3);
      if (!recorded) {
        error += addedError.applyAsDouble(time);
        return;
      }
      record(phase, error + addedError.applyAsDouble(time));
    }
  }

  private void record(double angle, double amplitudeError) {
    branch.multiply(sample, power, value, angle, amplitudeError);
    System.arraycopy(value, 0, values, 4 * sample, 4);
    if (minimum <= amplitudeError) {
      branch.zeros.set(sample);
      if (polarization == 0) {
        branch.firstZero = Math.min(branch.firstZero, sample);
      }
    }
    minima[sample++] = minimum;
    minimum = 1;
  }

  /**
   * Estimates how much log τ may differ, between two samples, from its value under the other root
   * level. This matters in a dip, where |τ| falls below half its value at both samples.
   */
  void noteDips(SpinPropagator other) {
    for (int end = 1; end < minima.length; end++) {
      double square = 4 * minima[end] * minima[end];
      if (square < square(4 * end) && square < square(4 * end - 4)) {
        double halfInterval = Math.max(0, samples.gap(end)) / 2;
        double difference =
            Math.max(
                distance(other, 4 * end - 4) + halfInterval * distance(other, 4 * end - 2),
                distance(other, 4 * end) + halfInterval * distance(other, 4 * end + 2));
        double ratio = difference / Math.max(minima[end], ROUNDING);
        double deviation = power * (ratio < 0.5 ? ratio : Math.PI + Math.log1p(ratio));
        branch.dips[end] += deviation * deviation;
      }
    }
  }

  private double square(int at) {
    return values[at] * values[at] + values[at + 1] * values[at + 1];
  }

  private double distance(SpinPropagator other, int at) {
    return Math.abs(values[at] - other.values[at])
        + Math.abs(values[at + 1] - other.values[at + 1]);
  }

  private boolean isDue(int segment, double to) {
    return sample < samples.first(segment + 1) && samples.offset(sample) <= to;
  }
}
