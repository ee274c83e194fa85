package org.quantumstar.oracles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Budget;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observers;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Model;

class TypicalObserverTest {
  private static final TypicalObserver TYPICAL = new TypicalObserver();

  private static Observation observe(Model model, Options options) {
    return TYPICAL.observe(List.of("typical"), model, options);
  }

  /** Different leaves with no symmetry, which only the whole state vector can solve. */
  private static Model star(int leaves, double polarization, String field, double end) {
    return Oracles.parse(
        """
        time: {end: %s, samples: 5}
        spins:
          - {name: root, state: +x, field: [%s, 0, 0.7]}
          - name: leaf
            parent: root
            count: %s
            state: {direction: [1, index, 2], polarization: %s}
            field: [0.1*index, 0, 0.3]
            coupling: [[1/(1 + index), 0.2, 0], [0, 0.5, 0.1*index], [0.3, 0, cos(index)]]
        """
            .formatted(end, field, leaves, polarization));
  }

  private static void assertWithinEstimates(List<Reading> rows, List<Reading> exact) {
    assertThat(rows).hasSameSizeAs(exact);
    for (int k = 0; k < rows.size(); k++) {
      assertThat(rows.get(k).distanceTo(exact.get(k)))
          .isLessThanOrEqualTo(rows.get(k).errorEstimate() + exact.get(k).errorEstimate());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void agreesWithExactOnGraphsOfAnySpins(int seed) {
    Model model = new RandomGraphs(seed, seed % 2 == 0).model(seed % 4 == 1 ? "{cpmg: 2}" : "");
    Options options = Oracles.CORRELATED.with(TypicalObserver.VECTORS, 100);
    assertWithinEstimates(
        observe(model, options).rows(), Oracles.readings("exact", model, options));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.6, 1})
  void samplesAQubitWhoseStatesAreNoLevels(double polarization) {
    Model model =
        Oracles.parse(
            """
        time: {at: [0.5, 1]}
        spins:
          - {name: root, state: +x}
          - {name: leaf, parent: root, spin: 3/2, levels: [-1/2, 3/2], coupling: [1, 2, 1], state: {theta: 1, phi: 2, polarization: %s}}
        """
                .formatted(polarization));
    List<Reading> rows =
        observe(model, Options.defaults().with(TypicalObserver.VECTORS, 2000)).rows();
    assertWithinEstimates(rows, Oracles.readings("exact", model));
    assertThat(rows).allMatch(row -> row.errorEstimate() < 0.03);
  }

  @Test
  void addsVectorsUntilADrivenModelMeetsItsTarget() {
    Model model = star(6, 0.2, "sin(3*t)", 2);
    Observation seen =
        observe(
            model,
            Options.defaults()
                .with(TypicalObserver.VECTORS, 1000)
                .with(TypicalObserver.TARGET, 0.04));
    assertWithinEstimates(seen.rows(), Oracles.readings("exact", model));
    assertThat(seen.rows()).allMatch(row -> row.errorEstimate() <= 0.04);
    assertThat((Integer) seen.rows().get(4).details().get("vectors")).isBetween(10, 150);
    assertThat(seen.warnings()).isEmpty();
  }

  /** A nearly pure bath of 32 states has neither the spread of 32 equal weights, nor none. */
  @ParameterizedTest
  @CsvSource({"0, 1", "0, 2", "0, 16", "0.7, 3", "0.99, 2", "0.99, 16"})
  void theEstimateCoversTheErrorOverManySeeds(double polarization, int vectors) {
    Model model = star(5, polarization, "0.4", 4);
    List<Reading> exact = Oracles.readings("exact", model);
    Options options = Options.defaults().withThreads(1).with(TypicalObserver.VECTORS, vectors);
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    for (int seed = 0; seed < 60; seed++) {
      List<Reading> rows = observe(model.toBuilder().seed(seed).build(), options).rows();
      for (int k = 1; k < rows.size(); k++) {
        ratios.accept(rows.get(k).distanceTo(exact.get(k)) / rows.get(k).errorEstimate());
      }
    }
    assertThat(ratios.getMax()).isLessThan(1);
    assertThat(ratios.getAverage()).isGreaterThan(0.05);
  }

  /** The window is long enough for the series to use a measured range of energies. */
  @Test
  void aPureBathTakesOneVectorAndHasOnlyTheErrorOfTheIntegrator() {
    Model model = star(7, 1, "0.4", 300);
    List<Reading> rows =
        observe(model, Options.defaults().with(TypicalObserver.VECTORS, 50)).rows();
    assertWithinEstimates(rows, Oracles.readings("exact", model));
    assertThat(rows)
        .allMatch(row -> row.errorEstimate() < 1e-6 && row.details().get("vectors").equals(1));
  }

  @Test
  void rowsDependOnTheSeedAndNotOnTheThreads() {
    Model model = star(6, 0, "0.4", 2);
    Options options =
        Options.defaults().with(TypicalObserver.VECTORS, 500).with(TypicalObserver.TARGET, 0.03);
    List<Vector3D> alone = spins(model, options.withThreads(1));
    assertThat(spins(model, options.withThreads(3))).isEqualTo(alone);
    assertThat(spins(model.toBuilder().seed(1).build(), options)).isNotEqualTo(alone);
  }

  private static List<Vector3D> spins(Model model, Options options) {
    return observe(model, options).rows().stream().map(Reading::spin).toList();
  }

  @Test
  void takesTheCheaperOfSamplingAndTheExactMixture() {
    Observation small = observe(star(3, 0, "0.4", 2), Options.defaults());
    assertThat(small.solvers().get("typical")).isNotEqualTo("typical");
    assertThat(small.rows()).allMatch(row -> row.errorEstimate() < 1e-7);

    Model large = star(13, 0, "0.4", 0.1);
    Observation sampled = observe(large, Options.defaults());
    assertThat(sampled.solvers()).containsEntry("typical", "typical");
    assertThat(sampled.rows()).allMatch(row -> row.status() == Status.OK);
    assertThat(
            Observers.of(Oracles.OBSERVER, TYPICAL)
                .solve(List.of("auto"), large, Options.defaults())
                .rows()
                .stream()
                .map(Reading::spin))
        .containsExactlyElementsOf(sampled.rows().stream().map(Reading::spin).toList());
  }

  @Test
  void stopsAtItsBudgetWithAWarning() {
    Model model = star(10, 0, "0.4", 1);
    double one =
        TYPICAL
            .support("typical", model, Options.defaults().with(TypicalObserver.VECTORS, 1))
            .cost();
    Budget budget = Budget.of(3 * one);
    Observation seen = observe(model, Options.defaults().withBudget(budget));
    assertThat(budget.left()).isBetween(0.0, one);
    assertThat(seen.rows().get(4).status()).isNotEqualTo(Status.OK);
    assertThat(seen.warnings()).singleElement().asString().contains("stopped at 3 vectors");
  }

  @Test
  void refusesAVectorThatDoesNotFit() {
    assertThat(TYPICAL.support("typical", star(50, 0, "0.4", 1), Options.defaults()).reason())
        .contains("51 spins", "memory");
  }

  /** Time reversal keeps this root's ⟨S⟩ at zero for every vector, but its purity spreads. */
  @Test
  void theEstimateCoversTheErrorInAHigherSpinsPurity() {
    Model model =
        Oracles.parse(
            """
            time: {at: [1, 2, 4]}
            spins:
              - {name: root, spin: 1, state: {direction: +x, m: 0}}
              - {name: leaf, parent: root, count: 2, state: mixed,
                 coupling: [[0, 0, 0], [0, 0, 0], [1 + 0.3*index, 0, 0]]}
            """);
    List<Reading> exact = Oracles.readings("exact", model);
    Options options = Options.defaults().withThreads(1).with(TypicalObserver.VECTORS, 2000);
    for (int seed = 0; seed < 4; seed++) {
      List<Reading> rows = observe(model.toBuilder().seed(seed).build(), options).rows();
      for (int k = 0; k < rows.size(); k++) {
        assertThat(rows.get(k).errorEstimate())
            .isBetween(Math.abs(rows.get(k).purity() - exact.get(k).purity()), 0.04);
      }
    }
  }
}
