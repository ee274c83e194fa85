package org.quantumstar.core.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantumstar.core.dense.DenseSystem;
import org.quantumstar.core.method.Budget;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.SpinSystem;
import org.quantumstar.core.model.file.ModelFile;

class ClusterJumpsTest {
  private static final String BATH =
      """
      time: {end: 2, samples: 5}
      spins:
        - {name: root, state: +x, secular: %s, field: [0, 0, 9], sequence: hahn}
        - name: bath
          parent: root
          count: 4
          state: mixed
          field: [0, 0, 5]
          coupling: [[0.1, 0, 0], [0, 0, 0], [0.3, 0, 2*cos(index)]]
          jumps: [%s]
      bonds:
        - {between: bath, coupling: [-0.2, -0.2, 0.4*sin(index_1 + 1)]}
      """;

  private static List<Reading> observe(String model, Options options) {
    return new ClusterObserver()
        .observe(List.of("cce"), ModelFile.parse(model).build(), options)
        .rows();
  }

  private static Options order(int order) {
    return Options.defaults().with(ClusterObserver.ORDER, order).withBudget(Budget.of(0));
  }

  /**
   * Returns the coherence under a field ±v that flips at the rate w, and so many pulses of CPMG.
   * With the sum s and the difference d over the two signs, s′ = ±v d and d′ = ∓v s − 2w d.
   */
  private static double telegraph(double v, double w, double time, int pulses) {
    double s = 1;
    double d = 0;
    Complex root = new Complex(w * w - v * v).sqrt();
    for (int wait = 0; wait <= pulses; wait++) {
      double tau = pulses == 0 ? time : time / pulses / (wait == 0 || wait == pulses ? 2 : 1);
      Complex slow = root.subtract(w).multiply(tau).exp();
      Complex fast = root.negate().subtract(w).multiply(tau).exp();
      double cosh = slow.add(fast).getReal() / 2;
      double sinh = v == w ? tau * slow.getReal() : slow.subtract(fast).divide(root).getReal() / 2;
      double turn = (wait % 2 == 0 ? v : -v) * sinh;
      double next = (cosh + w * sinh) * s + turn * d;
      d = (cosh - w * sinh) * d - turn * s;
      s = next;
    }
    return s;
  }

  /** The leaf's splitting of 10⁶ changes nothing, but forbids steps that follow it. */
  @ParameterizedTest
  @CsvSource({
    "0.01, 0, 0",
    "1, 0, 1e6",
    "3, 0, 0",
    "1e4, 0, 1e6",
    "0.01, 1, 1e6",
    "1, 1, 0",
    "50, 1, 0",
    "1e4, 1, 1e6",
    "20, 2000, 1e6",
    "1, 3, 1e6"
  })
  void followsALeafThatFlipsAtRandom(double rate, int pulses, double splitting) {
    for (String times : List.of("{end: 6, samples: 4}", "{at: [0.37, 2.9, 6.1]}")) {
      String model =
          """
          time: %s
          spins:
            - {name: root, state: +x%s}
            - {name: leaf, parent: root, state: mixed, field: [0, 0, %s], coupling: [0, 0, 2], relaxation: {t1: %s}}
          """
              .formatted(
                  times,
                  pulses == 0 ? "" : ", sequence: {cpmg: " + pulses + "}",
                  splitting,
                  0.5 / rate);
      assertThat(observe(model, Options.defaults()))
          .isNotEmpty()
          .allSatisfy(
              row ->
                  assertThat(2 * row.spin().getX())
                      .isCloseTo(telegraph(1, rate, row.time(), pulses), within(1e-9)));
    }
  }

  @ParameterizedTest
  @CsvSource({"true, 0", "true, 1e-11", "false, 0", "false, 1e-11"})
  void givesTheUnitaryResultForTinyRates(boolean secular, double rate) {
    List<Reading> unitary = observe(BATH.formatted(secular, ""), order(2));
    List<Reading> rows =
        observe(BATH.formatted(secular, "{operator: minus, rate: " + rate + "}"), order(2));
    for (int k = 0; k < unitary.size(); k++) {
      assertThat(rows.get(k).spin().distance(unitary.get(k).spin())).isLessThan(1e-9);
    }
  }

  @Test
  void keepsTheRelaxationOfASecularSpinHalfOutOfItsClusters() {
    String model = BATH.formatted(true, "").replace(", sequence: hahn", "%s");
    List<Reading> unitary = observe(model.formatted(""), order(2));
    List<Reading> rows =
        observe(model.formatted(", relaxation: {t1: 3, t2: 2, polarization: 0.8}"), order(2));
    for (int k = 0; k < unitary.size(); k++) {
      double time = rows.get(k).time();
      Vector3D expected =
          new Vector3D(
              Math.exp(-time / 2),
              unitary.get(k).spin(),
              0.4 * -Math.expm1(-time / 3),
              Vector3D.PLUS_K);
      assertThat(rows.get(k).spin().distance(expected)).isLessThan(1e-12);
    }
  }

  /** No cluster of three joins the root to the pumped end of the chain. */
  @Test
  void allowsForAPumpedSpinBeyondItsClusters() {
    String chain =
        """
        time: {at: [6]}
        spins:
          - {name: root, state: +x}
          - {name: chain, parent: root, count: 4, state: mixed, coupling: [0, 0, 0.03*floor(1/(1 + index))],
             jumps: [{operator: minus, rate: 2*floor(index/3)}]}
        bonds:
          - {between: chain, grid: {size: [4]}, coupling: [2, 2, 0]}
        """;
    Reading triples = observe(chain, order(3)).get(0);
    assertThat(triples.distanceTo(observe(chain, order(4)).get(0)))
        .isBetween(0.01, triples.errorEstimate());
  }

  /** S₊ and S₋ at the rate r damp the coherence of the levels 0 and −1 at 3r. */
  @Test
  void dampsASpinOneWhoseGapsDifferWidely() {
    String model =
        BATH.formatted(true, "")
            .replace(
                "sequence: hahn",
                "sequence: hahn, spin: 1, levels: [0, -1], quadratic: [0, 0, 1e7], jumps: [%s]");
    List<Reading> unitary = observe(model.formatted(""), order(4));
    List<Reading> rows =
        observe(
            model.formatted("{operator: plus, rate: 0.1}, {operator: minus, rate: 0.1}"), order(4));
    for (int k = 0; k < unitary.size(); k++) {
      assertThat(rows.get(k).coherence())
          .isCloseTo(
              unitary.get(k).coherence() * Math.exp(-0.3 * rows.get(k).time()), within(1e-7));
    }
  }

  @Test
  void samplesOnlySpinsThatDoNotFlip() {
    Options sampled = order(1).with(ClusterObserver.BATH_STATES, 2);
    assertThat(observe(BATH.formatted(true, "{operator: z, rate: 1}"), sampled))
        .allSatisfy(row -> assertThat(row.details()).containsEntry("bath_states", 2));
    assertThatThrownBy(() -> observe(BATH.formatted(true, "{operator: x, rate: 1}"), sampled))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("jump operators flip");
  }

  @ParameterizedTest
  @CsvSource({
    "9, 1, 256 states in a cluster with jump operators",
    "6, 1e7, operations for one cluster",
    "2, 1e200, radians and lifetimes"
  })
  void refusesClustersThatAreTooLargeOrTooFast(int spins, double rate, String cause) {
    String model =
        BATH.formatted(true, "{operator: x, rate: " + rate + "}")
            .replace("count: 4", "count: " + spins);
    assertThatThrownBy(() -> observe(model, order(spins)))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void theDenseSolverRefusesJumpOperators() {
    SpinSystem system =
        ModelFile.parse(BATH.formatted(true, "{operator: z, rate: 1}")).build().system();
    assertThatThrownBy(() -> DenseSystem.of(system.sites().toList(), system.segments(1)))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("no jump operators, and 'bath' has some");
  }

  /**
   * No cluster of order 3 joins the root to the last spin, which drains it. An XX chain has free
   * fermions, and with both ends damped they give ⟨S_z⟩ = 3/8 in the steady state.
   */
  @Test
  void aDistantSpinThatDrainsTheRootCountsInTheEstimate() {
    for (String state : List.of("up", "mixed")) {
      StringBuilder model =
          new StringBuilder(
              "time: {at: [600]}\nspins:\n  - {name: s0, state: up, jumps: [{operator: plus, rate: 1}]}\n");
      for (int k = 1; k <= 6; k++) {
        model.append(
            "  - {name: s%d, parent: s%d, state: %s, coupling: [1, 1, 0]%s}\n"
                .formatted(k, k - 1, state, k == 6 ? ", relaxation: {t1: 1}" : ""));
      }
      Reading row = observe(model.toString(), order(3)).get(0);
      assertThat(row.errorEstimate()).isGreaterThan(Math.abs(row.spin().getZ() - 0.375));
    }
  }

  /** Diffusion to the last spin narrows the root's noise, and it keeps a coherence above 0.999. */
  @Test
  void diffusionOutOfEveryClusterCountsInTheEstimate() {
    String model =
        """
      time: {at: [20000]}
      spins:
        - {name: root, state: +x}
        - name: bath
          parent: root
          count: 7
          spin: 1.5 - min(index, 1)
          state: mixed
          coupling: [0, 0, '1.4e-5*max(0, 1 - index)']
          jumps: [{operator: z, rate: 1}, {operator: x, rate: 'max(0, index - 5)'}]
      bonds:
        - {between: bath, grid: {size: [7]}, coupling: [1, 1, 0]}
      """;
    Reading row = observe(model, order(3)).get(0);
    assertThat(row.errorEstimate()).isGreaterThan(0.4998 - row.spin().getX());
  }
}
