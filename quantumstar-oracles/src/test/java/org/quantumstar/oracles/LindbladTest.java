package org.quantumstar.oracles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Observers;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;
import org.quantumstar.oracles.internal.lindblad.AllSpinsObserver;

/** The oracle {@code lindblad}, against reference values, closed forms and the unitary oracles. */
class LindbladTest {
  /** Asserts that two oracles agree within their estimates, and that those are small. */
  static void assertAgree(List<Reading> some, List<Reading> others, double largestEstimate) {
    assertThat(some).hasSameSizeAs(others);
    for (int k = 0; k < some.size(); k++) {
      double estimate = some.get(k).errorEstimate() + others.get(k).errorEstimate();
      assertThat(some.get(k).distanceTo(others.get(k))).isLessThanOrEqualTo(estimate);
      assertThat(estimate).isLessThan(largestEstimate);
    }
  }

  /** Gives every spin of a random graph all five jump operators, at rates near a scale. */
  private static String withJumps(String text, double scale) {
    return text.replace(
        "    state: ",
        "    jumps: [{operator: minus, rate: %s}, {operator: plus, rate: %s}, {operator: x, rate: %s}, {operator: y, rate: %s}, {operator: z, rate: %s}]\n    state: "
            .formatted(scale, 0.2 * scale, 0.1 * scale, 0.05 * scale, 0.3 * scale));
  }

  @Test
  void matchesTheReference() throws IOException {
    List<String> lines =
        Files.readAllLines(Oracles.referenceFolder().resolve("lossy.expected.csv"));
    for (String g : List.of("1", "0.5")) {
      Model model = Oracles.reference("lossy").set("g", Double.parseDouble(g)).build();
      List<Reading> readings = Oracles.readings("exact", model);
      List<String[]> expected =
          lines.stream()
              .filter(line -> line.startsWith("g=" + g + ","))
              .map(line -> line.split(",", -1))
              .toList();
      assertThat(expected).hasSameSizeAs(readings);
      for (int k = 0; k < readings.size(); k++) {
        assertThat(readings.get(k).spin().toArray())
            .containsExactly(
                Arrays.stream(expected.get(k), 7, 10).mapToDouble(Double::parseDouble).toArray(),
                within(1e-9));
      }
    }
  }

  @Property(tries = 6, seed = "17")
  void zeroAndTinyRatesGiveTheUnitaryResult(@ForAll long seed, @ForAll boolean tiny) {
    String text =
        new RandomGraphs(seed, true)
            .text(seed % 3 == 0 ? "{xy8: 1}" : "")
            .replace("[0, 0.4, 1, 1.6]", "[0, 1]");
    Options options = Options.defaults().withCorrelators(List.of(Correlator.XZ));
    Model unitary = Oracles.parse(text);
    Assume.that(
        unitary.system().sites().mapToInt(Site::dimension).reduce(1, (a, b) -> a * b) <= 36);

    assertAgree(
        Oracles.readings("lindblad", Oracles.parse(withJumps(text, tiny ? 1e-15 : 0)), options),
        Oracles.readings("driven", unitary, options),
        1e-7);
  }

  /** A spin ½ is positive if |⟨S⟩| ≤ ½, and any positive matrix has a purity of at most 1. */
  @Property(tries = 5, seed = "18")
  void statesStayPositive(@ForAll long seed, @ForAll @IntRange(min = -4, max = 0) int decade) {
    Model model =
        Oracles.parse(withJumps(new RandomGraphs(seed, true).text(""), Math.pow(10, decade)));
    Site root = model.system().root();
    double spin = root.qubitLevels().isEmpty() ? (root.dimension() - 1) / 2.0 : 0.5;

    for (Reading reading : Oracles.readings("exact", model)) {
      assertThat(reading.spin().getNorm()).isLessThanOrEqualTo(spin + 1e-12);
      assertThat(reading.purity()).isBetween(1.0 / root.dimension() - 1e-12, 1 + 1e-12);
    }
  }

  /**
   * Bloch's equations, with ⟨S^x(t) S^x(0)⟩ = exp(−t/T₂)·cos(bt)/4 for a spin that starts along x.
   */
  @ParameterizedTest
  @CsvSource({"1, 0.3, 5", "1e7, 0.3, 5", "1, 1e8, 5", "1, 0.3, 1e7", "3, 1e-6, 1e6"})
  void oneSpinFollowsBlochsEquationsHoweverStiff(double field, double rate, double end) {
    Model model =
        Oracles.parse(
            """
        time: {end: %s, samples: 9}
        spins:
          - {name: s, state: +x, field: [0, 0, %s], jumps: [{operator: minus, rate: %s}]}
        """
                .formatted(end, field, rate));

    for (Reading reading : Oracles.readings("exact", model, Oracles.CORRELATED)) {
      double t = reading.time();
      double across = Math.exp(-rate * t / 2) / 2;
      Vector3D expected =
          new Vector3D(
              across * Math.cos(field * t),
              across * Math.sin(field * t),
              Math.expm1(-rate * t) / 2);
      assertThat(reading.spin().distance(expected)).isLessThanOrEqualTo(reading.errorEstimate());
      assertThat(reading.correlators())
          .hasEntrySatisfying(
              Correlator.XX,
              value ->
                  assertThat(value.subtract(expected.getX() / 2).abs())
                      .isLessThanOrEqualTo(reading.errorEstimate()));
      assertThat(reading.errorEstimate()).isLessThan(1e-5);
    }
  }

  /** Drives that follow one another, and drives that all differ, take different ways. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(1 + index)*sin(2*t)",
        "sin((1 + index)*t + index)",
        "abs(t - 0.77) + sqrt(t)",
        "20*exp(-(t - 1.3)^2/0.002)"
      })
  void drivesOnSixSpinsGiveTheUnitaryResult(String drive) {
    Model model =
        Oracles.parse(
            """
        time: {end: 2, samples: 12}
        spins:
          - {name: hub, state: +x, field: [0, 0.2, 0.7]}
          - name: leaf
            parent: hub
            count: 5
            state: {theta: index, phi: 1}
            field: ["%s", 0, 0.3*index]
            coupling: [0.3, 0.1, 0.2 + 0.1*cos(t)]
        """
                .formatted(drive));
    Options loose = Options.defaults().withTolerance(1e-5);

    assertAgree(
        Oracles.readings("lindblad", model, loose), Oracles.readings("driven", model), 1e-5);
  }

  @Test
  void refusesWhatItCannotDoAtOnce() {
    String star =
        """
        time: {at: [1]}
        spins:
          - {name: hub, state: +x, field: [%s, 0, 0], jumps: [{operator: minus, rate: %s}]}
          - {name: leaf, parent: hub, count: %d, state: up, coupling: 1}
        """;

    assertThatThrownBy(() -> Oracles.readings("exact", Oracles.parse(star.formatted("1", 1, 20))))
        .hasMessageContaining("the density matrix of 21 coupled spins would need");
    assertThatThrownBy(
            () -> Oracles.readings("exact", Oracles.parse(star.formatted("sin(t)", 1e12, 1))))
        .hasMessageContaining("too fast to follow");
    Model small = Oracles.parse(star.formatted("1", 1, 1));
    assertThatThrownBy(() -> Oracles.rows("exact", small)).hasMessageContaining("relaxes");
    assertThatThrownBy(() -> Oracles.readings("driven", small)).hasMessageContaining("relaxes");
    assertThat(new TypicalObserver().support("typical", small, Options.defaults()).isSupported())
        .isFalse();
  }

  @Test
  void onePassReadsEachSpinAsItsOwnRunDoes() {
    Model model =
        Oracles.parse(
            """
        time: {at: [0, 1.5]}
        spins:
          - {name: hub, state: +y, field: [0.3, 0, 1], sequence: hahn, relaxation: {t1: 3, t2: 2}}
          - {name: twin, parent: hub, count: 2, state: up, coupling: 0.7}
          - {name: apart, parent: hub, spin: 1, state: +x, coupling: 0, jumps: [{operator: minus, rate: 1}]}
        """);
    Options all = Options.defaults().withSpins(List.of("all"));
    List<String> name = List.of("lindblad");

    assertAgree(
        Observers.of(new AllSpinsObserver()).solve(name, model, all).rows(),
        Observers.of(Oracles.OBSERVER).solve(name, model, all).rows(),
        1e-7);
  }
}
