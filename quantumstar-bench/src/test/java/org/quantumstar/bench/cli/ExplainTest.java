package org.quantumstar.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Observers;
import org.quantumstar.trees.HybridMethod;
import org.quantumstar.trees.message.BuiltIn;

class ExplainTest {
  private static final HybridMethod BY_EDGE =
      new HybridMethod().withRule(edges -> BuiltIn.RULE.choose(edges));
  private static final Installation HYBRID =
      new Installation(Methods.of(BY_EDGE), Observers.of(BY_EDGE.observer()), List.of());
  private static final String MODEL =
      """
      time: {at: [1]}
      spins:
        - {name: root, state: +x}
        - {name: "<b>&weak", parent: root, count: 30, state: up, coupling: 0.001}
        - {name: strong, parent: "<b>&weak", count: 2, state: +y, coupling: 2}
      """;

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"run", "observe"})
  void theChoicesArePrintedRecordedAndDrawn(String command) throws IOException {
    Path model = Files.writeString(directory.resolve("tree.yaml"), MODEL);
    Path picture = directory.resolve("tree.svg");

    Outcome outcome =
        Outcome.with(
            HYBRID,
            command,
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
