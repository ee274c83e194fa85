package org.quantumstar.bench.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.quantumstar.bench.plot.Timeline.Stretch;

class TimelineTest {
  @Test
  void stretchesReachHalfWayToTheirNeighboursInWhateverOrderTimesCome() {
    double[] times = {6, 0, 2, 10, 3};
    Timeline timeline = new Timeline(times);

    assertThat(timeline.where(k -> times[k] == 2 || times[k] == 3))
        .containsExactly(new Stretch(1, 4.5));
    assertThat(timeline.visible(k -> 0)).containsExactly(1, 2, 4, 0, 3);
  }

  @Test
  void thinningKeepsSpikesAndGaps() {
    Timeline timeline = new Timeline(IntStream.range(0, 100_000).asDoubleStream().toArray());

    int[] shown =
        timeline.visible(k -> k == 777 ? 9 : k == 5001 ? -9 : k == 60_001 ? Double.NaN : 0);

    assertThat(shown).contains(0, 777, 5001, 60_001, 99_999).isSorted().hasSizeLessThan(4000);
  }
}
