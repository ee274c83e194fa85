package org.quantumstar.bench.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Output times in rising order. Functions that are passed in take an index into the given order.
 */
final class SortedTimes {
  /** A curve of more points is thinned to the extremes of each of about this many buckets. */
  private static final int BUCKETS = 1500;

  /** An interval of time. */
  record Interval(double from, double to) {}

  private final double[] times;
  private final int[] order;

  /** Takes times in any order. */
  SortedTimes(double[] times) {
    this.times = times.clone();
    order =
        IntStream.range(0, times.length)
            .boxed()
            .sorted(Comparator.comparingDouble(index -> times[index]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /** Returns the window to draw. A single time is put in the middle of it. */
  Interval window() {
    double first = times[order[0]];
    double last = times[order[order.length - 1]];
    return first < last ? new Interval(first, last) : new Interval(0, last > 0 ? 2 * last : 1);
  }

  Axis axis(String label) {
    return Axis.linear(label).fittedTo(DoubleStream.of(window().from(), window().to()));
  }

  /** Returns the intervals where a test holds. They end halfway between output times. */
  List<Interval> where(IntPredicate test) {
    List<Interval> intervals = new ArrayList<>();
    int start = 0;
    for (int k = 0; k <= order.length; k++) {
      if (k == order.length || !test.test(order[k])) {
        if (k > start) {
          intervals.add(new Interval(edge(start), edge(k)));
        }
        start = k + 1;
      }
    }
    return intervals;
  }

  private double edge(int rank) {
    if (rank == 0 || rank == order.length) {
      double margin = Axis.MARGIN * (window().to() - window().from());
      return rank == 0 ? times[order[0]] - margin : times[order[rank - 1]] + margin;
    }
    return (times[order[rank - 1]] + times[order[rank]]) / 2;
  }

  /** Returns a curve against time. One of many points is thinned, but keeps every spike and gap. */
  List<Point> curve(IntToDoubleFunction value) {
    return IntStream.of(thinned(value))
        .mapToObj(k -> new Point(times[k], value.applyAsDouble(k)))
        .toList();
  }

  private int[] thinned(IntToDoubleFunction value) {
    int step = order.length / BUCKETS;
    if (step < 3) {
      return order;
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
