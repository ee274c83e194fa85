package org.quantumstar.core.internal.closed;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quantumstar.core.internal.simd.Lanes;

/**
 * What makes a spin differ from a Gaussian influence, for a leaf in each lane and one initial
 * operator of the root. The cubic term scatters once between emission and absorption. The quartic
 * term has two parts: the leaf scatters twice, and it cannot hold two excitations at once, as
 * bosons would. Not thread-safe.
 */
public final class Cumulants {
  private final Lanes lanes;
  private final int width;
  private final LeafFields leaves;
  private final BlochOperator initial;
  private final List<BlochOperator> all = new ArrayList<>();

  /** By the number of scatterings, and then by mode. */
  private final BlochOperator[][] excited;

  /** By the number of scatterings, less one. */
  private final BlochOperator[] returned;

  /** Bosons with two excitations, by pair of modes. */
  private final BlochOperator[] pairs;

  /** Those with one left, by mode, and then with none. */
  private final BlochOperator[] remaining;

  private final double[][] quartic;

  public Cumulants(
      Lanes lanes, int width, LeafFields leaves, double[] operator, boolean withQuartic) {
    this.lanes = lanes;
    this.width = width;
    this.leaves = leaves;
    initial = BlochOperator.constant(lanes, width, operator);
    returned = several(withQuartic ? 2 : 1);
    excited = new BlochOperator[returned.length + 1][];
    Arrays.setAll(excited, scatterings -> several(3));
    pairs = several(withQuartic ? 6 : 0);
    remaining = several(withQuartic ? 4 : 0);
    quartic = new double[3][NODES * width];
  }

  private BlochOperator[] several(int count) {
    BlochOperator[] some = new BlochOperator[count];
    Arrays.setAll(some, k -> new BlochOperator(lanes, width));
    all.addAll(List.of(some));
    return some;
  }

  /** Crosses the panel that the leaves now hold. */
  public void cross() {
    for (int k = 0; k < 3; k++) {
      leaves.modes[k].emit(1, initial, excited[0][k]);
      excited[0][k].integrate();
    }
    for (int n = 0; n < returned.length; n++) {
      leaves.scatter(excited[n], excited[n + 1]);
      absorb(excited[n + 1], returned[n]);
    }
    if (pairs.length > 0) {
      crossPairs();
    }
  }

  private void crossPairs() {
    ModeFields[] modes = leaves.modes;
    for (int r = 0, next = 0; r < 3; r++) {
      for (int s = r; s < 3; s++) {
        BlochOperator pair = pairs[next++];
        modes[r].emit(r == s ? 2 : 1, excited[0][s], pair);
        if (r != s) {
          modes[s].emit(1, excited[0][r], pair);
        }
        pair.integrate();
        modes[r].absorb(pair, remaining[s]);
        if (r != s) {
          modes[s].absorb(pair, remaining[r]);
        }
      }
    }
    absorb(remaining, remaining[3]);
  }

  private void absorb(BlochOperator[] byMode, BlochOperator into) {
    for (int k = 0; k < 3; k++) {
      byMode[k].integrate();
      leaves.modes[k].absorb(byMode[k], into);
    }
    into.integrate();
  }

  public double[][] cubic() {
    return returned[0].value;
  }

  /** Returns the term in which the leaf scatters twice. */
  public double[][] scatteredTwice() {
    return returned[1].value;
  }

  /** Returns the term in which bosons hold two excitations at once. */
  public double[][] doublyExcited() {
    return remaining[3].value;
  }

  /** Returns {@link #scatteredTwice} less {@link #doublyExcited}. */
  public double[][] quartic() {
    for (int axis = 0; axis < 3; axis++) {
      lanes.add(1, scatteredTwice()[axis], -1, doublyExcited()[axis], quartic[axis], NODES * width);
    }
    return quartic;
  }

  /** Goes back to t = 0. */
  public void reset() {
    all.forEach(BlochOperator::reset);
  }
}
