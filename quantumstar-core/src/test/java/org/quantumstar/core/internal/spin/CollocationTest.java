package org.quantumstar.core.internal.spin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.time.Gauss;

class CollocationTest {
  private static final int WIDTH = 8;

  private static Collocation started(Lanes lanes) {
    Collocation spin = new Collocation(lanes, 2 * WIDTH);
    for (int lane = 0; lane < WIDTH; lane++) {
      spin.start[0].set(lane, new Complex(0.6 * Math.cos(lane), 0.6 * Math.sin(lane)));
      spin.start[1].set(lane, new Complex(0.8 * Math.sin(2 * lane), 0.8 * Math.cos(2 * lane)));
    }
    return spin;
  }

  @ParameterizedTest
  @CsvSource({
    "true, 0, 1e-14",
    "true, 0.5, 1e-14",
    "true, 3, 1e-14",
    "false, 3, 1e-14",
    "true, 1, 1e-4",
    "false, 1, 1e-7"
  })
  void theSeriesFromTheMiddleSolvesTheSameEquationsWithinItsBound(
      boolean vector, double size, double accuracy) {
    double[][] field = new double[3][NODES * WIDTH];
    for (int axis = 0; axis < 3; axis++) {
      int turn = axis;
      Arrays.setAll(
          field[axis], i -> size * Math.sin(turn + (1 + turn) * Gauss.node(i / WIDTH) + i % WIDTH));
    }
    Collocation fromStart = started(Lanes.scalar());
    Collocation fromMiddle = started(vector ? Lanes.widest() : Lanes.scalar());
    double angle = fromStart.solve(field, new double[3][NODES * WIDTH], 1.5, WIDTH, 1e-17);
    assertThat(fromMiddle.solve(field, 1.5, WIDTH, accuracy)).isCloseTo(angle, within(1e-13));
    assertThat(fromMiddle.omitted()).isLessThanOrEqualTo(accuracy);
    for (int c = 0; c < 2; c++) {
      for (int i = 0; i < NODES * WIDTH; i++) {
        assertThat(fromMiddle.value[c].get(i).subtract(fromStart.value[c].get(i)).abs())
            .isLessThan(1e-13 + fromMiddle.omitted());
        assertThat(fromMiddle.slope[c].get(i).subtract(fromStart.slope[c].get(i)).abs())
            .isLessThan(1e-12 + 2 * size * fromMiddle.omitted());
      }
    }
  }
}
