package org.quantumstar.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code auto}, the advice that leads to it, and {@code diagnose --substitutes}, with all built-in
 * methods.
 */
class AutoCommandTest {
  private static final Installation ALL = Installation.find(List.of());

  /**
   * 100 different leaves with ⟨Sx⟩ = ½ Π cos(J t/2). A faint flip-flop keeps the exact oracles out.
   */
  private static final String STAR =
      """
      parameters: {d: 100}
      time: {at: [0.2, 3, 5]}
      spins:
        - {name: hub, state: +x}
        - {name: leaf, parent: hub, count: d, state: mixed, coupling: [1e-7, 1e-7, 0.05 + 0.0005*index]}
      """;

  /** Three generations of a Bethe lattice, on which log A is large and the rate is not. */
  private static final String BETHE =
      """
      time: {at: [1, 2]}
      spins:
        - {name: s0, state: up, field: [-1, 0, 0]}
        - &next {name: s1, parent: s0, count: 20, state: up, field: [-1, 0, 0], coupling: [0, 0, -0.2]}
        - {<<: *next, name: s2, parent: s1, count: 19}
        - {<<: *next, name: s3, parent: s2, count: 19}
      """;

  @TempDir Path directory;

  private Outcome command(String name, String model, Object... options) throws IOException {
    Path file = Files.writeString(directory.resolve("my model.yaml"), model);
    return Outcome.with(ALL, Stream.concat(Stream.of(name, file), Stream.of(options)).toArray());
  }

  @Test
  void eachTimeGetsItsOwnMethodOnAnyNumberOfThreads() throws IOException {
    Outcome one =
        command("observe", STAR, "--method=auto", "--format=csv", "--explain", "--threads=1");
    List<CSVRecord> three =
        command("observe", STAR, "--method=auto", "--format=csv", "--threads=3").csv();

    assertThat(one.out())
        .startsWith("time,method,x,y,z,purity,error_estimate,status,solver,coherence\n");
    assertThat(one.csv())
        .extracting(row -> row.get("solver"))
        .startsWith("g2")
        .endsWith("gaussian");
    assertThat(one.err()).containsPattern("l0,g1,g2 +[0-9.]+ +ok at 1 of the 3 times");
    for (int k = 0; k < three.size(); k++) {
      CSVRecord row = one.csv().get(k);
      double t = Double.parseDouble(row.get("time"));
      double x =
          IntStream.range(0, 100)
              .mapToDouble(c -> Math.cos((0.05 + 0.0005 * c) * t / 2))
              .reduce(0.5, (a, b) -> a * b);
      assertThat(row.get("method") + " " + row.get("status")).isEqualTo("auto ok");
      assertThat(Double.parseDouble(row.get("x")))
          .isCloseTo(x, within(0.01))
          .isCloseTo(Double.parseDouble(three.get(k).get("x")), within(1e-12));
    }
  }

  @Test
  void aRowThatIsNotOkComesWithTheNextCommand() throws IOException {
    assertThat(command("observe", STAR, "--method", "g1", "--set", "d=90").result())
        .containsPattern("quantumstar observe '.*my model.yaml' --set d=90 --method auto\n");
    assertThat(command("observe", STAR, "--method=auto", "--time-limit=0").result())
        .containsPattern("yaml' --method=auto --time-limit 60\n");
  }

  @Test
  void aSweepStoresTheSolverAndAveragesTheRest() throws IOException {
    Path out = directory.resolve("sweep");
    command("sweep", STAR, "--method=auto", "--over=d=1,2", "--out", out).result();

    assertThat(Files.readAllLines(out.resolve("results.csv")))
        .hasSize(7)
        .first()
        .asString()
        .endsWith(",status,solver");
    assertThat(Files.readString(out.resolve("summary.csv")))
        .doesNotContain("solver")
        .contains("auto", ",ok");
  }

  @Test
  void aRegimeIsAboutTheHierarchyAndAnotherMethodMayDo() throws IOException {
    List<CSVRecord> rows = command("diagnose", BETHE, "--substitutes", "--format=csv").csv();

    assertThat(rows)
        .extracting(row -> row.get("regime") + " " + row.get("substitute"))
        .endsWith("quantum im");
    assertThat(rows.get(0).get("substitute")).isEqualTo(rows.get(0).get("level"));
    // The rate at t = 2 is 1.160195, and g2's own error in it is 0.0002.
    assertThat(command("diagnose", BETHE).result())
        .contains("hierarchy's regime", "--substitutes")
        .containsPattern("quantum .* 1\\.160[0-3]");
  }

  /** The exact phase is −9.3521 at t = 6.63, where the hierarchy gives −3.0689. */
  @ParameterizedTest
  @ValueSource(strings = {"0.1", "1e-3"})
  void thePhaseWarningNamesTheFirstDip(String epsilon) throws IOException {
    String model =
        """
        time: {at: [3.683, 6.63, 10.31, 14.73, 22.1]}
        spins:
          - {name: hub, state: mixed, field: [0.3605, 0.2872, 0.3192]}
          - {name: leaf, parent: hub, count: 2, state: {direction: up, polarization: 0.02605},
             field: [0, 0, 0.6649], coupling: [[0, 0.04987, 0], [-0.04987, 0, 0], [0, 0, 0]]}
        """;
    // A leaf's own amplitude is least at π/0.6649.
    assertThat(command("run", model, "--method=g2", "--epsilon", epsilon).err())
        .contains("t = 4.72", "whole turns");
  }

  /** A kick leaves one leaf near zero throughout, and another passes zero at t = 0.5. */
  @Test
  void itIsAlsoGivenIfEveryTimeIsNearAZero() throws IOException {
    String model =
        """
      time: {at: [0.3, 0.6]}
      spins:
        - {name: hub, state: [1, -2, -1]}
        - {name: passing, parent: hub, state: {theta: pi/2 - 0.004, phi: 0}, field: [0, 0, 2*pi], coupling: 0.15}
        - {name: kicked, parent: hub, state: up, kicks: [{at: 0, axis: x, angle: 0.95*pi}], coupling: 0.01}
      """;
    assertThat(command("run", model, "--method=g2").err()).contains("t = 0.5", "whole turns");
  }
}
