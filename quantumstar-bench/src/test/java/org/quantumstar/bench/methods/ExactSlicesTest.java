package org.quantumstar.bench.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Observers;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.file.ModelFile;
import org.quantumstar.oracles.CircuitMethod;
import org.quantumstar.oracles.CircuitObserver;
import org.quantumstar.oracles.ExactMethod;
import org.quantumstar.oracles.ExactObserver;
import org.quantumstar.tensornet.InfluenceMatrixMethod;
import org.quantumstar.tensornet.InfluenceMatrixObserver;
import org.quantumstar.trees.TreeInfluenceMatrices;
import org.quantumstar.trees.TreeInfluenceObserver;

/** One slice where the gates commute, and refinement where they only seem to. */
class ExactSlicesTest {
  private static final Observers OBSERVERS =
      Observers.of(
          new InfluenceMatrixObserver(),
          new TreeInfluenceObserver(),
          new CircuitObserver(),
          new ExactObserver());
  private static final Methods METHODS =
      Methods.of(
          new InfluenceMatrixMethod(),
          new TreeInfluenceMatrices(),
          new CircuitMethod(),
          new ExactMethod());
  private static final String ISING = "coupling: [0, 0, 2]";
  private static final String KICKS = "kicks: [{at: 0, every: 1, count: 3, axis: x, angle: 0.7}]";

  /** A root, an inner spin, and its two leaves, each with some more keys. */
  private static Model tree(String times, String root, String inner, String leaves) {
    return ModelFile.parse(
            """
        time: {at: [%s]}
        spins:
          - {name: root, state: +x, %s}
          - {name: inner, parent: root, state: {theta: 1, phi: 0.4}, %s}
          - {name: leaf, parent: inner, count: 2, state: {theta: 2, phi: 1}, %s}
        """
                .formatted(times, root, inner, leaves))
        .build();
  }

  /** Checks both methods against exact, to within their estimates, and returns the last rows. */
  private static List<Reading> checked(Model model, double most) {
    List<Reading> truth = OBSERVERS.solve(List.of("exact"), model, Options.defaults()).rows();
    List<Reading> last = new ArrayList<>();
    for (String method : List.of("circuit", "im")) {
      List<Reading> rows = OBSERVERS.solve(List.of(method), model, Options.defaults()).rows();
      for (int j = 0; j < rows.size(); j++) {
        assertThat(rows.get(j).distanceTo(truth.get(j)))
            .as(method)
            .isLessThan(
                Math.min(
                    method.equals("im") ? 1e-3 : most, 3 * rows.get(j).errorEstimate() + 1e-8));
      }
      last.add(rows.get(rows.size() - 1));
    }
    return last;
  }

  private static void assertExact(Model model, int slices) {
    assertThat(checked(model, 1e-8))
        .allSatisfy(row -> assertThat(row.details().get("slices")).isEqualTo(slices));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"3|3", "0, 1, 2, 3|3", "0.5, 2|3", "1, 2.5|3"})
  void kicksTakeNoSliceOfTheirOwn(String times, int slices) {
    assertExact(
        tree(times, KICKS, ISING + ", " + KICKS, ISING + ", field: [1, 2, 3], " + KICKS), slices);
  }

  @Test
  void anAxisMayBeTiltedAndDifferFromSpinToSpin() {
    assertExact(
        tree(
            "30",
            "field: [0.3, 0.4, 0]",
            "spin: 1, field: [0, 0, 2], quadratic: [1, 1, 3], coupling: [[0, 0, 0.6], [0, 0, 0.8], [0, 0, 0]]",
            "field: [3, 0, 1], coupling: [[0, 0, 0], [0, 0, 0], [1, index, 2]]"),
        1);
  }

  @Test
  void aBreakpointCutsASliceOnlyIfTheHamiltonianChanges() {
    assertExact(tree("3", "field: [0, 0, 'pulse(mod(t, 1), 0.4, 0.6)']", ISING, ISING), 7);
    assertExact(
        tree("3", "field: [0, 0, 1]", ISING, ISING + ", field: ['index*step(t - 1)', 0, 0]"), 2);
  }

  @Test
  void onlyThePulsesAreRefined() {
    Model model =
        tree(
            "400", "field: ['30*pulse(t, 200, 200.1)', 0, 0]", ISING, ISING + ", field: [1, 0, 2]");
    assertThat(checked(model, 1e-3))
        .allSatisfy(row -> assertThat((Integer) row.details().get("slices")).isBetween(6, 20));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "field: [0, 0, 1]|spin: 1, quadratic: [1, -1, 0], coupling: [0, 0, 2]|coupling: [0, 0, 2]",
        "field: [0, 0, 1]|coupling: [0, 0, 2]|coupling: [2, 0, 0]",
        "field: [1e-6, 0, 1]|coupling: [0, 0, 2]|coupling: [0, 0, 2]",
        "field: [0, 0, 1]|field: [1e-6, 0, 1], coupling: [0, 0, 2]|coupling: [0, 0, 2]",
        "field: [0, 0, 1]|coupling: [0, 0, 2]|coupling: [index, 0, 1 - index]",
        "field: [0, 0, 1]|coupling: [0, 0, 2]|coupling: [0, 0, 2], field: ['sin(2*pi*t)', 0, 0]",
        "field: [0, 0, 'sin(2*pi*t)^2']|coupling: [0, 0, 2]|coupling: [0, 0, 2]",
        "spin: 1, levels: [0, -1], quadratic: [0.5, -0.5, 2]|coupling: [0, 0, 2]|coupling: [0, 0, 2]"
      })
  void gatesThatOnlySeemToCommuteAreRefined(String root, String inner, String leaves) {
    assertThat(checked(tree("1", root, inner, leaves), 1e-3))
        .allSatisfy(row -> assertThat((Integer) row.details().get("slices")).isGreaterThan(3));
  }

  @Test
  void aQubitOfTwoLevelsIsKickedWithinAnExactSlice() {
    assertExact(
        tree("3", "spin: 1, levels: [0, -1], quadratic: [0, 0, 50], " + KICKS, ISING, ISING), 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"im", "circuit"})
  void thePhaseIsContinuousThroughASliceOfManyTurns(String method) {
    Model model =
        ModelFile.parse(
                """
        time: {at: [20]}
        spins:
          - {name: root, state: up, field: [0, 0, 1]}
          - {name: leaf, parent: root, count: 6, state: up, field: [0, 0, 0.5], coupling: [0, 0, 3]}
        """)
            .build();
    Row row = METHODS.solve(List.of(method), model, Options.defaults()).rows().get(0);
    assertThat(row.phase()).isCloseTo(-20 * (0.5 + 6 * (0.25 + 0.75)), within(1e-9));
    assertThat(row.details().get("slices")).isEqualTo(1);
    assertThat(row.errorEstimate()).isLessThan(1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"im", "circuit"})
  void theAmplitudeOfAKickedTreeIsExact(String method) {
    Model model = tree("1, 3", KICKS, ISING + ", " + KICKS, "coupling: [0, 0, 0.3], " + KICKS);
    List<Row> truth = METHODS.solve(List.of("exact"), model, Options.defaults()).rows();
    List<Row> rows = METHODS.solve(List.of(method), model, Options.defaults()).rows();
    for (int j = 0; j < rows.size(); j++) {
      assertThat(rows.get(j).amplitude().subtract(truth.get(j).amplitude()).abs()).isLessThan(1e-7);
    }
  }
}
