package org.quantumstar.core.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.quantumstar.core.internal.simd.NodeLanes.NODES;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;

class NodeLanesTest {
  private static final List<NodeLanes> BOTH = List.of(NodeLanes.scalar(), NodeLanes.widest());
  private final Random random = new Random(1);

  private double[] numbers() {
    return random.doubles(NODES * NODES, -1, 1).toArray();
  }

  private static Complex at(double[] blocks, int index) {
    return new Complex(blocks[index], blocks[index + NODES]);
  }

  @Test
  void productsAreThoseOfComplexNumbers() {
    for (NodeLanes lanes : BOTH) {
      double[] a = numbers();
      double[] b = numbers();
      double[] before = numbers();
      double[] out = before.clone();
      lanes.addProduct(a, 16, b, 32, out, 48);
      for (int j = 0; j < NODES; j++) {
        Complex expected = at(before, 48 + j).add(at(a, 16 + j).multiply(at(b, 32 + j)));
        assertThat(at(out, 48 + j).subtract(expected).abs()).isLessThan(1e-15);
      }
    }
  }

  @Test
  void anIntegralAppliesItsMatrixAndReportsTheChange() {
    for (NodeLanes lanes : BOTH) {
      double[] columns = numbers();
      double[] f = numbers();
      double[] before = numbers();
      double[] out = before.clone();
      double change = lanes.integrate(columns, f, 0.5, -2, out, 16);
      for (int i = 0; i < NODES; i++) {
        Complex expected = new Complex(0.5, -2);
        for (int j = 0; j < NODES; j++) {
          expected = expected.add(at(f, 16 + j).multiply(new Complex(0, -columns[j * NODES + i])));
        }
        assertThat(at(out, 16 + i).subtract(expected).abs()).isLessThan(1e-14);
      }
      assertThat(change)
          .isCloseTo(
              IntStream.range(0, out.length).mapToDouble(k -> Math.abs(out[k] - before[k])).sum(),
              within(1e-13));
    }
  }

  @Test
  void aRowMixesThreeBlocks() {
    for (NodeLanes lanes : BOTH) {
      for (int perNode = 0; perNode <= 1; perNode++) {
        double[] k = numbers();
        double[] x = numbers();
        double[] before = numbers();
        double[] out = before.clone();
        lanes.addRow(0.3, k, 8, 24, perNode == 1, x, 16, out, 32);
        for (int j = 0; j < NODES; j++) {
          Complex expected = at(before, 32 + j);
          for (int c = 0; c < 3; c++) {
            expected =
                expected.add(at(x, 16 + 16 * c + j).multiply(0.3 * k[8 + 24 * c + perNode * j]));
          }
          assertThat(at(out, 32 + j).subtract(expected).abs()).isLessThan(1e-15);
        }
      }
    }
  }
}
