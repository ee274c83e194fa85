package org.quantumstar.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class TerminalProgressTest {
  private final StringWriter err = new StringWriter();
  private final Terminal terminal = new Terminal(new StringWriter(), new PrintWriter(err), 70);

  @Test
  void shortWorkShowsNothing() {
    try (TerminalProgress progress = TerminalProgress.after(Duration.ofHours(1), terminal)) {
      progress.report("leaves", 1, 2);
    }

    assertThat(err.toString()).isEmpty();
  }

  @Test
  void longWorkShowsEachStageOnOneLineAndClearsIt() {
    try (TerminalProgress progress = TerminalProgress.after(Duration.ofHours(1), terminal)) {
      progress.show();
      progress.report("leaves", 10, 100);
      progress.report("leaves", 40, 100);
      progress.report("hub", 0, 0);
    }

    assertThat(err.toString())
        .contains("working", "leaves  40%")
        .doesNotContain("\n")
        .endsWith(" ".repeat(69) + "\r");
    assertThat(err.toString().split("\r", -1)).allMatch(line -> line.length() < 70);
  }
}
