package org.quantumstar.core.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.quantumstar.core.dense.DenseFixtures.alone;
import static org.quantumstar.core.dense.DenseFixtures.assertLogAmplitude;
import static org.quantumstar.core.dense.DenseFixtures.exponential;
import static org.quantumstar.core.dense.DenseFixtures.field;
import static org.quantumstar.core.dense.DenseFixtures.times;
import static org.quantumstar.core.dense.DenseFixtures.up;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.FieldMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/** The stated error covers the true one, and meets the tolerance. */
class DenseErrorTest {
  /** A rotating field is static in the frame that turns with it. */
  @ParameterizedTest
  @CsvSource({
    "2, 1, 2, 1e-3", "2, 1, 2, 1e-10", "3, 30, 0, 1e-6", "4, 2000, 0, 1e-10", "3, 5, 60, 1e-2",
    "3, 5, 60, 1e-8", "4, 300, 200, 1e-9", "2, 0.01, 500, 1e-5", "2, 1000, 1000, 0", "3, 2, 3, 0"
  })
  void theErrorCoversARotatingField(int levels, double b, double rate, double tolerance) {
    double[] nodes = {0, 0.13, 0.5, 0.5, 0.97, 1};
    FieldMatrix<Complex> sx = field(levels, b, 0, 0);
    FieldMatrix<Complex> sy = field(levels, 0, b, 0);
    DenseSystem system = new DenseSystem(2);
    system.addSpin(
        up(levels),
        (panel, x) ->
            times(Math.cos(rate * (panel + x)), sx).add(times(Math.sin(rate * (panel + x)), sy)));

    DenseEvolution evolution = system.evolve(nodes, tolerance);

    for (int node = 0; node < nodes.length; node++) {
      double t = 1 + nodes[node];
      ComplexMatrix exact =
          exponential(field(levels, 0, 0, rate * t))
              .times(exponential(field(levels, b * t, 0, -rate * t)));
      // The Frobenius norm is at most √levels times the spectral one.
      double miss = ComplexMatrix.of(evolution.propagator(1, node)).subtract(exact).norm();
      assertThat(miss / Math.sqrt(levels)).isLessThan(evolution.error());
      System.out.println(
          "DBG "
              + levels
              + " "
              + b
              + " "
              + rate
              + " "
              + tolerance
              + " "
              + miss
              + " "
              + evolution.error());
    }
    assertThat(evolution.error()).isLessThan(tolerance + 1e-12 * (b + rate));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 0.3, 0.5, 0.9999})
  void aJumpOrAKinkInsideAPanelIsFound(double place) {
    DenseEvolution jump = alone(up(2), (panel, x) -> field(2, 0, 0, x < place ? 2 : 50));
    DenseEvolution kink = alone(up(2), (panel, x) -> field(2, 0, 0, 4 * Math.abs(x - place)));

    assertLogAmplitude(jump, 0, -place - 25 * (1 - place));
    assertLogAmplitude(kink, 0, -place * place - (1 - place) * (1 - place));
  }

  @Test
  void theRoundingOfALateTimeIsCountedAndNotChased() {
    DenseSystem system = new DenseSystem(1);
    system.addSpin(up(2), (panel, x) -> field(2, 0, 0, 2 * Math.cos(1e5 + x)));

    DenseEvolution evolution = system.evolve(new double[0], 0);

    assertLogAmplitude(evolution, 0, Math.sin(1e5) - Math.sin(1e5 + 1));
  }

  @Test
  void aStaticPanelIsReadNoMoreOftenForBeingStrong() {
    List<Double> weak = new ArrayList<>();
    List<Double> strong = new ArrayList<>();

    alone(
        up(2),
        (panel, x) -> {
          weak.add(x);
          return field(2, 1, 0, 1);
        });
    alone(
        up(2),
        (panel, x) -> {
          strong.add(x);
          return field(2, 1000, 0, 1000);
        });

    assertThat(strong).isNotEmpty().isEqualTo(weak);
  }
}
