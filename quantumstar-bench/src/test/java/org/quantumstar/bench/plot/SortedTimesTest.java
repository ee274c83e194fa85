package org.quantumstar.bench.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quantumstar.bench.plot.SortedTimes.Interval;

class SortedTimesTest {
  @Test
  void intervalsReachHalfWayToTheirNeighboursInWhateverOrderTimesCome() {
    double[] times = {6, 0, 2, 10, 3};
    SortedTimes sorted = new SortedTimes(times);

    assertThat(sorted.where(k -> times[k] == 2 || times[k] == 3))
        .containsExactly(new Interval(1, 4.5));
    assertThat(sorted.curve(k -> k)).map(Point::y).containsExactly(1.0, 2.0, 4.0, 0.0, 3.0);
  }

  @Test
  void thinningKeepsSpikesAndGaps() {
    SortedTimes sorted = new SortedTimes(IntStream.range(0, 100_000).asDoubleStream().toArray());

    List<Point> shown =
        sorted.curve(k -> k == 777 ? 9 : k == 5001 ? -9 : k == 60_001 ? Double.NaN : 0);

    assertThat(shown.stream().mapToInt(point -> (int) point.x()).toArray())
        .contains(0, 777, 5001, 60_001, 99_999)
        .isSorted()
        .hasSizeLessThan(4000);
  }
}
