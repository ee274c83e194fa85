package org.quantumstar.bench.methods;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Observers;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.file.ModelFile;
import org.quantumstar.oracles.OraclesModule;
import org.quantumstar.tensornet.TensornetModule;
import org.quantumstar.trees.TreesModule;

/**
 * The observers {@code im} and {@code circuit} with jump operators, against each other and {@code
 * exact}.
 */
class LossyCircuitsTest {
  private static final Observers OBSERVERS =
      Guice.createInjector(new OraclesModule(), new TensornetModule(), new TreesModule())
          .getInstance(Observers.class);
  private static final Options ONE = Options.defaults().withThreads(1);
  private static final Options CORRELATED = ONE.withCorrelators(List.of(Correlator.XZ));

  private static List<Reading> rows(String method, Model model, Options options) {
    return OBSERVERS.solve(List.of(method), model, options).rows();
  }

  private static Model model(String text) {
    return ModelFile.parse(text).build();
  }

  private static double detail(Reading row, String name) {
    return ((Number) Objects.requireNonNull(row.details().get(name))).doubleValue();
  }

  /** Returns a method's rows, having checked that their estimates cover their errors. */
  private static List<Reading> honest(String method, Model model, Options options) {
    List<Reading> rows = rows(method, model, options);
    List<Reading> truth =
        rows("exact", model, ONE.withCorrelators(options.correlators()).withSpins(options.spins()));
    for (int j = 0; j < rows.size(); j++) {
      assertThat(rows.get(j).distanceTo(truth.get(j)))
          .as("%s", rows.get(j))
          .isLessThan(rows.get(j).errorEstimate() + 1e-7);
    }
    return rows;
  }

  private static String jumps(Random random) {
    return "[{operator: %s, rate: %s}, {operator: minus, rate: %s}]"
        .formatted(
            List.of("x", "y", "z", "plus", "minus").get(random.nextInt(5)),
            random.nextDouble(),
            random.nextDouble(0.5));
  }

  @Property(tries = 4, seed = "17")
  void atAFullBondImIsTheCircuit(@ForAll long seed) {
    Random random = new Random(seed);
    Model model =
        model(
            """
        time: {at: [0.3, 0.6]}
        spins:
        - {name: root, state: +x, field: [sin(t), 0, 0.4], jumps: %s, kicks: [{at: 0.3, axis: y, angle: 1}]}
        - {name: arm, parent: root, state: mixed, field: [0.2, 0.5, 0], coupling: [0.5, 0.9, 0.7], jumps: %s, kicks: [{at: 0.2, axis: x, angle: 2}]}
        - {name: tip, parent: arm, state: +y, field: [0.3, 0, t], coupling: %s, jumps: %s}
        - {name: leaf, parent: root, count: 2, state: {theta: index, phi: 1}, coupling: [0.3, 0, 0.8], jumps: %s}
        """
                .formatted(
                    jumps(random),
                    jumps(random),
                    random.nextBoolean() ? "[0, 0, 1]" : "1",
                    jumps(random),
                    jumps(random)));
    Options sliced = CORRELATED.with("slices", "6");
    List<Reading> chains = honest("im", model, sliced.with("chi", "16"));
    List<Reading> circuit = honest("circuit", model, sliced);

    for (int j = 0; j < chains.size(); j++) {
      assertThat(chains.get(j).distanceTo(circuit.get(j))).isLessThan(1e-12);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "spin: 1 | spin: 1/2",
        "spin: 1, levels: [0, -1] | spin: 1/2",
        "spin: 1/2 | spin: 3/2, quadratic: [0, 0.1, 0.3]"
      })
  void higherSpinsAndTheirCorrelatorsMeetTheTarget(String root, String leaf) {
    Model model =
        model(
            """
        time: {at: [0.8]}
        spins:
        - {name: root, %s, state: +x, field: [0.3, 0, 0.4], jumps: [{operator: plus, rate: 0.3}, {operator: y, rate: 0.1}]}
        - {name: leaf, %s, parent: root, state: +y, coupling: [0.5, 0.3, 0.7], jumps: {operator: minus, rate: 0.2}}
        """
                .formatted(root, leaf));
    for (String method : List.of("im", "circuit")) {
      assertThat(honest(method, model, CORRELATED).get(0).errorEstimate()).isLessThan(1e-3);
    }
  }

  /**
   * The leaves' own jump operators never matter, and those of the root or the arm must commute with
   * its axis.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0, 0, 2 | z | z | true",
        "2, 0, 0 | x | x | true",
        "2, 0, 0 | z | x | false",
        "0, 0, 2 | z | minus | false",
        "0, 0, 2 | plus minus | z | false",
        "0, 0, 2 | x y | z | false",
        "0, 0, 2 | z | x y | false"
      })
  void slicesAreExactOnlyIfTheJumpOperatorsCommute(
      String coupling, String root, String arm, boolean exact) {
    UnaryOperator<String> jumps =
        operators ->
            Stream.of(operators.split(" "))
                .map("{operator: %s, rate: 0.6}"::formatted)
                .toList()
                .toString();
    Model model =
        model(
            """
        time: {at: [2]}
        spins:
        - {name: root, state: [1, 1, 1], jumps: %2$s, kicks: &kicks [{at: 0, every: 1, count: 2, axis: y, angle: 0.7}]}
        - {name: arm, parent: root, state: [1, 0, 1], coupling: [%1$s], jumps: %3$s, kicks: *kicks}
        - {name: tip, parent: arm, state: +y, field: [0.4, 0, 0.2], coupling: [%1$s], jumps: {operator: minus, rate: 1}, kicks: *kicks}
        """
                .formatted(coupling, jumps.apply(root), jumps.apply(arm)));
    for (String method : List.of("im", "circuit")) {
      Reading row = honest(method, model, ONE.with("target", "1e-5")).get(0);
      assertThat(row.errorEstimate()).isLessThan(1e-5);
      assertThat(detail(row, "slices") == 2).isEqualTo(exact);
    }
  }

  @Test
  void beliefPropagationTellsSpinsApartByTheirRatesAlone() {
    Model model =
        model(
            """
        time: {at: [0.7]}
        spins:
        - {name: q, count: 5, state: [1, 0, 1], jumps: {operator: minus, rate: index^2/4}}
        bonds: [{between: q, grid: {size: [5], periodic: true}, coupling: [0.3, 0.2, 0.6]}]
        """);
    assertThat(honest("im", model, ONE.withSpins(List.of("q:0", "q:2"))))
        .allMatch(row -> row.errorEstimate() < 1e-3);
  }

  /** The loop is measured on its density matrix, so the estimate is near the error. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "z | 0 | 1/2",
        "minus | 0 | 1/2",
        "x | 0.5*cos(t) | 1/2",
        "z | 0 | 1/2 + step(index - 1.5)/2"
      })
  void aTriangleIsMeasured(String operator, String field, String spin) {
    Model model =
        model(
            """
        time: {at: [1.5]}
        spins:
        - name: q
          count: 3
          spin: %s
          state: {theta: 1 + index, phi: index}
          field: [%s, 0, 0.2]
          kicks: [{at: 0.5, every: 0.5, count: 2, axis: x, angle: 0.8}]
          jumps: {operator: %s, rate: 0.3}
        bonds: [{between: q, coupling: [0, 0, 0.8]}]
        """
                .formatted(spin, field, operator));
    Reading row = rows("im", model, CORRELATED).get(0);
    double error = row.distanceTo(rows("exact", model, CORRELATED).get(0));

    assertThat(error).isGreaterThan(1e-4);
    assertThat(detail(row, "loop_error")).isBetween(error - 1e-6, error + 3e-4);
  }

  /**
   * Decay along the Ising axis happens whatever the neighbours do. Dephasing along a tilted axis
   * does not.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"[0, 0, 2] | minus | true", "[[1, 0, 1], [0, 0, 0], [1, 0, 1]] | z | false"})
  void jumpOperatorsWidenTheLightConeOnlyIfTheyTurnTheAxis(
      String coupling, String operator, boolean sharp) {
    Model model =
        model(
            """
        time: {at: [1.5]}
        spins:
        - {name: q, count: 3, state: {theta: 1 + index, phi: index}, jumps: {operator: %s, rate: 1}}
        bonds: [{between: q, coupling: %s}]
        """
                .formatted(operator, coupling));
    Reading row = honest("im", model, ONE).get(0);

    assertThat(detail(row, "depth") == 1).isEqualTo(sharp);
    assertThat(detail(row, "loop_error") == 0).isEqualTo(sharp);
  }

  @Test
  void fastRelaxationOfAllSpinsEndsTheLightCone() {
    Model model =
        model(
            """
        time: {at: [3]}
        spins:
        - {name: q, count: 6, state: +x, field: [1, 0, 0], jumps: {operator: minus, rate: 6}}
        bonds: [{between: q, grid: {size: [6], periodic: true}, coupling: [0.3, 0.2, 0.5]}]
        """);
    Reading row = honest("im", model, ONE).get(0);

    assertThat(row.errorEstimate()).isLessThan(1e-3);
    assertThat(detail(row, "depth")).isLessThan(5);
  }
}
