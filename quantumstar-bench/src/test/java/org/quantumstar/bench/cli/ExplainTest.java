package org.quantumstar.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantumstar.core.method.Methods;
import org.quantumstar.trees.HybridMethod;

class ExplainTest {
  private static final Methods HYBRID = Methods.of(new HybridMethod());
  private static final String MODEL =
      """
      time: {at: [1]}
      spins:
        - {name: root, state: +x}
        - {name: "<b>&weak", parent: root, count: 30, state: up, coupling: 0.001}
        - {name: strong, parent: "<b>&weak", count: 2, state: +y, coupling: 2}
      """;

  @TempDir Path directory;

  @Test
  void theChoicesArePrintedRecordedAndDrawn() throws IOException {
    Path model = Files.writeString(directory.resolve("tree.yaml"), MODEL);
    Path picture = directory.resolve("tree.svg");

    Outcome outcome =
        Outcome.with(
            HYBRID,
            "run",
            model,
            "--method=hybrid",
            "--format=json",
            "--explain",
            "--plot-tree",
            picture);

    assertThat(outcome.err())
        .containsPattern("strong +<b>&weak +60 +im +accumulated coupling up to 2");
    assertThat(outcome.json().at("/messages/0/type").asText()).isEqualTo("gaussian");
    assertThat(Files.readString(picture))
        .contains("&lt;b&gt;&amp;weak", "60, by im")
        .doesNotContain("<b>");
  }

  @Test
  void thereIsNothingToExplainWithoutHybrid() throws IOException {
    Path model = Files.writeString(directory.resolve("star.yaml"), IsingStar.MODEL);

    Outcome.of("run", model, "--explain").assertRefused(2, "--method hybrid");
  }
}
