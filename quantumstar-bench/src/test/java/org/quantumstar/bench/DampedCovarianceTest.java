package org.quantumstar.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Observers;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.file.ModelFile;
import org.quantumstar.oracles.ExactObserver;
import org.quantumstar.trees.GraphObserver;

/** {@code l0} and {@code g1} with jump operators. */
class DampedCovarianceTest {
  private static final Observers OBSERVERS = Observers.of(new GraphObserver(), new ExactObserver());
  private static final Options PLAIN = Options.defaults().withThreads(1);

  /** The reference model lossy, with a weight on its rates, and room for further keys. */
  private static final String LOSSY =
      """
    parameters: {g: 1, w: 1}
    time: {at: [1]}
    spins:
      - name: qubit
        state: +x
        field: [0.4*sin(t), 0, 0.6]
        jumps: [{operator: minus, rate: 0.03*w}, {operator: z, rate: 0.05*w}]
      - name: leaf
        parent: qubit
        count: 4
        state: {theta: 0.5 + 0.4*index, phi: index}
        field: [0.1, 0, 0.3 + 0.15*index]
        jumps: [{operator: minus, rate: 0.4*w}, {operator: plus, rate: (0.1 + 0.05*index)*w}]
        coupling: [0.25*g, 0.2*g, 0.35*g]
    """;

  private static ModelBuilder lossy() {
    return ModelFile.parse(LOSSY);
  }

  private static List<Reading> rows(String name, ModelBuilder model, Options options) {
    return OBSERVERS.solve(List.of(name), model.build(), options).rows();
  }

  /** Returns the largest error of g1 in any value, each of which its estimate must cover. */
  private static double error(ModelBuilder model, Options options) {
    List<Reading> exact = rows("exact", model, options);
    List<Reading> found = rows("g1", model, options);
    double worst = 0;
    for (int k = 0; k < exact.size(); k++) {
      Reading row = found.get(k);
      double error = row.spin().distance(exact.get(k).spin());
      for (Correlator which : options.correlators()) {
        error =
            Math.max(
                error,
                row.correlators().get(which).subtract(exact.get(k).correlators().get(which)).abs());
      }
      assertThat(error).as("%s", row).isLessThan(row.errorEstimate() + 1e-7);
      worst = Math.max(worst, error);
    }
    return worst;
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "all"})
  void valuesAndCorrelatorsErrAsTheCubeOfTheCoupling(String range) {
    Options options = PLAIN.with("range", range).withCorrelators(List.of(Correlator.values()));
    assertThat(error(lossy().set("g", 0.5), options) / error(lossy().set("g", 0.25), options))
        .isGreaterThan(7.8);
  }

  /** Damping along x alone is not symmetric about z, and so allows no rotating frame. */
  @ParameterizedTest
  @ValueSource(strings = {"x", "y", "z", "plus", "minus"})
  void eachOperatorActsBetweenPulsesInAHighField(String operator) {
    ModelBuilder model =
        ModelFile.parse(
            """
      time: {at: [0.7, 1.5]}
      spins:
        - {name: a, state: {theta: 1, phi: 0}, field: [0, 0, 9], sequence: hahn, jumps: &L [{operator: %s, rate: 0.8}]}
        - {name: b, parent: a, state: +y, field: [0, 0, 8], coupling: [0.1, 0.1, 0.2], jumps: *L}
      """
                .formatted(operator));
    assertThat(error(model, PLAIN)).isLessThan(1e-4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.9, 3, 40, 1000})
  void theEstimateFollowsAFlippingLeafIntoMotionalNarrowing(double rate) {
    // The coherence decays at about 1/(8 rate), or else within a time of 2.
    ModelBuilder model =
        ModelFile.parse(
            """
      time: {at: [0.3, %s]}
      spins:
        - {name: root, state: +x}
        - {name: leaf, parent: root, state: mixed, coupling: [0, 0, 1], jumps: [{operator: x, rate: %s}]}
      """
                .formatted(0.7 + Math.min(rate, 40) / 2, 4 * rate));
    error(model, PLAIN);
    assertThat(rows("g1", model, PLAIN)).allMatch(row -> row.status() == Status.OK);
  }

  /**
   * A faint bond between two leaves makes the star a graph, which needs no jump operators, and
   * whose paths are searched for.
   */
  @Test
  void tinyRatesGiveTheUnitaryValuesAndEstimates() {
    String faint =
        LOSSY.replaceAll(".*jumps.*\\n", "").replace("count: 4", "count: 40")
            + "  - {name: far, parent: qubit, state: up, coupling: [0, 0, 1e-7]}\n";
    Options options = PLAIN.with("range", "1");
    Reading unitary =
        rows(
                "g1",
                ModelFile.parse(
                        faint
                            + "  - {name: near, state: up}\nbonds: [{between: [far, near], coupling: [0, 0, 1e-7]}, {between: [qubit, near], coupling: [0, 0, 1e-7]}]")
                    .set("g", 0.1),
                options)
            .get(0);
    Reading damped =
        rows(
                "g1",
                ModelFile.parse(LOSSY.replace("count: 4", "count: 40"))
                    .set("g", 0.1)
                    .set("w", 1e-9),
                options)
            .get(0);
    assertThat(damped.spin().distance(unitary.spin())).isLessThan(1e-6);
    assertThat(damped.errorEstimate()).isCloseTo(unitary.errorEstimate(), withinPercentage(1));
  }

  /** Each leaf multiplies the coherence by e^(−t) (cosh μt + sinh(μt)/μ), with μ² = 1 − K²/4. */
  @Test
  void aLargeStarStaysAtTheFirstRange() {
    ModelBuilder model =
        ModelFile.parse(
            """
      time: {at: [1]}
      spins:
        - {name: root, state: +x}
        - {name: leaf, parent: root, count: 2500, state: mixed, coupling: [0, 0, 0.02], relaxation: {t1: 0.5}}
      """);
    Reading row = rows("g1", model, PLAIN.withTolerance(1e-5)).get(0);
    double mu = Math.sqrt(1 - 1e-4);
    double exact = Math.pow((Math.cosh(mu) + Math.sinh(mu) / mu) / Math.E, 2500) / 2;
    assertThat(Math.abs(row.spin().getX() - exact)).isLessThan(row.errorEstimate());
    assertThat(row.status()).isEqualTo(Status.OK);
    assertThat(row.details()).containsEntry("range", 1);
  }

  /** The leaves' covariance grows exponentially, and the range 1 drops it. */
  @Test
  void theEstimateSeesSuperradianceThroughADampedHub() {
    ModelBuilder model =
        ModelFile.parse(
            """
      time: {at: [30, 100, 200]}
      spins:
        - {name: hub, state: down, jumps: [{operator: minus, rate: 1}]}
        - {name: leaf, parent: hub, count: 16, state: up, coupling: [0.02, 0.02, 0]}
      """);
    List<Reading> all = rows("g1", model, PLAIN.withTolerance(1e-4));
    List<Reading> first = rows("g1", model, PLAIN.withTolerance(1e-4).with("range", "1"));
    for (int k = 0; k < all.size(); k++) {
      assertThat(first.get(k).spin().distance(all.get(k).spin()))
          .isLessThan(first.get(k).errorEstimate());
    }
  }

  @Test
  void tooStiffOrTooLargeAModelIsRefused() {
    assertThatThrownBy(() -> rows("g1", lossy().set("w", 1e7), PLAIN))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("shortest lifetime");
    assertThatThrownBy(
            () -> rows("g1", ModelFile.parse(LOSSY.replace("count: 4", "count: 1e9")), PLAIN))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("1000000001 spins");
  }
}
