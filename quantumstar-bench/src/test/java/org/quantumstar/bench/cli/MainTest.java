package org.quantumstar.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands from end to end, with the methods that the library modules install. */
class MainTest {
  private static final Installation INSTALLED = Installation.find(List.of());
  private static final Path EXAMPLES = Path.of("..", "docs", "examples");

  @TempDir Path directory;

  private Path model(String text) throws IOException {
    return Files.writeString(directory.resolve("star.yaml"), text);
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @ParameterizedTest
  @ValueSource(strings = {"central-spin.yaml", "nv-echo.yaml", "breakdown.yaml"})
  void noTrustedRowOfAnExampleIsFarFromTheExactValue(String example) throws IOException {
    JsonNode json =
        Outcome.with(
                INSTALLED,
                "run",
                EXAMPLES.resolve(example),
                "--method=l0,g1,g2,exact",
                "--format=json")
            .json();

    assertThat(json.get("rows"))
        .filteredOn(row -> row.has("true_error") && row.get("status").asText().equals("ok"))
        .hasSizeGreaterThan(5)
        .allSatisfy(row -> assertThat(row.get("true_error").asDouble()).isLessThan(0.3));
  }

  @Test
  void theBreakdownExamplePassesThroughEveryRegime() throws IOException {
    Outcome outcome =
        Outcome.with(INSTALLED, "diagnose", EXAMPLES.resolve("breakdown.yaml"), "--format=csv");

    assertThat(outcome.csv().stream().map(row -> row.get("regime")).distinct())
        .containsExactly("classical", "correctable", "quantum");
  }

  @Test
  void theTrajectoryIsThatOfTheLatestTimeWhereverItIsListed() throws IOException {
    // Leaves that stay up add dj/2 = 1 to the field, about which the hub's weak spin precesses.
    Path star =
        model(
            """
            time: {at: [1, 0.5]}
            spins:
              - {name: hub, state: +x, field: [0, 0, 0.5]}
              - {name: leaf, parent: hub, count: 8, state: up, coupling: [0, 0, 0.25]}
            """);
    Path file = directory.resolve("path.csv");

    Outcome.with(INSTALLED, "run", star, "--trajectory", file).result();

    List<CSVRecord> rows = new Outcome(0, Files.readString(file), "").csv();
    assertThat(rows.get(0).get("time")).isEqualTo("0.0");
    assertThat(rows.get(rows.size() - 1).get("time")).isEqualTo("1.0");
    for (CSVRecord row : rows) {
      double angle = 1.5 * (number(row, "time") - 0.5);
      assertThat(number(row, "field_z_real")).isCloseTo(1.5, within(1e-8));
      assertThat(number(row, "field_x_imag")).isCloseTo(0, within(1e-8));
      assertThat(number(row, "spin_x_real"))
          .isCloseTo(Math.cos(angle) / Math.cos(0.75) / 2, within(1e-8));
      assertThat(number(row, "spin_y_real"))
          .isCloseTo(Math.sin(angle) / Math.cos(0.75) / 2, within(1e-8));
      assertThat(number(row, "spin_z_imag")).isCloseTo(-Math.tan(0.75) / 2, within(1e-8));
    }
  }

  @Test
  void aTrajectoryIsJsonIfItsNameSaysSo() throws IOException {
    Path star = model("{time: {at: [1]}, spins: [{name: hub, state: up, field: [0, 0, 3]}]}");
    Path file = directory.resolve("path.json");

    Outcome.with(INSTALLED, "run", star, "--trajectory", file).result();

    JsonNode first = new Outcome(0, Files.readString(file), "").json().at("/rows/0");
    assertThat(first.get("field_z_real").asDouble()).isCloseTo(3, within(1e-8));
    assertThat(first.get("spin_z_real").asDouble()).isCloseTo(0.5, within(1e-8));
  }

  @Test
  void aTrajectoryThatCannotBeHadIsRefusedAndNothingIsWritten() throws IOException {
    Path star = model("{time: {at: [pi]}, spins: [{name: hub, state: +x, field: [0, 0, 1]}]}");
    Path file = directory.resolve("path.csv");

    Outcome.with(INSTALLED, "run", star, "--trajectory", file).assertRefused(3, "pole");
    Outcome.with(INSTALLED, "run", star, "--trajectory", file, "--end=0")
        .assertRefused(2, "above 0");
    Outcome.with(INSTALLED, "run", star, "--trajectory", star).assertRefused(2, "overwritten");
    assertThat(file).doesNotExist();
  }

  @Test
  void aFaultInOneOfManyLeavesGetsStatusTwoWithItsLine() throws IOException {
    Path star =
        model(
            """
            time: {at: [1]}
            spins:
              - {name: hub, state: +x}
              - {name: leaf, parent: hub, count: 9000, state: up, coupling: 1e-4/(index - 7777)}
            """);

    Outcome.with(INSTALLED, "run", star, "--threads=2").assertRefused(2, "star.yaml:4");
  }
}
