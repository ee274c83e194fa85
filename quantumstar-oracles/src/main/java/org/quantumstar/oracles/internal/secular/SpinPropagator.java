package org.quantumstar.oracles.internal.secular;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import org.quantumstar.oracles.internal.ComplexFunction;
import org.quantumstar.oracles.internal.PhaseTracker;

/**
 * One spin in a classical field. It moves along the stations, and at each multiplies a {@link
 * Branch} by a power of its amplitude τ = ⟨bra|U|ket⟩, with a continuous phase. Not thread-safe.
 */
final class SpinPropagator {
  private final SampleTimes stations;
  private final Branch branch;
  private final double[] value = new double[4];
  private final double[] amplitudeRe = new double[PropagatorSeries.MOST_TERMS];
  private final double[] amplitudeIm = new double[PropagatorSeries.MOST_TERMS];

  /** For the current spin: τ and τ′ at each station, and the least |τ| since the one before. */
  private final double[] values;

  private final double[] lows;
  private double low;
  private SpinKet bra = SpinKet.UP;
  private SpinKet state = bra;
  private double polarization;
  private double power;
  private double phase;
  private double error;
  private int station;

  SpinPropagator(SampleTimes stations, Branch branch) {
    this.stations = stations;
    this.branch = branch;
    values = new double[4 * stations.size()];
    lows = new double[stations.size()];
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
    polarization = imaginaryShare;
    power = spins;
    phase = 0;
    error = 2 * ROUNDING;
    station = 0;
    low = 1;
  }

  /** Allows for an error in the state that the field's own error causes. */
  void admit(double stateError) {
    error += stateError;
  }

  /**
   * Turns in a steady field b, between two offsets on a leg. With x = |b|t/2 the amplitude is
   * P·exp(ix) + Q·exp(−ix), whose phase stays within π of the larger term's, however large x is.
   */
  void turn(double bx, double by, double bz, int leg, double from, double to) {
    double size = Math.sqrt(bx * bx + by * by + bz * bz);
    double unit = size == 0 ? 0 : 1 / size;
    SpinKet quarter = state.turned(0, bx * unit, by * unit, bz * unit);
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
    double nextLeast = (Math.atan2(odd, even) + Math.PI) / 2;
    error += ROUNDING + size / 2 * stations.legs().get(leg).timeRounding();
    while (true) {
      boolean recorded = isDue(leg, to);
      double offset = recorded ? stations.offset(station) : to;
      double x = size / 2 * (offset - from);
      double cos = Math.cos(x);
      double sin = Math.sin(x);
      value[0] = cos * cosRe + sin * sinRe;
      value[1] = cos * cosIm + sin * sinIm;
      value[2] = size / 2 * (cos * sinRe - sin * cosRe);
      value[3] = size / 2 * (cos * sinIm - sin * cosIm);
      phase = PhaseTracker.nearestBranch(PhaseTracker.argument(value), startPhase + sense * x);
      if (x >= nextLeast) {
        low = Math.min(low, least);
        nextLeast += Math.PI * (1 + Math.floor((x - nextLeast) / Math.PI));
      }
      if (recorded) {
        record(phase, error + 2 * ROUNDING * x);
      }
      if (offset == to) {
        state = state.turned(cos, sin * bx * unit, sin * by * unit, sin * bz * unit);
        error += 2 * ROUNDING * x;
        return;
      }
    }
  }

  /** Turns by a series in the variable that runs from −1 to 1 between two offsets on a leg. */
  void turn(PropagatorSeries series, int leg, double from, double to) {
    SpinKet middle = series.undo(-1, state);
    series.amplitude(bra, middle, amplitudeRe, amplitudeIm);
    for (int n = 0; n < series.terms(); n++) {
      amplitudeIm[n] *= polarization;
    }
    state = series.apply(1, middle);
    error += PropagatorSeries.ERROR;
    double half = (to - from) / 2;
    ComplexFunction amplitude =
        ComplexFunction.polynomial(amplitudeRe, amplitudeIm, series.terms());
    PhaseTracker winding = new PhaseTracker(amplitude, -1, phase, 0.5, 4 * ROUNDING);
    while (isDue(leg, to)) {
      winding.advance((stations.offset(station) - from) / half - 1);
      winding.read(value);
      value[2] /= half;
      value[3] /= half;
      low = Math.min(low, winding.smallest());
      winding.forgetSmallest();
      record(winding.phase(), error);
    }
    winding.advance(1);
    low = Math.min(low, winding.smallest());
    phase = winding.phase();
  }

  private void record(double angle, double amplitudeError) {
    branch.multiply(station, power, value, angle, amplitudeError);
    System.arraycopy(value, 0, values, 4 * station, 4);
    if (low <= amplitudeError) {
      branch.zeros.set(station);
      if (polarization == 0) {
        branch.firstZero = Math.min(branch.firstZero, station);
      }
    }
    lows[station++] = low;
    low = 1;
  }

  /**
   * Notes how far log τ may stray, unseen between two stations, from that of the same spin under
   * the other hub level. Where τ dips toward zero, a small difference of the two weighs much.
   */
  void noteDips(SpinPropagator other) {
    for (int end = 1; end < lows.length; end++) {
      double square = 4 * lows[end] * lows[end];
      if (square < square(4 * end) && square < square(4 * end - 4)) {
        double reach = Math.max(0, stations.gap(end)) / 2;
        double apart =
            Math.max(
                distance(other, 4 * end - 4) + reach * distance(other, 4 * end - 2),
                distance(other, 4 * end) + reach * distance(other, 4 * end + 2));
        double ratio = apart / Math.max(lows[end], ROUNDING);
        double stray = power * (ratio < 0.5 ? ratio : Math.PI + Math.log1p(ratio));
        branch.dips[end] += stray * stray;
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

  private boolean isDue(int leg, double to) {
    return station < stations.first(leg + 1) && stations.offset(station) <= to;
  }
}
