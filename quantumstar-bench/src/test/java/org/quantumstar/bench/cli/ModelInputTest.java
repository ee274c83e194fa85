package org.quantumstar.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A model's warnings and its own names reach each command. */
class ModelInputTest {
  private static final String WARNING = "model.yaml:1: '0,5' is read as two values";

  @TempDir Path directory;

  private Path model() throws IOException {
    return Files.writeString(
        directory.resolve("model.yaml"),
        """
        time: {at: [0,5, 1]}
        parameters: {g: null}
        spins: [{name: hub, state: up}, {name: leaf, parent: hub, state: up, coupling: g}]
        """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "observe", "diagnose"})
  void aWarningIsOnStandardErrorAndInTheJson(String command) throws IOException {
    Outcome outcome =
        Outcome.with(
            Installation.find(List.of()), command, model(), "--set=g=0.01", "--format=json");

    assertThat(outcome.json().get("warnings").get(0).asText()).contains(WARNING);
    assertThat(outcome.err()).containsOnlyOnce(WARNING);
  }

  @Test
  void aSweptValueUsesTheModelsOwnPi() throws IOException {
    Path model =
        Files.writeString(
            directory.resolve("pi.yaml"),
            "{parameters: {π: 3, b: 0}, time: {at: 1}, spins: [{name: a, state: up, field: [0, 0, b]}]}");
    Path out = directory.resolve("out");

    Outcome.with(
            Installation.find(List.of()),
            "sweep",
            model,
            "--over=b=π",
            "--method=exact",
            "--out",
            out)
        .result();

    List<String> lines = Files.readAllLines(out.resolve("results.csv"));
    int phase = List.of(lines.get(0).split(",", -1)).indexOf("phase");
    assertThat(Double.parseDouble(lines.get(1).split(",", -1)[phase]))
        .isCloseTo(-1.5, within(1e-8));
  }

  @Test
  void aSweepWarnsOnce() throws IOException {
    Outcome outcome =
        Outcome.with(
            Installation.find(List.of()),
            "sweep",
            model(),
            "--over=g=0.01,0.02",
            "--out",
            directory.resolve("out"));

    outcome.result();
    assertThat(outcome.err()).containsOnlyOnce(WARNING);
  }
}
