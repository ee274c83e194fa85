package org.quantumstar.bench.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Budget;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Observers;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.UnsupportedModelException;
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

/** The methods im and circuit on spins of mixed sizes, with quadratic terms and named levels. */
class HigherSpinCircuitsTest {
  private static final Methods METHODS =
      Methods.of(
          new ExactMethod(),
          new CircuitMethod(),
          new InfluenceMatrixMethod(),
          new TreeInfluenceMatrices());
  private static final Observers OBSERVERS =
      Observers.of(
          new ExactObserver(),
          new CircuitObserver(),
          new InfluenceMatrixObserver(),
          new TreeInfluenceObserver());
  private static final Options OPTIONS =
      Options.defaults().withCorrelators(List.of(Correlator.XY, Correlator.ZY, Correlator.ZZ));

  private static final String HALF = "state: {theta: 2, phi: 1}";
  private static final String ONE =
      "spin: 1, state: {theta: 0.7, phi: 0.4}, quadratic: [[0.1*cos(2*t), 0, 0.2], [0, 0, 0], [0.2, 0, 0.5]]";
  private static final String WARM = "spin: 1, state: {theta: 1, phi: 2, polarization: 0.5}";
  private static final String THREE_HALVES =
      "spin: 3/2, state: {direction: [1, 0, 2], m: -1/2}, quadratic: [0.1, 0, 0.3]";
  private static final String QUBIT =
      "spin: 1, levels: [0, -1], state: {theta: 1, phi: 0.5, polarization: 0.8}, quadratic: [0, 0, 0.8]";
  private static final String ODD_HALF =
      "levels: [-1/2, 1/2], state: {theta: 1, phi: 0.5}, quadratic: [1, 0, 2]";

  /** Returns a driven and kicked model. The parents are those of the spins after the root. */
  private static Model tree(List<Integer> parents, String... spins) {
    StringBuilder text = new StringBuilder("time: {at: [0, 0.5, 0.8]}\nspins:\n");
    for (int k = 0; k < spins.length; k++) {
      text.append(
          "  - {name: s%d, %s, field: [0.3*cos(t + %d), 0.2, 0.5 - 0.2*%d]"
              .formatted(k, spins[k], k, k));
      text.append(", kicks: [{at: 0.5, axis: [1, %d, 0], angle: 0.4}]".formatted(k));
      if (k > 0) {
        text.append(
            ", parent: s%d, coupling: [[0.3, 0.1, 0], [0, 0.1*%d, -0.2], [0.1*t, 0, 0.4]]"
                .formatted(parents.get(k - 1), k));
      }
      text.append("}\n");
    }
    return parse(text.toString());
  }

  /** With no budget, the solution that judges the slices is not refined. */
  private static Options sliced(int slices) {
    return OPTIONS.with("slices", "" + slices).withBudget(Budget.of(0));
  }

  private static Model parse(String text) {
    return ModelFile.parse(text).build();
  }

  static Stream<Named<Model>> trees() {
    return Stream.of(
        Named.of("a root of spin 1", tree(List.of(0, 0), ONE, HALF, THREE_HALVES)),
        Named.of("an inner spin 1", tree(List.of(0, 1, 0), HALF, WARM, HALF, HALF)),
        Named.of("a root with levels", tree(List.of(0, 1), QUBIT, HALF, ODD_HALF)),
        Named.of("an inner spin with levels", tree(List.of(0, 1), ODD_HALF, QUBIT, HALF)),
        Named.of("a root of spin 3/2", tree(List.of(0), THREE_HALVES, HALF)),
        Named.of("a lone spin", tree(List.of(), WARM)));
  }

  private static List<Row> run(String method, Model model, Options options) {
    return METHODS.solve(List.of(method), model, options).rows();
  }

  private static List<Reading> observe(String method, Model model, Options options) {
    return OBSERVERS.solve(List.of(method), model, options).rows();
  }

  /** Returns the distance in log A, whole turns of the phase included. */
  private static double distance(Row one, Row other) {
    return one.logAmplitude().subtract(other.logAmplitude()).abs();
  }

  private static double distance(Reading one, Reading other) {
    return Math.max(one.distanceTo(other), Math.abs(one.purity() - other.purity()));
  }

  @ParameterizedTest
  @MethodSource("trees")
  void withAFullBondInfluenceMatricesEqualTheCircuit(Model model) {
    Options sliced = sliced(4);
    Options full = sliced.with("chi", "64");
    assertThat(run("im", model, full))
        .zipSatisfy(
            run("circuit", model, sliced),
            (im, circuit) -> assertThat(distance(im, circuit)).isLessThan(1e-11));
    assertThat(observe("im", model, full))
        .zipSatisfy(
            observe("circuit", model, sliced),
            (im, circuit) -> assertThat(distance(im, circuit)).isLessThan(1e-11));
  }

  @ParameterizedTest
  @MethodSource("trees")
  void bothConvergeToTheTruthWithinTheirEstimates(Model model) {
    List<Row> amplitudes = run("exact", model, OPTIONS.withTolerance(1e-11));
    List<Reading> readings = observe("exact", model, OPTIONS.withTolerance(1e-11));
    for (String method : List.of("circuit", "im")) {
      double target = method.equals("im") ? 2e-3 : 1e-7;
      Options options = OPTIONS.with("target", "" + target);
      assertThat(run(method, model, options))
          .zipSatisfy(
              amplitudes,
              (row, truth) ->
                  assertThat(row.errorEstimate())
                      .as(method)
                      .isBetween(distance(row, truth) - 1e-10, target));
      assertThat(observe(method, model, options))
          .zipSatisfy(
              readings,
              (row, truth) ->
                  assertThat(row.errorEstimate())
                      .as(method)
                      .isBetween(distance(row, truth) - 1e-10, target));
    }
  }

  /** So many leaves turn the phase by more than π in a slice, and each amplitude falls to 0.1. */
  @Test
  void aCoherentSpinActsAsAlignedHalves() {
    String star =
        """
        time: {at: [1, 3]}
        spins:
          - {name: root, state: {theta: 1, phi: 0}, field: [0.3, 0, 0.5]}
          - {name: leaf, parent: root, spin: %s, count: %d, state: {theta: 1.1, phi: 2}, field: [0, 0.1*sin(t), 1], coupling: 0.001}
        """;
    Model whole = parse(star.formatted("3/2", 100));
    Model halves = parse(star.formatted("1/2", 300));
    List<Row> rows = run("im", whole, OPTIONS);
    assertThat(Math.abs(rows.get(1).logAmplitude().getImaginary())).isGreaterThan(100);
    assertThat(rows)
        .zipSatisfy(
            run("im", halves, OPTIONS),
            (one, other) -> assertThat(distance(one, other)).isLessThan(2e-4));
    assertThat(observe("im", whole, OPTIONS))
        .zipSatisfy(
            observe("im", halves, OPTIONS),
            (one, other) -> assertThat(distance(one, other)).isLessThan(2e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"im", "circuit"})
  void aSequenceEqualsItsKicks(String method) {
    String echo =
        """
        time: {at: [%s]}
        spins:
          - {name: root, %s, field: [0.2, 0, 0.5], %s}
          - {name: leaf, parent: root, %s, field: [0.4, 0, 0], coupling: 0.3}
        """;
    List<Reading> rows =
        observe(method, parse(echo.formatted("0.5, 1", QUBIT, "sequence: hahn", HALF)), OPTIONS);
    assertThat(rows)
        .hasSize(2)
        .allSatisfy(
            row -> {
              String kick =
                  "kicks: [{at: %s, axis: [1, 0, 0], angle: pi}]".formatted(row.time() / 2);
              Reading kicked =
                  observe(method, parse(echo.formatted(row.time(), QUBIT, kick, HALF)), OPTIONS)
                      .get(0);
              assertThat(distance(row, kicked)).isLessThan(1e-12);
            });
  }

  @Test
  void aLargeInnerSpinIsRefusedAtOnce() {
    Model model = tree(List.of(0, 1), HALF, "spin: 15/2, state: mixed", HALF);
    assertThat(new TreeInfluenceObserver().support("im", model, OPTIONS).reason())
        .contains("too many levels", "an inner spin below 's0'");
    assertThatThrownBy(() -> new TreeInfluenceObserver().observe(List.of("im"), model, OPTIONS))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("too many levels");
  }

  /** This state vector is shared among tasks, whose ends fall inside its digits. */
  @Test
  void aLargeRegisterOfMixedSizesEqualsTheChains() {
    Model model =
        tree(
                Collections.nCopies(9, 0),
                ONE,
                ONE,
                ONE,
                ONE,
                "spin: 2, state: up",
                ONE,
                ONE,
                ONE,
                ONE,
                ONE)
            .withSequencesAsKicks(0.02);
    Options sliced = sliced(2);
    assertThat(
            distance(
                run("circuit", model, sliced).get(0),
                run("im", model, sliced.with("chi", "9")).get(0)))
        .isLessThan(1e-12);
  }
}
