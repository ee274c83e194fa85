package org.quantumstar.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchCommandTest {
  @Test
  void helpListsTheSuites() {
    assertThat(Outcome.of("bench", "--help").result()).contains("--quick", "--python", "\n  star ");
  }

  @Test
  void badUsageIsRefusedBeforeAnyTiming(@TempDir Path directory) {
    Outcome.of("bench", "stars").assertRefused(2, "unknown suite 'stars'", "star");
    Outcome.of("bench", "--out", directory).assertRefused(2, "is a directory");
  }
}
