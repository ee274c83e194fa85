package org.quantumstar.core.internal.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;

/**
 * Turns sums over clusters into the values of a {@link ClusterSolver}'s channels, and compares
 * those. Immutable.
 */
final class Channels {
  /** A product that diverges is cut off at this logarithm, far past any true value. */
  private static final double LARGEST_LOG = 2;

  private final ClusterSolver solver;
  private final int times;
  private final int length;

  Channels(ClusterSolver solver, int times) {
    this.solver = solver;
    this.times = times;
    length = solver.channels() * times;
  }

  int times() {
    return times;
  }

  /** Returns the mean of the channels over bath states, given the sum for each. */
  ComplexArray mean(List<ComplexArray> sums) {
    ComplexArray mean = new ComplexArray(length);
    for (ComplexArray sum : sums) {
      for (int k = 0; k < length; k++) {
        boolean product = solver.multiplies(k);
        double size = product ? Math.exp(Math.min(LARGEST_LOG, sum.re[k])) : 0;
        mean.re[k] += (product ? size * Math.cos(sum.im[k]) : sum.re[k]) / sums.size();
        mean.im[k] += (product ? size * Math.sin(sum.im[k]) : sum.im[k]) / sums.size();
      }
    }
    return mean;
  }

  /** Returns a bound on the distance in ⟨S⟩ between two sets of values, at each time. */
  double[] distance(ComplexArray one, ComplexArray other) {
    double[] distance = new double[times];
    for (int k = 0; k < length; k++) {
      double re = one.re[k] - other.re[k];
      double im = one.im[k] - other.im[k];
      distance[k % times] += solver.weight(k) * Math.sqrt(re * re + im * im);
    }
    return distance;
  }

  /**
   * Returns the standard error of the {@link #mean} at each time, which is infinite for one bath
   * state.
   */
  double[] standardError(List<ComplexArray> sums, ComplexArray mean) {
    double[] squares = new double[times];
    for (ComplexArray sum : sums) {
      double[] distance = distance(mean(List.of(sum)), mean);
      Arrays.setAll(squares, time -> squares[time] + distance[time] * distance[time]);
    }
    double count = sums.size();
    return Arrays.stream(squares)
        .map(sum -> count < 2 ? Double.POSITIVE_INFINITY : Math.sqrt(sum / (count * (count - 1))))
        .toArray();
  }

  /** Returns at each time how far the products lie outside the unit circle, in ⟨S⟩. */
  double[] excess(ComplexArray values) {
    double[] excess = new double[times];
    for (int k = 0; k < length; k++) {
      excess[k % times] +=
          solver.multiplies(k) ? solver.weight(k) * Math.max(0, Math.sqrt(values.norm(k)) - 1) : 0;
    }
    return excess;
  }

  /** Returns a + factor·b for each bath state. */
  static List<ComplexArray> add(List<ComplexArray> a, double factor, List<ComplexArray> b) {
    List<ComplexArray> sums = new ArrayList<>();
    for (int state = 0; state < a.size(); state++) {
      ComplexArray sum = new ComplexArray(a.get(state).re.length);
      Lanes.scalar().add(1, a.get(state).re, factor, b.get(state).re, sum.re, sum.re.length);
      Lanes.scalar().add(1, a.get(state).im, factor, b.get(state).im, sum.im, sum.im.length);
      sums.add(sum);
    }
    return sums;
  }

  /** Returns at each time a bound on the part of ⟨S⟩ that the products still carry. */
  double[] signal(ComplexArray values) {
    double[] signal = new double[times];
    for (int k = 0; k < length; k++) {
      signal[k % times] += solver.multiplies(k) ? solver.weight(k) * Math.sqrt(values.norm(k)) : 0;
    }
    return signal;
  }
}
