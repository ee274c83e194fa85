package org.quantumstar.oracles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.file.ModelFile;

/** The oracle {@code secular} with leaves of any spin. */
class HigherLeavesTest {
  private static final String STAR =
      """
      time: {end: %s, samples: 41}
      spins:
        - name: root
          state: {theta: 1.1, phi: 0.4}
          field: [0, 0, 0.7]
          kicks: [{at: 1.3, axis: [1, 0, 0], angle: pi}]
        - name: leaf
          parent: root
          coupling: [[0, 0, 0], [0, 0, 0], [0.3, -0.2, 0.5]]
      %s
      """;

  private static Model star(double end, String... leafKeys) {
    return ModelFile.parse(STAR.formatted(end, String.join("\n", leafKeys).indent(4))).build();
  }

  /** Checks that two models' readings differ by no more than their estimates, which are small. */
  static void assertSameReadings(List<Reading> found, List<Reading> expected, double largestError) {
    assertThat(found).hasSameSizeAs(expected);
    for (int k = 0; k < found.size(); k++) {
      double error = found.get(k).errorEstimate();
      assertThat(error).isLessThan(largestError);
      assertThat(found.get(k).distanceTo(expected.get(k)))
          .as("t = %s", found.get(k).time())
          .isLessThanOrEqualTo(error + expected.get(k).errorEstimate());
    }
  }

  private static void assertSame(Model model, String oracle, Model other, double largestError) {
    assertSameReadings(
        Oracles.readings("secular", model, Oracles.CORRELATED),
        Oracles.readings(oracle, other, Oracles.CORRELATED),
        largestError);
    List<Row> found = Oracles.rows("secular", model);
    List<Row> expected = Oracles.rows(oracle, other);
    for (int k = 0; k < found.size(); k++) {
      assertThat(Oracles.gap(found.get(k), expected.get(k)))
          .as("t = %s", found.get(k).time())
          .isLessThanOrEqualTo(found.get(k).errorEstimate() + expected.get(k).errorEstimate())
          .isLessThan(1e-6);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, 0.2, 6",
    "3, 0.2, 6",
    "9, 0.1, 3",
    "3, 0.4*cos(2*t), 6",
    "2, 0.3*step(t - 2), 6",
    "2, 0.2, 3000"
  })
  void aCoherentSpinActsAsAlignedSpinHalves(int halves, String across, double end) {
    String field = "field: [" + across + ", 0.1, 1.5]";
    String state = "state: {theta: 0.4, phi: 2}";
    String kick = "kicks: [{at: 2.2, axis: [1, 1, 0], angle: 0.3}]";
    assertSame(
        star(end, field, state, kick, "count: 2", "spin: " + halves + "/2"),
        "secular",
        star(end, field, state, kick, "count: " + 2 * halves),
        1e-12 * (10 + end));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "spin: 1; state: {direction: +x, m: 0}; 0.4",
        "spin: 3/2; state: {direction: +y, polarization: 0.6}; 0.4",
        "spin: 1/2 + index; state: {direction: up, polarization: 0.8}; 0.4*sin(3*t)",
        "spin: 1; levels: [0, -1]; 0.4",
      })
  void quadraticTermsAgreeWithTheStateVector(String spin, String state, String strength) {
    Model model =
        star(
            4,
            spin,
            state.startsWith("state") ? state : state + "\nstate: +x",
            "count: 2",
            "field: [0.3, 0.1*index, 1]",
            "quadratic: [[0.1, 0.2, "
                + strength
                + "], [0.2, -0.3, 0.1], ["
                + strength
                + ", 0.1, 0.5]]",
            "kicks: [{at: 2.2, axis: [1, 1, 0], angle: 0.8}]");
    assertSame(model, "driven", model, 1e-11);
  }

  @Test
  void aLargeMixedBathDephasesAsItsLevelsSay() {
    Model model =
        ModelFile.parse(
                """
        time: {end: 2, samples: 5}
        spins:
          - {name: root, state: +x}
          - name: leaf
            parent: root
            count: 3000
            spin: 1
            state: mixed
            quadratic: [0, 0, 500]
            coupling: [0, 0, 1e-5*index]
        """)
            .build();
    for (Reading reading : Oracles.readings("exact", model)) {
      double expected =
          IntStream.range(0, 3000)
              .mapToDouble(k -> (1 + 2 * Math.cos(1e-5 * k * reading.time())) / 3)
              .reduce(1, (a, b) -> a * b);
      assertThat(reading.coherence())
          .isCloseTo(expected, within(Math.min(1e-9, 2 * reading.errorEstimate())));
    }
  }

  @Test
  void aRootWhoseLevelsMixWithOthersIsRefused() {
    String nv =
        """
        time: {end: 2, samples: 3}
        spins:
          - {name: nv, spin: 1, levels: [0, -1], state: +x, quadratic: [0, 0, 9], field: [%s, 0, 1]}
          - {name: leaf, parent: nv, spin: 1, state: +y, field: [1, 0, 0], coupling: [0, 0, 0.3]}
        """;
    Model axial = ModelFile.parse(nv.formatted(0)).build();
    assertSame(axial, "driven", axial, 1e-11);
    Model tilted = ModelFile.parse(nv.formatted(0.1)).build();
    assertThatThrownBy(() -> Oracles.readings("secular", tilted))
        .hasMessageContaining("mix with its others");
  }
}
