package org.quantumstar.oracles.internal.secular;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.BitSet;

/** A product B of single spins' amplitudes at each station, held as the sum of their logarithms. */
final class Branch {
  static final int BYTES_PER_STATION = 6 * Double.BYTES;

  final double[] logAbs;
  final double[] phase;

  /** The real and imaginary parts of B′/B. */
  final double[] growth;

  final double[] rotation;

  /** The true B is within |B|·(exp(slack) − 1) of this one. */
  final double[] slack;

  /**
   * The sum of squares of what {@link SpinPropagator#noteDips} finds in the interval up to a
   * station.
   */
  final double[] dips;

  /** The ends of the intervals in which some spin's amplitude, and so B, goes through zero. */
  final BitSet zeros = new BitSet();

  /** The end of the first interval in which an unpolarised spin's real amplitude changes sign. */
  int firstZero;

  Branch(int stations) {
    firstZero = stations;
    dips = new double[stations];
    logAbs = new double[stations];
    phase = new double[stations];
    growth = new double[stations];
    rotation = new double[stations];
    slack = new double[stations];
  }

  /**
   * Multiplies by a power of an amplitude τ.
   *
   * @param value τ and τ′, as real and imaginary parts
   * @param angle the continuous phase of τ
   * @param error the error in τ
   */
  void multiply(int station, double power, double[] value, double angle, double error) {
    double square = Math.max(Double.MIN_NORMAL, value[0] * value[0] + value[1] * value[1]);
    double relative = error / Math.sqrt(square);
    logAbs[station] += power / 2 * Math.log(square);
    phase[station] += power * angle;
    growth[station] += power * (value[2] * value[0] + value[3] * value[1]) / square;
    rotation[station] += power * (value[3] * value[0] - value[2] * value[1]) / square;
    slack[station] +=
        power * ((relative < 1e-3 ? relative : Math.log1p(relative)) + ROUNDING * Math.abs(angle));
  }

  void multiply(Branch other) {
    zeros.or(other.zeros);
    firstZero = Math.min(firstZero, other.firstZero);
    for (int station = 0; station < logAbs.length; station++) {
      logAbs[station] += other.logAbs[station];
      phase[station] += other.phase[station];
      growth[station] += other.growth[station];
      rotation[station] += other.rotation[station];
      dips[station] += other.dips[station];
      slack[station] +=
          other.slack[station]
              + ROUNDING / 2 * (Math.abs(logAbs[station]) + Math.abs(phase[station]));
    }
  }
}
