package org.quantumstar.bench.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class AxisTest {
  private static List<String> labels(Axis axis) {
    return axis.ticksFor(7).stream().map(Axis.Tick::label).toList();
  }

  @Test
  void ticksAreRoundNumbersWithinTheFiniteValues() {
    Axis axis = Axis.linear("");

    assertThat(labels(axis.fittedTo(DoubleStream.of(-0.31, 0.3, Double.NEGATIVE_INFINITY))))
        .containsExactly("−0.3", "−0.2", "−0.1", "0", "0.1", "0.2", "0.3");
    assertThat(labels(axis.fittedTo(DoubleStream.of(1, 1)))).contains("0.6", "1", "1.4");
  }

  @Test
  void aShortLogarithmicAxisHasTicksBetweenItsDecades() {
    assertThat(labels(Axis.log("").fittedTo(DoubleStream.of(0.002, 0.06))))
        .containsExactly("2·10⁻³", "5·10⁻³", "0.01", "0.02", "0.05");
  }

  @Test
  void errorsGetWholeDecadesAboutEpsilonAndAnInfiniteOneRunsAlongTheTop() {
    Axis axis = Axis.ofErrors("", 0.1, DoubleStream.of(0, 3e-4, 0.5));

    assertThat(labels(axis)).containsExactly("10⁻⁴", "10⁻³", "10⁻²", "10⁻¹", "1");
    assertThat(axis.capped(Double.POSITIVE_INFINITY)).isOne();
    assertThat(axis.fraction(0.01)).isCloseTo(0.5, within(1e-12));
    assertThat(axis.fraction(0)).isNaN();
  }
}
