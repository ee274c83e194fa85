package org.quantumstar.trees.internal.gaussian;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.quantumstar.core.internal.time.Stop;

/**
 * A size that never falls with time, such as the error that a spin has gathered. It is held at a
 * few evenly spaced marks of each panel, and starts from zero. Immutable.
 */
final class Growth {
  private static final int MARKS = 8;

  private final double[] values;

  private Growth(double[] values) {
    this.values = values;
  }

  static Growth zero(int panels) {
    return new Growth(new double[MARKS * panels + 1]);
  }

  /** Returns the largest value that a function has had so far. */
  static Growth of(int panels, ToDoubleFunction<Stop> function) {
    double[] values = new double[MARKS * panels + 1];
    for (int k = 0; k < MARKS * panels; k++) {
      Stop mark = new Stop(k / MARKS, (k % MARKS + 1.0) / MARKS);
      values[k + 1] = Math.max(values[k], function.applyAsDouble(mark));
    }
    return new Growth(values);
  }

  double at(Stop stop) {
    int before = Math.min(MARKS - 1, (int) (stop.fraction() * MARKS));
    double share = stop.fraction() * MARKS - before;
    int k = MARKS * stop.panel() + before;
    return values[k] + share * (values[k + 1] - values[k]);
  }

  /** Returns this plus a multiple of another. */
  Growth plus(double factor, Growth other) {
    double[] sum = new double[values.length];
    Arrays.setAll(sum, k -> values[k] + factor * other.values[k]);
    return new Growth(sum);
  }

  Growth squared() {
    return new Growth(Arrays.stream(values).map(value -> value * value).toArray());
  }

  /** Returns the running integral of this over the increase of another. */
  Growth over(Growth measure) {
    double[] sum = new double[values.length];
    for (int k = 1; k < sum.length; k++) {
      double step = measure.values[k] - measure.values[k - 1];
      sum[k] = sum[k - 1] + step * (values[k - 1] + values[k]) / 2;
    }
    return new Growth(sum);
  }
}
