package org.quantumstar.oracles.internal.secular;

import static org.quantumstar.oracles.internal.Trace.ROUNDING;

import org.quantumstar.oracles.internal.Curve;
import org.quantumstar.oracles.internal.Winding;

/**
 * One spin in a classical field. It moves along the stations, and at each multiplies a {@link
 * Branch} by a power of its amplitude τ = ⟨bra|U|ket⟩, with a continuous phase. Not thread-safe.
 */
final class Rotor {
  private final Stations stations;
  private final Branch branch;
  private final double[] value = new double[4];
  private final double[] amplitudeRe = new double[PropagatorSeries.MOST_TERMS];
  private final double[] amplitudeIm = new double[PropagatorSeries.MOST_TERMS];
  private Spinor bra = new Spinor(1, 0, 0, 0);
  private Spinor state = bra;
  private double power;
  private double phase;
  private double error;
  private int station;

  Rotor(Stations stations, Branch branch) {
    this.stations = stations;
    this.branch = branch;
  }

  /** Starts again, for so many identical spins. ⟨bra|ket⟩ must be positive. */
  void start(Spinor startBra, Spinor ket, double spins) {
    bra = startBra;
    state = ket;
    power = spins;
    phase = 0;
    error = 2 * ROUNDING;
    station = 0;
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
    Spinor quarter = state.turned(0, bx * unit, by * unit, bz * unit);
    double cosRe = bra.dotRe(state);
    double cosIm = bra.dotIm(state);
    double sinRe = bra.dotRe(quarter);
    double sinIm = bra.dotIm(quarter);
    double sense = cosRe * sinIm >= cosIm * sinRe ? 1 : -1;
    double startPhase = phase;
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
      phase = Winding.nearestBranch(Winding.argument(value), startPhase + sense * x);
      if (recorded) {
        branch.multiply(station++, power, value, phase, error + 2 * ROUNDING * x);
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
    Spinor middle = series.undo(-1, state);
    series.amplitude(bra, middle, amplitudeRe, amplitudeIm);
    state = series.apply(1, middle);
    error += 8 * ROUNDING;
    double half = (to - from) / 2;
    Curve amplitude = Curve.polynomial(amplitudeRe, amplitudeIm, series.terms());
    Winding winding = new Winding(amplitude, -1, phase, 0.5, 4 * ROUNDING);
    while (isDue(leg, to)) {
      winding.advance((stations.offset(station) - from) / half - 1);
      winding.read(value);
      value[2] /= half;
      value[3] /= half;
      branch.multiply(station++, power, value, winding.phase(), error);
    }
    winding.advance(1);
    phase = winding.phase();
  }

  private boolean isDue(int leg, double to) {
    return station < stations.first(leg + 1) && stations.offset(station) <= to;
  }
}
