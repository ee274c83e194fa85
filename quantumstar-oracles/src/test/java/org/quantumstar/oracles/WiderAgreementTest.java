package org.quantumstar.oracles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;

/** Higher spins, qubit levels, loops and sequences, by oracles that share no propagation. */
class WiderAgreementTest {
  private static final Options FINE = Oracles.CORRELATED.withTolerance(1e-11);

  static LongStream seeds() {
    return LongStream.range(0, Long.getLong("seeds", 8)).map(seed -> seed * 7919);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void diagonalAgreesWithDrivenOnKickedGraphs(long seed) {
    Model model = new RandomGraphs(seed, true).model("");
    agree("diagonal", model, "driven", model);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void diagonalAgreesWithKrylovOnStaticGraphs(long seed) {
    Model model = new RandomGraphs(seed + 1, false).model("");
    agree("diagonal", model, "krylov", model);
  }

  @ParameterizedTest
  @ValueSource(strings = {"hahn", "{cpmg: 2}", "{udd: 3}", "{xy8: 1}"})
  void sequencesAgreeWhetherTakenWholeOrTimeByTime(String sequence) {
    Model model = new RandomGraphs(sequence.hashCode(), true).model(sequence);
    assertClose(Oracles.readings("diagonal", model, FINE), Oracles.readings("driven", model, FINE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"diagonal", "driven"})
  void aSequenceEqualsItsKicksWrittenOut(String oracle) {
    String text =
        """
     time: {at: [2]}
     spins:
       - {name: a, spin: 1, levels: [-1, 1], state: +y, field: [0.3, 0, 1], quadratic: [0, 0, 2], %s}
       - {name: b, parent: a, spin: 3/2, state: +x, field: [0.2, 0.5, 0], coupling: 0.4}
     """;
    String kicks =
        IntStream.range(0, 8)
            .mapToObj(
                k -> "{at: %s, axis: %s, angle: pi}".formatted((k + 0.5) / 4, "xyxyyxyx".charAt(k)))
            .collect(Collectors.joining(", ", "kicks: [", "]"));
    assertClose(
        Oracles.readings(oracle, Oracles.parse(text.formatted("sequence: {xy8: 1}")), FINE),
        Oracles.readings("driven", Oracles.parse(text.formatted(kicks)), FINE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"collective", "krylov", "diagonal", "driven"})
  void aCoherentSpinActsAsAlignedSpinHalves(String oracle) {
    String text =
        """
     time: {at: [1, 3]}
     spins:
       - {name: hub, state: +x, field: [0.1, 0, 0.4]}
       - {name: leaf, parent: hub, %s, state: {theta: 1, phi: 2}, field: [0, 0.3, 0.2], coupling: [0.1, 0.2, 0.3]}
     """;
    agree(
        oracle,
        Oracles.parse(text.formatted("count: 2, spin: 3/2")),
        "driven",
        Oracles.parse(text.formatted("count: 6")));
  }

  @Test
  void collectiveKeepsApartWhatItCannotMerge() {
    Model model =
        Oracles.parse(
            """
     time: {at: [1, 2]}
     spins:
       - {name: hub, spin: 1, state: +x, field: [0.1, 0, 0.4]}
       - {name: a, parent: hub, count: 2, spin: 1, state: +y, quadratic: [0, 0.2, 0.5], coupling: 0.3}
       - {name: b, parent: hub, count: 2, spin: 1, state: {direction: up, m: 0}, coupling: 0.2}
     """);
    agree("collective", model, "diagonal", model);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "diagonal"})
  void aTreeGivenAsBondsEqualsTheTree(String oracle) {
    String text =
        """
     time: {at: [1, 2]}
     spins:
       - {name: a, state: +x, field: [0, 0.2, 0.4]}
       - {name: b, spin: 1, state: +y%s}
       - {name: c, count: 2, state: {theta: index, phi: 0}%s}
     """;
    Model tree =
        Oracles.parse(
            text.formatted(
                ", parent: a, coupling: [[0, 0.5, 0], [0, 0, 0], [0.2, 0, 0.3]]",
                ", parent: b, coupling: 0.7"));
    Model bonds =
        Oracles.parse(
            text.formatted("", "")
                + """
     bonds:
       - {between: [c, b], coupling: 0.7}
       - {between: [b, a], coupling: [[0, 0, 0.2], [0.5, 0, 0], [0, 0, 0.3]]}
     """);
    agree(oracle, bonds, "driven", tree);
  }

  @Test
  void rotatingACrystalAndTheFieldTogetherChangesNothing() {
    String text =
        """
     units: {frequency: MHz, time: us, length: angstrom, field: mT}
     magnetic_field: %s
     time: {at: [0.003, 0.01]}
     spins:
       - {name: electron, isotope: e, position: [0, 0, 0], state: %s}
       - name: carbon
         parent: electron
         crystal: {preset: diamond, radius: 1.6, z: %s, without: [[0, 0, 0]]}
         isotope: 13C
         state: mixed
         coupling: dipolar
     bonds:
       - {between: carbon, coupling: dipolar}
     """;
    // With [111] as z, the new x is (2, -1, -1)/sqrt(6), and y is (0, 1, -1)/sqrt(2).
    Model cubic = Oracles.parse(text.formatted("[0, 0, 1]", "up", "[0, 0, 1]"));
    Model turned =
        Oracles.parse(
            text.formatted(
                "[-1/sqrt(6), -1/sqrt(2), 1/sqrt(3)]",
                "{theta: acos(1/sqrt(3)), phi: -2*pi/3}",
                "[1, 1, 1]"));
    Vector3D axis = new Vector3D(-1 / Math.sqrt(6), -1 / Math.sqrt(2), 1 / Math.sqrt(3));

    Reading plain = Oracles.readings("diagonal", cubic).get(1);
    Reading other = Oracles.readings("diagonal", turned).get(1);

    assertThat(cubic.spinCount()).isEqualTo(5);
    assertThat(plain.spin().getZ()).isLessThan(0.499);
    assertThat(other.spin().dotProduct(axis)).isCloseTo(plain.spin().getZ(), within(1e-11));
    assertThat(Oracles.gap(Oracles.last("diagonal", cubic), Oracles.last("diagonal", turned)))
        .isLessThan(1e-11);
  }

  @Test
  void gigahertzSplittingsOverMillisecondsKeepTheirPhase() {
    Model model =
        Oracles.parse(
            """
     time: {at: [1000]}
     spins:
       - {name: a, spin: 1, state: {theta: 0.3, phi: 0}, quadratic: [0, 0, 16384]}
     """);
    double middle = Math.pow(Math.sin(0.3), 2) / 2;
    Complex rest = new Complex(0, 16384e3).exp().multiply(middle).add(1 - middle).log();

    Result result = Oracles.solve("exact", model, Options.defaults());

    Row row = result.rows().get(0);
    assertThat(result.solvers()).containsEntry("exact", "diagonal");
    assertThat(row.logAmplitude().subtract(rest.add(new Complex(0, -16384e3))).abs())
        .isLessThanOrEqualTo(row.errorEstimate());
    assertThat(row.errorEstimate()).isLessThan(1e-7);
  }

  @Test
  void aPhaseThatTurnsTooOftenIsMarked() {
    Model model =
        Oracles.parse(
            """
     time: {at: [1000]}
     spins:
       - {name: a, spin: 3/2, state: {theta: 1.4, phi: 0}, field: [0, 0, 1e6], quadratic: [0, 0, 3e5]}
     """);

    assertThat(Oracles.solve("diagonal", model, Options.defaults()).warnings())
        .anyMatch(warning -> warning.contains("modulo 2 pi"));
  }

  @ParameterizedTest
  @CsvSource({
    "collective, torus, form loops",
    "diagonal, torus, changes between its jumps",
    "exact, nv-register, has a sequence"
  })
  void refusesWhatItDoesNotKnow(String oracle, String name, String reason) {
    Model model = Oracles.reference(name).build();

    assertThatThrownBy(() -> Oracles.EXACT.solve(List.of(oracle), model, Options.defaults()))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"aligned", "gaudin", "schur"})
  void theSpecialOraclesRefuseAHigherSpin(String oracle) {
    Model model =
        Oracles.parse(
            """
     time: {at: [1]}
     spins:
       - {name: hub, state: +x}
       - {name: leaf, parent: hub, count: 3, spin: 1, state: up, coupling: 1}
     """);

    assertThatThrownBy(() -> Oracles.OBSERVER.observe(List.of(oracle), model, Options.defaults()))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("'leaf' has the spin 1");
  }

  private static void agree(String oracle, Model model, String otherOracle, Model other) {
    Options fine = Options.defaults().withTolerance(1e-11);
    assertClose(Oracles.readings(oracle, model, FINE), Oracles.readings(otherOracle, other, FINE));
    assertClose(Oracles.readings(oracle, model, fine), Oracles.readings(otherOracle, other));
    Result mine = Oracles.solve(oracle, model, fine);
    Result theirs = Oracles.solve(otherOracle, other, fine);
    boolean ambiguous =
        Stream.concat(mine.warnings().stream(), theirs.warnings().stream())
            .anyMatch(warning -> warning.contains("modulo"));
    for (int k = 0; k < mine.rows().size(); k++) {
      Row one = mine.rows().get(k);
      Row two = theirs.rows().get(k);
      double turns = ambiguous ? Math.rint((one.phase() - two.phase()) / (2 * Math.PI)) : 0;
      double gap =
          Math.hypot(one.logAbs() - two.logAbs(), one.phase() - two.phase() - 2 * Math.PI * turns);
      assertThat(gap)
          .as("%s against %s", one, two)
          .isLessThanOrEqualTo(one.errorEstimate() + two.errorEstimate())
          .isLessThan(1e-8);
    }
  }

  private static void assertClose(List<Reading> mine, List<Reading> theirs) {
    assertThat(mine).hasSameSizeAs(theirs);
    for (int k = 0; k < mine.size(); k++) {
      Reading one = mine.get(k);
      Reading two = theirs.get(k);
      assertThat(one.distanceTo(two))
          .as("%s against %s", one, two)
          .isLessThanOrEqualTo(one.errorEstimate() + two.errorEstimate())
          .isLessThan(1e-8);
      assertThat(one.purity()).isCloseTo(two.purity(), within(1e-8));
    }
  }
}
