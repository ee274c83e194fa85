package org.quantumstar.oracles.internal.secular;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.BitSet;

/**
 * The term B of the return amplitude in which the root is in one level. It is a product of single
 * spins' amplitudes, held as the sum of their logarithms at each of the {@link SampleTimes}.
 */
final class Branch {
  static final int BYTES_PER_SAMPLE = 6 * Double.BYTES;

  final double[] logAbs;
  final double[] phase;

  /** The real and imaginary parts of B′/B. */
  final double[] logAbsRate;

  final double[] phaseRate;

  /** The true B is within |B|·(exp(logError) − 1) of this one. */
  final double[] logError;

  /** For the interval up to each sample, the sum of squares of {@link SpinPropagator#noteDips}. */
  final double[] dips;

  /** The ends of the intervals in which some spin's amplitude, and so B, goes through zero. */
  final BitSet zeros = new BitSet();

  /** The end of the first interval in which an unpolarised spin's real amplitude changes sign. */
  int firstZero;

  Branch(int samples) {
    firstZero = samples;
    dips = new double[samples];
    logAbs = new double[samples];
    phase = new double[samples];
    logAbsRate = new double[samples];
    phaseRate = new double[samples];
    logError = new double[samples];
  }

  /**
   * Multiplies by a power of an amplitude τ.
   *
   * @param value τ and τ′, as real and imaginary parts
   * @param angle the continuous phase of τ
   * @param error the error in τ
   */
  void multiply(int sample, double power, double[] value, double angle, double error) {
    double square = Math.max(Double.MIN_NORMAL, value[0] * value[0] + value[1] * value[1]);
    double relative = error / Math.sqrt(square);
    logAbs[sample] += power / 2 * Math.log(square);
    phase[sample] += power * angle;
    logAbsRate[sample] += power * (value[2] * value[0] + value[3] * value[1]) / square;
    phaseRate[sample] += power * (value[3] * value[0] - value[2] * value[1]) / square;
    logError[sample] +=
        power * ((relative < 1e-3 ? relative : Math.log1p(relative)) + ROUNDING * Math.abs(angle));
  }

  void multiply(Branch other) {
    zeros.or(other.zeros);
    firstZero = Math.min(firstZero, other.firstZero);
    for (int sample = 0; sample < logAbs.length; sample++) {
      logAbs[sample] += other.logAbs[sample];
      phase[sample] += other.phase[sample];
      logAbsRate[sample] += other.logAbsRate[sample];
      phaseRate[sample] += other.phaseRate[sample];
      dips[sample] += other.dips[sample];
      logError[sample] +=
          other.logError[sample]
              + ROUNDING / 2 * (Math.abs(logAbs[sample]) + Math.abs(phase[sample]));
    }
  }
}
