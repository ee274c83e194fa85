package org.quantumstar.bench.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Point2D;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StressLayoutTest {
  @Test
  void aSquareLatticeIsUnfolded() {
    int side = 7;
    BiFunction<Integer, Integer, Integer> steps =
        (a, b) -> Math.abs(a / side - b / side) + Math.abs(a % side - b % side);
    List<Integer> nodes = IntStream.range(0, side * side).boxed().toList();
    List<Point2D> places =
        StressLayout.of(
            nodes.stream()
                .map(a -> nodes.stream().filter(b -> steps.apply(a, b) == 1).toList())
                .toList());
    for (int a : nodes) {
      for (int b : nodes) {
        assertThat(places.get(a).distance(places.get(b)))
            .isBetween(0.7 * steps.apply(a, b), 1.4 * steps.apply(a, b));
      }
    }
  }
}
