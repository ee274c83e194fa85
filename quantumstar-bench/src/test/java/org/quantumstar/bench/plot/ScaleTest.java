package org.quantumstar.bench.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ScaleTest {
  private static List<String> labels(Scale scale) {
    return DoubleStream.of(scale.ticks(7)).mapToObj(scale::label).toList();
  }

  @Test
  void ticksAreRoundNumbersWithinTheFiniteValues() {
    assertThat(labels(Scale.fitting(DoubleStream.of(-0.31, 0.3, Double.NEGATIVE_INFINITY))))
        .containsExactly("-0.3", "-0.2", "-0.1", "0", "0.1", "0.2", "0.3");
    assertThat(labels(Scale.fitting(DoubleStream.of(1, 1)))).contains("0.6", "1", "1.4");
  }

  @Test
  void errorsGetWholeDecadesAboutEpsilonAndAnInfiniteOneRunsAlongTheTop() {
    Scale scale = Scale.about(0.1, DoubleStream.of(0, 3e-4, 0.5));

    assertThat(labels(scale)).containsExactly("1e-4", "1e-3", "1e-2", "1e-1", "1");
    assertThat(scale.fraction(scale.position(Double.POSITIVE_INFINITY))).isOne();
    assertThat(scale.position(0)).isNaN();
  }
}
