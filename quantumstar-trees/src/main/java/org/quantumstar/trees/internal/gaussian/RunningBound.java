package org.quantumstar.trees.internal.gaussian;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.quantumstar.core.internal.time.GridPoint;

/**
 * A function of time that starts at zero and never falls, such as an accumulated error. It is held
 * at evenly spaced marks of each panel. Immutable.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RunningBound(double[] values) {
  private static final int MARKS = 8;

  static RunningBound zero(int panels) {
    return new RunningBound(new double[MARKS * panels + 1]);
  }

  /** Returns the largest value that a function has had so far. */
  public static RunningBound of(int panels, ToDoubleFunction<GridPoint> function) {
    double[] values = new double[MARKS * panels + 1];
    for (int k = 0; k < MARKS * panels; k++) {
      GridPoint mark = new GridPoint(k / MARKS, (k % MARKS + 1.0) / MARKS);
      values[k + 1] = Math.max(values[k], function.applyAsDouble(mark));
    }
    return new RunningBound(values);
  }

  double at(GridPoint point) {
    int before = Math.min(MARKS - 1, (int) (point.fraction() * MARKS));
    double share = point.fraction() * MARKS - before;
    int k = MARKS * point.panel() + before;
    return values[k] + share * (values[k + 1] - values[k]);
  }

  /** Returns this plus a multiple of another. */
  RunningBound plus(double factor, RunningBound other) {
    double[] sum = new double[values.length];
    Arrays.setAll(sum, k -> values[k] + factor * other.values[k]);
    return new RunningBound(sum);
  }

  RunningBound power(int exponent) {
    return new RunningBound(
        Arrays.stream(values).map(value -> Math.pow(value, exponent)).toArray());
  }

  int panels() {
    return values.length / MARKS;
  }

  /** Returns the running integral ∫ this d(measure), by the trapezoidal rule. */
  RunningBound over(RunningBound measure) {
    double[] sum = new double[values.length];
    for (int k = 1; k < sum.length; k++) {
      double step = measure.values[k] - measure.values[k - 1];
      sum[k] = sum[k - 1] + step * (values[k - 1] + values[k]) / 2;
    }
    return new RunningBound(sum);
  }
}
