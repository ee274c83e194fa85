package org.quantumstar.core.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;

class DipSearchTest {
  private int solutions;

  private List<Dip> dips(double end, int samples, DoubleUnaryOperator logAbs) {
    return dips(end, samples, logAbs, time -> false);
  }

  private List<Dip> dips(
      double end, int samples, DoubleUnaryOperator logAbs, DoublePredicate fails) {
    Function<double[], List<Row>> solver =
        times -> {
          solutions++;
          return Arrays.stream(times)
              .mapToObj(
                  t ->
                      fails.test(t)
                          ? Row.of(t, "m", new Complex(-1e3 * t), 9, Status.NEAR_ZERO)
                          : Row.of(t, "m", new Complex(logAbs.applyAsDouble(t)), 0, Status.OK))
              .toList();
        };
    double[] times =
        IntStream.range(0, samples).mapToDouble(k -> end * k / (samples - 1)).toArray();
    return new DipSearch(solver.apply(times), solver, 4).run();
  }

  /** Returns log|cos t + i·miss·sin t|, whose minima are miss, at odd multiples of π/2. */
  private static DoubleUnaryOperator missing(double miss) {
    return t -> Math.log(Math.hypot(Math.cos(t), miss * Math.sin(t)));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 40, 301})
  void findsEachDipWhateverTheSamples(int samples) {
    List<Dip> dips = dips(9, samples, missing(0.01));

    assertThat(dips).hasSize(3);
    for (int k = 0; k < 3; k++) {
      Dip dip = dips.get(k);
      assertThat(dip.time()).isCloseTo((k + 0.5) * Math.PI, within(dip.timeError()));
      assertThat(dip.timeError()).isLessThan(1e-4);
      assertThat(dip.resolved()).isTrue();
      assertThat(dip.rate()).isCloseTo(-2 * Math.log(0.01) / 4, within(1e-6));
    }
    assertThat(solutions).isLessThan(10);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5000})
  void aTrueZeroOfAnyOrderGetsOnlyABound(int order) {
    List<Dip> dips = dips(3, 11, t -> order * Math.log(Math.abs(Math.cos(t))));

    assertThat(dips).hasSize(1);
    assertThat(dips.get(0).time()).isCloseTo(Math.PI / 2, within(dips.get(0).timeError()));
    assertThat(dips.get(0).timeError()).isLessThan(1e-4);
    assertThat(dips.get(0).resolved()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01})
  void findsAZeroInTheLastStep(double beyond) {
    assertThat(dips(Math.PI / 2 + beyond, 21, missing(0)))
        .singleElement()
        .satisfies(dip -> assertThat(dip.time()).isCloseTo(Math.PI / 2, within(1e-6)));
  }

  @Test
  void ripplesAndDecayAreNoDips() {
    assertThat(dips(9, 50, missing(0.3))).isEmpty();
    assertThat(dips(9, 50, t -> -1e5 * t * t)).isEmpty();
    assertThat(dips(1.5, 21, missing(0))).isEmpty();
    solutions = 0;
    assertThat(dips(9, 50, t -> 1e-15 * Math.sin(99 * t))).isEmpty();
    assertThat(solutions).isEqualTo(1);
  }

  @Test
  void aStretchThatIsNotOkGivesItsWidthAndNoneOfItsValues() {
    List<Dip> dips = dips(3, 31, missing(0), t -> Math.abs(t - Math.PI / 2) < 0.25);

    assertThat(dips).hasSize(1);
    Dip dip = dips.get(0);
    assertThat(dip.time()).isCloseTo(Math.PI / 2, within(0.03));
    assertThat(dip.timeError()).isBetween(0.25, 0.3);
    assertThat(dip.resolved()).isFalse();
    assertThat(Math.exp(dip.logAbs())).isBetween(Math.sin(0.25), Math.sin(0.3));
  }
}
