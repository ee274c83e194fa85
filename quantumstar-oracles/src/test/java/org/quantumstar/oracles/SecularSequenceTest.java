package org.quantumstar.oracles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.file.ModelFile;
import org.quantumstar.oracles.internal.NotApplicableException;
import org.quantumstar.oracles.internal.secular.SecularOracle;

/** The oracle {@code secular} with a {@code sequence} on the root. */
class SecularSequenceTest {
  private static final String STAR =
      """
      time: %s
      spins:
        - {name: root, state: {theta: 1.1, phi: 0.4}, field: [0, 0, 3], sequence: %s}
        - name: leaf
          parent: root
          count: 3
          spin: 1/2 + index/2
          state: {direction: [1, 2, 3], polarization: 0.6}
          field: [0.2, %s, 2]
          coupling: [[0, 0, 0], [0, 0, 0], [0.3, -0.2, 0.5]]
        - name: quadrupole
          parent: root
          count: 4
          spin: 1
          state: +y
          quadratic: [0.1, 0.4, -0.5]
          coupling: [[0, 0, 0], [0, 0, 0], [0.1, 0, 0.1]]
        - name: half
          parent: root
          state: +y
          field: [1, 0.3, 0]
          coupling: [[0, 0, 0], [0, 0, 0], [0.1, 0.2, 0.4]]
      """;

  private static void assertEqualsItsKicks(Model model) {
    List<Reading> apart =
        Arrays.stream(model.times())
            .mapToObj(
                time ->
                    Oracles.readings(
                            "secular", model.withSequencesAsKicks(time), Oracles.CORRELATED)
                        .get(0))
            .toList();
    HigherLeavesTest.assertSameReadings(
        Oracles.readings("secular", model, Oracles.CORRELATED), apart, 1e-10);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hahn",
        "{cpmg: 2}",
        "{cpmg: 7}",
        "{cpmg: 100}",
        "{udd: 2}",
        "{udd: 5}",
        "{udd: 12}",
        "{xy8: 3}"
      })
  void aSequenceEqualsItsKicksWrittenOut(String sequence) {
    for (String times : List.of("{end: 40, samples: 6}", "{at: [0.3, 11, 157]}")) {
      Model model = ModelFile.parse(STAR.formatted(times, sequence, "0.1")).build();
      assertThat(new SecularOracle().observe(model, Options.defaults()).operations()).isPositive();
      assertEqualsItsKicks(model);
    }
  }

  @Test
  void drivenLeavesAreSolvedTimeByTime() {
    Model model = ModelFile.parse(STAR.formatted("{at: [1, 2]}", "hahn", "sin(t)")).build();
    assertThatThrownBy(() -> new SecularOracle().observe(model, Options.defaults()))
        .isInstanceOf(NotApplicableException.class);
    assertEqualsItsKicks(model);
  }

  /** The echo is 1 − 2 (b·k_x/ω₊ω₋)² sin²(ω₊T/4) sin²(ω₋T/4), whatever the root's own field. */
  @Test
  void oneNucleusModulatesTheHahnEcho() {
    Model model =
        ModelFile.parse(
                """
        time: {end: 500, samples: 301}
        spins:
          - {name: root, state: +x, field: [0, 0, 1e9], sequence: hahn}
          - name: leaf
            parent: root
            state: mixed
            field: [0, 0, 2]
            coupling: [[0, 0, 0], [0, 0, 0], [0.8, 0, 0.6]]
        """)
            .build();
    double plus = Math.hypot(2.3, 0.4);
    double minus = Math.hypot(1.7, 0.4);
    for (Reading reading : Oracles.readings("secular", model)) {
      double quarter = reading.time() / 4;
      double depth =
          2 * 0.8 / (plus * minus) * Math.sin(plus * quarter) * Math.sin(minus * quarter);
      assertThat(reading.spin().getX())
          .isCloseTo(0.5 - depth * depth, within(reading.errorEstimate()));
      assertThat(reading.errorEstimate()).isLessThan(1e-11);
    }
  }

  @Test
  void diamondWithoutItsBondsGivesTheFirstOrderOfTheClusterExpansion() throws IOException {
    Path folder = Oracles.referenceFolder();
    String text = Files.readString(folder.resolve("nv-diamond.yaml"));
    Model model =
        ModelFile.parse(
                text.substring(0, text.indexOf("bonds:"))
                    .replace("nv-diamond.csv", "'" + folder.resolve("nv-diamond.csv") + "'"))
            .build();
    double[] expected =
        Files.readAllLines(folder.resolve("nv-diamond.expected.csv")).stream()
            .filter(line -> line.contains(",cce1,"))
            .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[7]))
            .toArray();
    assertThat(
            Oracles.readings("secular", model).stream()
                .mapToDouble(reading -> reading.spin().getX())
                .toArray())
        .hasSize(201)
        .containsExactly(expected, within(2e-5));
  }
}
