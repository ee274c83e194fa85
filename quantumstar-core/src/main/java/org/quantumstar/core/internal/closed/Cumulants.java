package org.quantumstar.core.internal.closed;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.simd.Lanes;

/**
 * What makes a spin differ from a Gaussian influence, for a leaf in each lane and one initial
 * operator of the root. The cubic term scatters once between emission and absorption. The quartic
 * term is all that the leaf does at fourth order, less what three bosons would. Not thread-safe.
 */
public final class Cumulants {
  private final Lanes lanes;
  private final int width;
  private final LeafFields leaves;
  private final BlochOperator initial;

  /** By the power of the coupling, less one, and then by mode. */
  private final BlochOperator[][] excited;

  /** By the power of the coupling, less two. */
  private final BlochOperator[] returned;

  private final @Nullable KernelSeries bosons;
  private final double[][] quartic;

  public Cumulants(
      Lanes lanes, int width, LeafFields leaves, double[] operator, boolean withQuartic) {
    this.lanes = lanes;
    this.width = width;
    this.leaves = leaves;
    initial = BlochOperator.constant(lanes, width, operator);
    returned = new BlochOperator[withQuartic ? 3 : 2];
    Arrays.setAll(returned, power -> new BlochOperator(lanes, width));
    excited = new BlochOperator[returned.length][3];
    for (BlochOperator[] row : excited) {
      Arrays.setAll(row, mode -> new BlochOperator(lanes, width));
    }
    bosons = withQuartic ? new KernelSeries(lanes, width, 3, 2, initial) : null;
    quartic = new double[3][NODES * width];
  }

  /** Crosses the panel that the leaves now hold. */
  public void cross() {
    for (int n = 0; n < returned.length; n++) {
      if (n > 0) {
        leaves.scatter(excited[n - 1], excited[n]);
      }
      for (int k = 0; k < 3; k++) {
        if (n != 1) {
          leaves.modes[k].emit(1, n == 0 ? initial : returned[0], excited[n][k]);
        }
        excited[n][k].integrate();
        leaves.modes[k].absorb(excited[n][k], returned[n]);
      }
      returned[n].integrate();
    }
    if (bosons != null) {
      bosons.cross(leaves.modes);
      for (int axis = 0; axis < 3; axis++) {
        lanes.add(
            1, returned[2].value[axis], -1, bosons.term(2)[axis], quartic[axis], NODES * width);
      }
    }
  }

  public double[][] cubic() {
    return returned[1].value;
  }

  public double[][] quartic() {
    return quartic;
  }

  /** Goes back to t = 0. */
  public void reset() {
    Arrays.stream(excited).flatMap(Arrays::stream).forEach(BlochOperator::reset);
    Arrays.stream(returned).forEach(BlochOperator::reset);
    if (bosons != null) {
      bosons.reset();
    }
  }
}
