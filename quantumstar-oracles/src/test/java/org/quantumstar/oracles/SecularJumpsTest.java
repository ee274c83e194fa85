package org.quantumstar.oracles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.Model;

/** The oracle {@code secular} with relaxing leaves and a dephasing root. */
class SecularJumpsTest {
  private static final String STAR =
      """
      time: {end: 3, samples: 5}
      spins:
        - name: root
          state: {theta: 1.1, phi: 0.4}
          field: [0, 0, 3]
          jumps: [{operator: %s, rate: 0.1}]
          %s
        - name: leaf
          parent: root
          count: 2
          spin: 1/2 + index/2
          state: {direction: [1, 2, 3], polarization: 0.6}
          field: [0.2, "%s", 1]
          jumps: [{operator: minus, rate: 0.4}, {operator: plus, rate: 0.1}, {operator: y, rate: 0.2}]
          coupling: [[0, 0, 0], [0, 0, 0], [0.3, -0.2, 0.9]]
          %s
        - {name: plain, parent: root, state: +y, field: [1, 0.3, 0], coupling: [0, 0, 0.4]}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | 0.1 | ''",
        "'' | sin(2*t) | 'kicks: [{at: 1.5, axis: y, angle: 1}]'",
        "'kicks: [{at: 0, axis: y, angle: 1}, {at: 1, axis: x, angle: pi}]' | step(t - 2) | ''",
        "sequence: hahn | 0.1 | ''",
        "'sequence: {cpmg: 5}' | 0.1 | ''",
        "'sequence: {udd: 3}' | 0.1 | ''",
        "sequence: hahn | cos(t) | ''"
      })
  void agreesWithTheDensityMatrix(String root, String drive, String leaf) {
    Model model = Oracles.parse(STAR.formatted("z", root, drive, leaf));
    Options options = Options.defaults().withCorrelators(List.of(Correlator.XY));

    LindbladTest.assertAgree(
        Oracles.readings("secular", model, options),
        Oracles.readings("lindblad", model, options),
        2e-8);
  }

  /**
   * With w flips a unit of time and μ² = w² − k²/4, a leaf gives exp(−wt)·(cosh μt + (w/μ)·sinh
   * μt).
   */
  @ParameterizedTest
  @CsvSource({"0.01, 1, 10", "0.4, 3, 10", "30, 1000, 0.5", "1e4, 1000000, 0.1", "1e6, 1, 1e3"})
  void randomlyFlippingLeavesDephaseTheRoot(double flips, int leaves, double end) {
    Model model =
        Oracles.parse(
            """
        time: {end: %s, samples: 11}
        spins:
          - {name: root, state: +x}
          - {name: leaf, parent: root, count: %d, state: mixed, coupling: [0, 0, 1], jumps: [{operator: x, rate: %s}]}
        """
                .formatted(end, leaves, 4 * flips));
    Complex mu = new Complex(flips * flips - 0.25).sqrt();
    Complex slow = new Complex(-0.25).divide(mu.add(flips));
    Complex ratio = new Complex(flips).divide(mu);

    List<String> oracles = leaves > 3 ? List.of("secular") : List.of("secular", "lindblad");
    for (Reading reading : Oracles.OBSERVER.observe(oracles, model, Options.defaults()).rows()) {
      double t = reading.time();
      double one =
          slow.multiply(t)
                  .exp()
                  .multiply(ratio.add(1))
                  .subtract(mu.add(flips).multiply(-t).exp().multiply(ratio.subtract(1)))
                  .getReal()
              / 2;
      assertThat(reading.spin().getX())
          .isCloseTo(Math.pow(one, leaves) / 2, within(reading.errorEstimate() + leaves * 1e-15));
      assertThat(reading.errorEstimate()).isLessThan(1e-5);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "y", "plus", "minus"})
  void refusesARootThatFlips(String operator) {
    Model model = Oracles.parse(STAR.formatted(operator, "", "0.1", ""));

    assertThatThrownBy(() -> Oracles.readings("secular", model))
        .hasMessageContaining("the jump operator '" + operator + "' of 'root' flips it");
  }
}
