package org.quantumstar.core.internal.limit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.method.Progress;

class RefinementProgressTest implements Progress {
  private final List<String> notices = new ArrayList<>();
  private double now;
  private int reports;

  @Override
  public void report(String stage, long done, long total) {
    reports++;
  }

  @Override
  public void notice(String message) {
    notices.add(message);
  }

  @Test
  void aLongRefinementGivesEachNewEstimateAndAShortOneSaysNothing() {
    RefinementProgress progress = new RefinementProgress("im", 1e-3, this, () -> now);
    ErrorTarget<LogAmplitudeEstimate> target =
        progress.watching(ErrorTarget.<LogAmplitudeEstimate>of(1e-3));
    for (now = 0; now < 30; now++) {
      if (now == 20) {
        target.reached(List.of(LogAmplitudeEstimate.START.withError(0.25)));
      }
      progress.report("8 slices", 0, 1);
      assertThat(notices.isEmpty()).isEqualTo(now < 4);
    }
    assertThat(reports).isEqualTo(30);
    assertThat(notices)
        .containsExactly(
            "im is still refining after 4 s (8 slices): it has no estimate yet, and the target is 0.001",
            "im is still refining after 20 s (8 slices): its estimate so far is 0.25, and the target is 0.001");
  }
}
