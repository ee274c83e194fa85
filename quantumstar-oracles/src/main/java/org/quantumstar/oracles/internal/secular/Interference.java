package org.quantumstar.oracles.internal.secular;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.Timeline;

/**
 * The sum A = B₊ + B₋ of the hub levels' branches, or the one branch that there is.
 *
 * <p>The phase of A stays within π/2 of the larger branch's, which is continuous already. So whole
 * turns are only gained where the branches change places: as many as the logarithm of their ratio,
 * D = log B₊ − log B₋, has there. A vanishes where D is an odd multiple of iπ.
 */
final class Interference {
  private final SampleTimes stations;
  private final Branch plus;
  private final Branch minus;
  private final boolean single;

  Interference(SampleTimes stations, Branch[] branches) {
    this.stations = stations;
    plus = branches[0];
    minus = branches[branches.length - 1];
    single = branches.length == 1;
  }

  private Complex ratio(int station) {
    return value(plus, station).subtract(value(minus, station));
  }

  private Complex ratioSlope(int station) {
    return slope(plus, station).subtract(slope(minus, station));
  }

  private static Complex value(Branch branch, int station) {
    return new Complex(branch.logAbs[station], branch.phase[station]);
  }

  private static Complex slope(Branch branch, int station) {
    return new Complex(branch.growth[station], branch.rotation[station]);
  }

  /** Branches of one size to within their errors do not change places. */
  private boolean plusLeads(int station) {
    return ratio(station).getReal() >= -Math.min(1e-3, noise(station));
  }

  private double noise(int station) {
    return plus.slack[station] + minus.slack[station];
  }

  /** Returns the ends of the intervals in which a turn of the phase might be missed. */
  BitSet doubtful() {
    return intervals(end -> !isSettled(end));
  }

  /**
   * Returns the doubts that are worth much work. Once a branch has gone through zero, as an
   * unpolarised bath makes it do again and again, no number of stations is likely to settle all.
   */
  BitSet pressing() {
    return doubtful().get(0, Math.min(plus.firstZero, minus.firstZero));
  }

  /**
   * Returns the ends of the intervals in which a branch is too rough for its tangents to be
   * trusted.
   */
  BitSet rough() {
    return intervals(end -> roughness(plus, end) > 1 || roughness(minus, end) > 1);
  }

  private BitSet intervals(IntPredicate chosen) {
    BitSet ends = new BitSet();
    for (int leg = 0; leg < stations.legs().size() && !single; leg++) {
      for (int end = stations.first(leg) + 1; end < stations.first(leg + 1); end++) {
        ends.set(end, chosen.test(end));
      }
    }
    return ends;
  }

  private double roughness(Branch branch, int end) {
    Complex chord = value(branch, end).subtract(value(branch, end - 1));
    return slope(branch, end).multiply(stations.gap(end)).subtract(chord).abs();
  }

  /**
   * D strays from its chord by less than its tangents at the ends do, plus what single leaves' dips
   * add. A dip of the branch that is the smaller throughout does no harm.
   */
  private boolean isSettled(int end) {
    Complex from = ratio(end - 1);
    Complex to = ratio(end);
    Complex chord = to.subtract(from);
    Complex early = ratioSlope(end - 1).multiply(stations.gap(end)).subtract(chord);
    Complex late = ratioSlope(end).multiply(stations.gap(end)).subtract(chord);
    double plusDips = plusLeads(end - 1) || plusLeads(end) ? plus.dips[end] : 0;
    double minusDips = plusLeads(end - 1) && plusLeads(end) ? 0 : minus.dips[end];
    double dips = 2 * Math.sqrt(plusDips + minusDips);
    double stray = early.abs() + late.abs() + dips;
    double strayInSize = Math.abs(early.getReal()) + Math.abs(late.getReal()) + dips;
    double margin = Math.min(Math.abs(from.getReal()), Math.abs(to.getReal()));
    if (plusLeads(end - 1) == plusLeads(end)) {
      boolean level = Math.abs(chord.getReal()) + strayInSize <= 64 * noise(end);
      if (margin > stray
          || (stray <= 1 && (margin > strayInSize || level))
          || (staysWeak(end - 1, end, dips) && staysWeak(end, end, dips))) {
        return true;
      }
    }
    return stray <= noise(end) || stray < distanceToZero(from, chord);
  }

  /** Returns whether the smaller branch, followed along its tangent, stays the smaller. */
  private boolean staysWeak(int station, int end, double dips) {
    double share = Math.exp(dips - Math.abs(ratio(station).getReal()));
    return share * (1 + ratioSlope(station).abs() * stations.gap(end)) < 1;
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
   * to a station.
   */
  private boolean passesZero(int end) {
    Complex from = ratio(end - 1);
    return (plus.zeros.get(end) && minus.zeros.get(end))
        || (!single
            && distanceToZero(from, ratio(end).subtract(from)) <= Math.min(1e-3, 8 * noise(end)));
  }

  /** Fills in the outputs. */
  void write(Timeline timeline, AmplitudeSeries trace) {
    BitSet doubtful = doubtful();
    double turns = 0;
    int output = timeline.firstOutput(0);
    for (int leg = 0; leg < stations.legs().size(); leg++) {
      for (int station = stations.first(leg); station < stations.first(leg + 1); station++) {
        if (station > 0 && plusLeads(station) != plusLeads(station - 1)) {
          Complex from = ratio(station - 1);
          double height = crossing(from, ratio(station).subtract(from));
          turns += (plusLeads(station) ? -1 : 1) * Math.rint(height / (2 * Math.PI));
        }
        if (doubtful.get(station) || (station > stations.first(leg) && passesZero(station))) {
          trace.loseBranch(stations.legs().get(leg).time(stations.offset(station)));
        }
        while (output < timeline.firstOutput(leg + 1)
            && timeline.offset(output) == stations.offset(station)) {
          write(station, turns, trace, output++);
        }
      }
    }
  }

  private void write(int station, double turns, AmplitudeSeries trace, int output) {
    Branch larger = plusLeads(station) ? plus : minus;
    Branch smaller = plusLeads(station) ? minus : plus;
    Complex sum = Complex.ONE;
    double error = Math.expm1(larger.slack[station]) + 2 * ROUNDING;
    if (!single) {
      Complex logShare = value(smaller, station).subtract(value(larger, station));
      sum = sum.add(logShare.exp());
      double slack = smaller.slack[station];
      error += Math.exp(logShare.getReal() + slack) * -Math.expm1(-slack);
    }
    trace.set(
        output,
        larger.logAbs[station] + Math.log(sum.abs()),
        larger.phase[station] + sum.getArgument() + 2 * Math.PI * turns,
        error / sum.abs());
  }
}
