package org.quantumstar.oracles.internal.secular;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;
import static org.quantumstar.oracles.internal.ChebyshevFit.POINTS;

import org.quantumstar.core.model.Segment;
import org.quantumstar.oracles.internal.ChebyshevFit;

/**
 * A polynomial fit in time to the field b + s·k/2 on a spin. Here b is its own field, K = n kᵀ is
 * its coupling, and s = ±1 is the root's level along the conserved axis n. A panel is a part of a
 * segment that is short enough for one such fit. Not thread-safe.
 */
final class FieldPanel {
  /** Writes b and then k at an offset on a segment, and then any further {@link LeafOperators}. */
  @FunctionalInterface
  interface Source {
    void read(Segment segment, double offset, double[] out);
  }

  /**
   * The error in a state that a panel's fit may cause: about 100 roundings, an empirical choice.
   */
  private static final double FIT_TOLERANCE = 2e-14;

  /** The limit on |b|t/2 in half a panel, in radians. Beyond it, terms of the series cancel. */
  private static final double MOST_ROTATION_ANGLE = 1.5;

  /** The coefficients of a spin ½: three of b, and three of k. */
  static final int FIELD_PARTS = 6;

  private final int parts;
  private final double[] read;
  private final double[][] samples;
  private final double[][] chebyshev;
  private final double[][] powers;
  private final double[][] generator = new double[3][POINTS];
  private double half;
  private int terms;
  private double error;

  /** The panel's length, over an estimate of the longest that would fit. */
  private double loadFactor;

  FieldPanel(int parts) {
    this.parts = parts;
    read = new double[parts];
    samples = new double[parts][POINTS];
    chebyshev = new double[parts][POINTS];
    powers = new double[parts][POINTS];
  }

  /** Takes a field that is known to be steady. */
  void hold(Source source, Segment segment) {
    error = 0;
    terms = 1;
    source.read(segment, 0, read);
    for (int part = 0; part < parts; part++) {
      powers[part][0] = read[part];
    }
  }

  /** Fits the field between two offsets, and returns whether that panel is short enough. */
  boolean fit(Source source, Segment segment, double from, double to) {
    half = (to - from) / 2;
    for (int point = 0; point < POINTS; point++) {
      source.read(segment, from + half * (1 + ChebyshevFit.position(point)), read);
      for (int part = 0; part < parts; part++) {
        samples[part][point] = read[part];
      }
    }
    double size = 0;
    double slope = 0;
    for (int part = 0; part < parts; part++) {
      ChebyshevFit.transform(samples[part], chebyshev[part]);
    }
    for (int n = 0; n < POINTS; n++) {
      double term = size(n);
      size += term;
      slope += n * term;
    }
    // Samples are as noisy as the rounding of their values and of their times makes them.
    double allowed =
        Math.max(FIT_TOLERANCE, 4 * (ROUNDING * size * half + slope * segment.timeRounding()));
    error = (size(POINTS - 1) + size(POINTS - 2)) * half;
    loadFactor = error / allowed;
    if (!(loadFactor <= 1)) {
      return false;
    }
    for (terms = POINTS - 2; terms > 1 && size(terms - 1) * half <= allowed / 16; terms--) {
      error += size(terms - 1) * half;
    }
    error += Segment.CLEARANCE * slope * segment.timeRounding();
    for (int part = 0; part < parts; part++) {
      ChebyshevFit.toPowers(chebyshev[part], terms, powers[part]);
    }
    double angleRatio = isSteady() ? 0 : size * half / 2 / MOST_ROTATION_ANGLE;
    loadFactor = Math.max(Math.pow(loadFactor, 1.0 / POINTS), angleRatio);
    return angleRatio <= 1;
  }

  private double size(int n) {
    double sum = 0;
    for (int axis = 0; axis < 3; axis++) {
      sum += Math.abs(chebyshev[axis][n]) + Math.abs(chebyshev[axis + 3][n]) / 2;
    }
    for (int part = FIELD_PARTS; part < parts; part++) {
      sum += Math.abs(chebyshev[part][n]);
    }
    return sum;
  }

  /** Returns by how much a panel that fitted could likely be longer. */
  double growthFactor() {
    return Math.max(1.05, Math.min(2, 0.95 / loadFactor));
  }

  boolean isSteady() {
    return terms == 1;
  }

  /** Returns the error that the fit causes in a state. */
  double error() {
    return error;
  }

  int terms() {
    return terms;
  }

  /** Returns the coefficient of a power of the variable that runs from −1 to 1 on the panel. */
  double coefficient(int part, int power) {
    return powers[part][power];
  }

  /** Returns a component of a steady field. */
  double steady(int axis, int level) {
    return powers[axis][0] + level * powers[axis + 3][0] / 2;
  }

  /** Finds the propagator for a root level, and returns whether its series has converged. */
  boolean propagate(int level, PropagatorSeries series) {
    for (int axis = 0; axis < 3; axis++) {
      for (int n = 0; n < terms; n++) {
        generator[axis][n] = half / 2 * (powers[axis][n] + level * powers[axis + 3][n] / 2);
      }
    }
    return series.solve(generator, terms);
  }
}
