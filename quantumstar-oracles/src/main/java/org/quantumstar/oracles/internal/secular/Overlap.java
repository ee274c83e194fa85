package org.quantumstar.oracles.internal.secular;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.Arrays;

/**
 * ⟨U⁺ν|U⁻ν⟩ at each output: how far one leaf's states under the two hub levels are still the same.
 * Not thread-safe.
 */
final class Overlap implements FieldPanels.Follower {
  /** On an even grid, so many sines follow from the one before, ahead of the next true one. */
  private static final int RUN = 32;

  final double[] re;
  final double[] im;
  final double[] errors;

  private final OutputTimes outputs;
  private SpinKet plus = SpinKet.UP;
  private SpinKet minus = plus;
  private double error;
  private int output;

  Overlap(OutputTimes outputs) {
    this.outputs = outputs;
    re = new double[outputs.size()];
    im = new double[re.length];
    errors = new double[re.length];
    Arrays.fill(re, 1);
  }

  /** Starts again, with another leaf. */
  void start(SpinKet state) {
    plus = state;
    minus = state;
    error = 4 * ROUNDING;
    output = outputs.first();
  }

  @Override
  public void admit(double stateError) {
    error += 2 * stateError;
  }

  @Override
  public void turn(double[][] fields, int leg, double from, double to) {
    SteadyRotation bra = SteadyRotation.of(plus, fields[0]);
    SteadyRotation ket = SteadyRotation.of(minus, fields[1]);
    if (bra.rate() + ket.rate() > 0) {
      plus = bra.after(to - from);
      minus = ket.after(to - from);
    }
    double rounding = outputs.timeRounding(leg);
    int end = outputs.beyond(output, leg, to);
    double gap = end - output > 2 ? outputs.gap(leg) : 0;
    while (output < end) {
      int count = gap > 0 ? Math.min(RUN, end - output) : 1;
      double elapsed = outputs.offset(output + count - 1) - from;
      double slack = count > 1 ? (1 + 2 * OutputTimes.UNEVENNESS) * rounding : rounding;
      double bound = bra.error(elapsed, slack) + ket.error(elapsed, slack) + 2 * count * ROUNDING;
      Arrays.fill(errors, output, output + count, error + bound);
      record(bra, ket, outputs.offset(output) - from, gap, count);
    }
    error += bra.error(to - from, rounding) + ket.error(to - from, rounding);
  }

  /** Writes so many evenly spaced outputs, of which the first is at a given time. */
  private void record(SteadyRotation bra, SteadyRotation ket, double time, double gap, int count) {
    double cosCosRe = bra.start().dotRe(ket.start());
    double cosCosIm = bra.start().dotIm(ket.start());
    double cosSinRe = bra.start().dotRe(ket.quarter());
    double cosSinIm = bra.start().dotIm(ket.quarter());
    double sinCosRe = bra.quarter().dotRe(ket.start());
    double sinCosIm = bra.quarter().dotIm(ket.start());
    double sinSinRe = bra.quarter().dotRe(ket.quarter());
    double sinSinIm = bra.quarter().dotIm(ket.quarter());
    double braCos = Math.cos(bra.rate() * time);
    double braSin = Math.sin(bra.rate() * time);
    double ketCos = Math.cos(ket.rate() * time);
    double ketSin = Math.sin(ket.rate() * time);
    double braStepCos = count > 1 ? Math.cos(bra.rate() * gap) : 1;
    double braStepSin = count > 1 ? Math.sin(bra.rate() * gap) : 0;
    double ketStepCos = count > 1 ? Math.cos(ket.rate() * gap) : 1;
    double ketStepSin = count > 1 ? Math.sin(ket.rate() * gap) : 0;
    for (int k = output; k < output + count; k++) {
      re[k] =
          braCos * (ketCos * cosCosRe + ketSin * cosSinRe)
              + braSin * (ketCos * sinCosRe + ketSin * sinSinRe);
      im[k] =
          braCos * (ketCos * cosCosIm + ketSin * cosSinIm)
              + braSin * (ketCos * sinCosIm + ketSin * sinSinIm);
      double nextCos = braCos * braStepCos - braSin * braStepSin;
      braSin = braSin * braStepCos + braCos * braStepSin;
      braCos = nextCos;
      nextCos = ketCos * ketStepCos - ketSin * ketStepSin;
      ketSin = ketSin * ketStepCos + ketCos * ketStepSin;
      ketCos = nextCos;
    }
    output += count;
  }

  @Override
  public void turn(PropagatorSeries[] series, int leg, double from, double to) {
    SpinKet braMiddle = series[0].undo(-1, plus);
    SpinKet ketMiddle = series[1].undo(-1, minus);
    plus = series[0].apply(1, braMiddle);
    minus = series[1].apply(1, ketMiddle);
    error += 2 * PropagatorSeries.ERROR;
    for (int end = outputs.beyond(output, leg, to); output < end; output++) {
      double place = 2 * (outputs.offset(output) - from) / (to - from) - 1;
      SpinKet bra = series[0].apply(place, braMiddle);
      SpinKet ket = series[1].apply(place, ketMiddle);
      re[output] = bra.dotRe(ket);
      im[output] = bra.dotIm(ket);
      errors[output] = error;
    }
  }
}
