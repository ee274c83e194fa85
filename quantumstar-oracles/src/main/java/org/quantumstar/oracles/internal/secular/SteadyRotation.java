package org.quantumstar.oracles.internal.secular;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

/**
 * A state in a steady field b: ψ(t) = cos(rate·t)·start + sin(rate·t)·quarter.
 *
 * @param quarter −i (b·σ/|b|) start, the state after a quarter of the period
 * @param rate |b|/2
 */
record SteadyRotation(SpinKet start, SpinKet quarter, double rate) {
  static SteadyRotation of(SpinKet start, double[] b) {
    double size = Math.sqrt(b[0] * b[0] + b[1] * b[1] + b[2] * b[2]);
    double unit = size == 0 ? 0 : 1 / size;
    return new SteadyRotation(
        start, start.rotated(0, b[0] * unit, b[1] * unit, b[2] * unit), size / 2);
  }

  SpinKet after(double time) {
    return start.combined(Math.cos(rate * time), Math.sin(rate * time), quarter);
  }

  /** Returns the error of the state after a time that is itself rounded. */
  double error(double time, double timeRounding) {
    return 2 * ROUNDING + rate * (timeRounding + 2 * ROUNDING * time);
  }
}
