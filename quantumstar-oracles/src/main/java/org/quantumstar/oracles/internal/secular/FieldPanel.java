package org.quantumstar.oracles.internal.secular;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;
import static org.quantumstar.oracles.internal.secular.ChebyshevFit.POINTS;

import org.quantumstar.core.model.Segment;

/** The field b + s·k/2 that a spin feels from the hub level s = ±1, on a panel. Not thread-safe. */
final class FieldPanel {
  /** Writes b and then k at an offset on a leg. */
  @FunctionalInterface
  interface Source {
    void read(Segment leg, double offset, double[] out);
  }

  /** The error in a state that a panel's fit may cause. */
  private static final double ALLOWED = 2e-14;

  /** A spin may turn by twice this angle in half a panel, or its series would cancel. */
  private static final double MOST_TURN = 1.5;

  private final double[] read = new double[6];
  private final double[][] samples = new double[6][POINTS];
  private final double[][] chebyshev = new double[6][POINTS];
  private final double[][] powers = new double[6][POINTS];
  private final double[][] generator = new double[3][POINTS];
  private double half;
  private int terms;
  private double error;
  private double room;

  /** Takes a field that is known to be steady. */
  void hold(Source source, Segment leg) {
    source.read(leg, 0, read);
    for (int part = 0; part < 6; part++) {
      powers[part][0] = read[part];
    }
  }

  /** Fits the field between two offsets, and returns whether that panel is short enough. */
  boolean fit(Source source, Segment leg, double from, double to) {
    half = (to - from) / 2;
    for (int point = 0; point < POINTS; point++) {
      source.read(leg, from + half * (1 + ChebyshevFit.place(point)), read);
      for (int part = 0; part < 6; part++) {
        samples[part][point] = read[part];
      }
    }
    double size = 0;
    double slope = 0;
    for (int part = 0; part < 6; part++) {
      ChebyshevFit.transform(samples[part], chebyshev[part]);
    }
    for (int n = 0; n < POINTS; n++) {
      double term = size(n);
      size += term;
      slope += n * term;
    }
    // Samples are as noisy as the rounding of their values and of their times makes them.
    double allowed = Math.max(ALLOWED, 4 * (ROUNDING * size * half + slope * leg.timeRounding()));
    error = (size(POINTS - 1) + size(POINTS - 2)) * half;
    room = error / allowed;
    if (!(room <= 1)) {
      return false;
    }
    for (terms = POINTS - 2; terms > 1 && size(terms - 1) * half <= allowed / 16; terms--) {
      error += size(terms - 1) * half;
    }
    error += Segment.CLEARANCE * slope * leg.timeRounding();
    for (int part = 0; part < 6; part++) {
      ChebyshevFit.toPowers(chebyshev[part], terms, powers[part]);
    }
    double turn = isSteady() ? 0 : size * half / 2 / MOST_TURN;
    room = Math.max(Math.pow(room, 1.0 / POINTS), turn);
    return turn <= 1;
  }

  private double size(int n) {
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      sum += Math.abs(chebyshev[axis][n]) + Math.abs(chebyshev[axis + 3][n]) / 2;
    }
    return sum;
  }

  /** Returns by how much a panel that fitted could likely be longer. */
  double stretch() {
    return Math.max(1.05, Math.min(2, 0.95 / room));
  }

  boolean isSteady() {
    return terms == 1;
  }

  /** Returns the error that the fit causes in a state. */
  double error() {
    return error;
  }

  /** Returns a component of a steady field. */
  double steady(int axis, int level) {
    return powers[axis][0] + level * powers[axis + 3][0] / 2;
  }

  /** Finds the propagator for a hub level, and returns whether its series has converged. */
  boolean propagate(int level, PropagatorSeries series) {
    for (int axis = 0; axis < 3; axis++) {
      for (int n = 0; n < terms; n++) {
        generator[axis][n] = half / 2 * (powers[axis][n] + level * powers[axis + 3][n] / 2);
      }
    }
    return series.solve(generator, terms);
  }
}
