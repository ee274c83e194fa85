package org.quantumstar.core.internal.expression;

import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Cuts an interval on which a function is smooth into runs on which it only rises or only falls.
 * The interval is halved until a Chebyshev series resolves the function on each piece. The extrema
 * among the samples of a piece are then located by golden-section search.
 *
 * @param ends takes the end of each run, in rising order
 * @param onPiece called for each piece that is sampled, so that it can stop an endless search
 */
record MonotoneRuns(DoubleUnaryOperator function, DoubleConsumer ends, Runnable onPiece) {
  /** Chebyshev points per piece. */
  private static final int POINTS = 33;

  /** A piece is resolved if its {@link #tail} is below this share of its largest sample. */
  private static final double NEGLIGIBLE = 1e-7;

  private static final int MOST_HALVINGS = 40;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** Enough to narrow a gap to 1e-14 of itself. */
  private static final int GOLDEN_STEPS = 67;

  private static final double[] COSINES =
      IntStream.range(0, 2 * (POINTS - 1))
          .mapToDouble(k -> Math.cos(Math.PI * k / (POINTS - 1)))
          .toArray();

  /** Searches an interval that was halved {@code depth} times. The last run ends at {@code to}. */
  void search(double from, double to, int depth) {
    onPiece.run();
    double[] times = new double[POINTS];
    double[] values = new double[POINTS];
    double size = 0;
    for (int k = 0; k < POINTS; k++) {
      times[k] = Math.min(to, from + (to - from) * (1 - COSINES[k]) / 2);
      values[k] = function.applyAsDouble(times[k]);
      size = Math.max(size, Math.abs(values[k]));
    }
    // Below 1e-14, what is left of a difference such as sin² + cos² − 1 is rounding.
    if (depth < MOST_HALVINGS
        && to - from > 1e-12 * to
        && tail(values) > NEGLIGIBLE * size + 1e-14) {
      search(from, (from + to) / 2, depth + 1);
      search((from + to) / 2, to, depth + 1);
      return;
    }
    // The ends count as turning points too: a turn may hide in the first or the last gap.
    TreeSet<Double> turns = new TreeSet<>(List.of(to));
    for (int k = 0; k < POINTS; k++) {
      int before = Math.max(0, k - 1);
      int after = Math.min(POINTS - 1, k + 1);
      double rise = values[k] - values[before];
      double fall = values[k] - values[after];
      if (rise * fall >= 0 && Math.abs(rise + fall) > 1e-14 * Math.max(1e-3, size)) {
        turns.add(extremum(times[before], times[after], Math.signum(rise + fall)));
      }
    }
    turns.tailSet(from, false).forEach(ends::accept);
  }

  /** Returns the summed sizes of the four Chebyshev coefficients from degree POINTS/2 up. */
  private static double tail(double[] values) {
    double sum = 0;
    for (int degree = POINTS / 2; degree < POINTS / 2 + 4; degree++) {
      double coefficient = -(values[0] + values[POINTS - 1] * (degree % 2 == 0 ? 1 : -1)) / 2;
      for (int k = 0; k < POINTS; k++) {
        coefficient += values[k] * COSINES[degree * k % COSINES.length];
      }
      sum += Math.abs(coefficient) * 2 / POINTS;
    }
    return sum;
  }

  /** Golden-section search for the largest value of sign·f. */
  private double extremum(double from, double to, double sign) {
    double low = from;
    double high = to;
    double left = high - GOLDEN * (high - low);
    double right = low + GOLDEN * (high - low);
    double atLeft = sign * function.applyAsDouble(left);
    double atRight = sign * function.applyAsDouble(right);
    for (int step = 0; step < GOLDEN_STEPS && left < right; step++) {
      if (atLeft > atRight) {
        high = right;
        right = left;
        atRight = atLeft;
        left = high - GOLDEN * (high - low);
        atLeft = sign * function.applyAsDouble(left);
      } else {
        low = left;
        left = right;
        atLeft = atRight;
        right = low + GOLDEN * (high - low);
        atRight = sign * function.applyAsDouble(right);
      }
    }
    return (low + high) / 2;
  }
}
