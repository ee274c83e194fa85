package org.quantumstar.bench.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A model's output times in rising order. Every index that it hands out is in the model's order.
 */
public final class Timeline {
  /** A curve of more points is thinned to the extremes of each of about this many buckets. */
  private static final int BUCKETS = 1500;

  /** A stretch of time. */
  record Stretch(double from, double to) {}

  private final double[] times;
  private final int[] order;

  /** Takes times in any order. */
  public Timeline(double[] times) {
    this.times = times.clone();
    order =
        IntStream.range(0, times.length)
            .boxed()
            .sorted(Comparator.comparingDouble(index -> times[index]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  int size() {
    return times.length;
  }

  double time(int index) {
    return times[index];
  }

  /** Returns the window to draw. A lone time stands in the middle of it. */
  Stretch window() {
    double first = times[order[0]];
    double last = times[order[order.length - 1]];
    return first < last ? new Stretch(first, last) : new Stretch(0, last > 0 ? 2 * last : 1);
  }

  /** Returns the stretches where a test holds. Each time stands for half the way to the next. */
  List<Stretch> where(IntPredicate test) {
    List<Stretch> stretches = new ArrayList<>();
    int start = 0;
    for (int k = 0; k <= order.length; k++) {
      if (k == order.length || !test.test(order[k])) {
        if (k > start) {
          stretches.add(new Stretch(edge(start), edge(k)));
        }
        start = k + 1;
      }
    }
    return stretches;
  }

  private double edge(int rank) {
    if (rank == 0 || rank == order.length) {
      double reach = (window().to() - window().from()) / 50;
      return rank == 0 ? times[order[0]] - reach : times[order[rank - 1]] + reach;
    }
    return (times[order[rank - 1]] + times[order[rank]]) / 2;
  }

  /** Returns the indices to draw, by rising time. Thinning keeps every spike and every gap. */
  int[] visible(IntToDoubleFunction value) {
    int step = order.length / BUCKETS;
    if (step < 3) {
      return order.clone();
    }
    IntStream.Builder ranks = IntStream.builder().add(0).add(order.length - 1);
    for (int start = 0; start < order.length; start += step) {
      int lowest = start;
      int highest = start;
      for (int k = start; k < Math.min(order.length, start + step); k++) {
        // Double.compare ranks NaN, which marks a gap, above all numbers.
        double here = value.applyAsDouble(order[k]);
        lowest = Double.compare(here, value.applyAsDouble(order[lowest])) < 0 ? k : lowest;
        highest = Double.compare(here, value.applyAsDouble(order[highest])) > 0 ? k : highest;
      }
      ranks.add(lowest).add(highest);
    }
    return ranks.build().sorted().distinct().map(rank -> order[rank]).toArray();
  }
}
