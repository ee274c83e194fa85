package org.quantumstar.core.internal.resummed;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import java.util.List;
import org.quantumstar.core.internal.bath.ChildField;
import org.quantumstar.core.internal.bath.ChildFieldBlock;
import org.quantumstar.core.internal.closed.Cumulants;
import org.quantumstar.core.internal.closed.LeafFields;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.Precession;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.GridPoint;

/**
 * What leaves may do once they have turned the root by more than π. Their series then no longer
 * falls. The root can shift such a leaf into a resonance, which noise does not damp as it damps the
 * first terms. So the term in which the leaf scatters twice counts without any noise: it has the
 * size of that resonance if the shift is as large as the detuning. Immutable.
 */
final class ShiftedResonance {
  /** The largest sum of those terms' sizes up to each node. */
  private final double[] largest;

  ShiftedResonance(Lanes lanes, List<ChildField> sample, Precession frame, double[][] operators) {
    largest = new double[NODES * frame.grid().size()];
    List<ChildField> strong =
        sample.stream().filter(leaf -> leaf.rotationAngle() > Math.PI).toList();
    if (strong.isEmpty()) {
      return;
    }
    ChildFieldBlock block = ChildFieldBlock.of(strong, 0, lanes);
    int width = block.width();
    LeafFields leaves = new LeafFields(lanes, width);
    List<Cumulants> columns =
        Arrays.stream(operators).map(x -> new Cumulants(lanes, width, leaves, x, true)).toList();
    double[][] starts = new double[9][width];
    double[][] angles = new double[9][NODES * width];
    boolean[] turned = new boolean[width];
    double most = 0;
    for (int p = 0; p < frame.grid().size(); p++) {
      leaves.set(block, p, frame);
      columns.forEach(Cumulants::cross);
      for (int i = 0; i < 9; i++) {
        Gauss.integrate(lanes, leaves.g[i / 3][i % 3], starts[i], angles[i], width);
      }
      for (int j = 0; j < NODES; j++) {
        double sum = 0;
        for (int lane = 0; lane < block.count(); lane++) {
          int index = j * width + lane;
          turned[lane] |= length(angles, 9, index) > Math.PI;
          double size = 0;
          for (int c = 0; turned[lane] && c < columns.size(); c++) {
            size = Math.max(size, length(columns.get(c).scatteredTwice(), 3, index));
          }
          sum += block.weight[lane] * size;
        }
        most = Math.max(most, sum);
        largest[p * NODES + j] = most;
      }
    }
  }

  private static double length(double[][] tables, int count, int index) {
    double square = 0;
    for (int k = 0; k < count; k++) {
      square += tables[k][index] * tables[k][index];
    }
    return Math.sqrt(square);
  }

  /** Returns the estimated error of a column. */
  double error(GridPoint point) {
    int next = 0;
    while (next < NODES - 1 && Gauss.node(next) < point.fraction()) {
      next++;
    }
    return largest[point.panel() * NODES + next];
  }
}
