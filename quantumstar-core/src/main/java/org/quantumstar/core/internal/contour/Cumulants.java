package org.quantumstar.core.internal.contour;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.lanes.Lanes;

/**
 * What makes a spin differ from a Gaussian influence, for a leaf in each lane and one initial
 * operator of the hub. The cubic term scatters once between emission and absorption. The quartic
 * term is all that the leaf does at fourth order, less what three bosons would. Not thread-safe.
 */
final class Cumulants {
  private final Lanes lanes;
  private final int width;
  private final LeafFields leaves;
  private final HubVector initial;

  /** By the power of the coupling, less one, and then by mode. */
  private final HubVector[][] excited;

  /** By the power of the coupling, less two. */
  private final HubVector[] returned;

  private final @Nullable Quanta bosons;
  private final double[][] quartic;

  Cumulants(Lanes lanes, int width, LeafFields leaves, double[] operator, boolean withQuartic) {
    this.lanes = lanes;
    this.width = width;
    this.leaves = leaves;
    initial = HubVector.constant(lanes, width, operator);
    returned = new HubVector[withQuartic ? 3 : 2];
    Arrays.setAll(returned, power -> new HubVector(lanes, width));
    excited = new HubVector[returned.length][3];
    for (HubVector[] row : excited) {
      Arrays.setAll(row, mode -> new HubVector(lanes, width));
    }
    bosons = withQuartic ? new Quanta(lanes, width, 3, 2, initial) : null;
    quartic = new double[3][NODES * width];
  }

  /** Crosses the panel that the leaves now hold. */
  void cross() {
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

  double[][] cubic() {
    return returned[1].value;
  }

  double[][] quartic() {
    return quartic;
  }

  /** Goes back to t = 0. */
  void reset() {
    Arrays.stream(excited).flatMap(Arrays::stream).forEach(HubVector::reset);
    Arrays.stream(returned).forEach(HubVector::reset);
    if (bosons != null) {
      bosons.reset();
    }
  }
}
