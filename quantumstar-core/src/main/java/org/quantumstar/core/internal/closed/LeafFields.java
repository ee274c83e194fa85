package org.quantumstar.core.internal.closed;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import org.quantumstar.core.internal.bath.ChildFieldBlock;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.Precession;

/**
 * A leaf in each lane, on one panel, in the root's frame. Beyond the mean field, the two interact
 * through Σ_k (g_k·S)(σ_k − p δ_k3). The leaf is in its initial state, or else in one of the three
 * modes σ_k/2, which have no trace. Not thread-safe.
 */
public final class LeafFields {
  /** By k and then by axis. The caller writes them, and then calls {@link #polarize}. */
  public final double[][][] g;

  /** The fields of the modes are the g_k. */
  final ModeFields[] modes = new ModeFields[3];

  private final Lanes lanes;
  private final int width;
  private final double[][][] polarized;
  private final double[][] opposed;
  private final double[][] longitudinal;
  private final double[] p;

  public LeafFields(Lanes lanes, int width) {
    this.lanes = lanes;
    this.width = width;
    g = new double[3][3][NODES * width];
    polarized = new double[3][3][NODES * width];
    opposed = new double[3][NODES * width];
    longitudinal = new double[3][NODES * width];
    p = new double[NODES * width];
    modes[0] = new ModeFields(g[0], g[0], polarized[1]);
    modes[1] = new ModeFields(g[1], g[1], opposed);
    modes[2] = new ModeFields(g[2], longitudinal, null);
  }

  /** Takes a block's leaves on a panel, in the frame of the root's mean field. */
  public void set(ChildFieldBlock block, int panel, Precession frame) {
    for (int k = 0; k < 3; k++) {
      frame.intoFrame(lanes, panel, block.fields(panel, k), g[k], width);
    }
    polarize(block.polarization);
  }

  /**
   * Completes the modes: their noise is g₁, g₂ and (1 − p²) g₃, and their response p g₂ and −p g₁.
   */
  public void polarize(double[] polarization) {
    int length = NODES * width;
    System.arraycopy(polarization, 0, p, 0, width);
    Lanes.repeatRow(p, NODES, width);
    for (int axis = 0; axis < 3; axis++) {
      for (int k = 0; k < 3; k++) {
        lanes.multiply(p, g[k][axis], polarized[k][axis], length);
      }
      lanes.scale(-1, polarized[0][axis], opposed[axis], length);
      System.arraycopy(g[2][axis], 0, longitudinal[axis], 0, length);
      lanes.addTimes(-1, p, polarized[2][axis], longitudinal[axis], length);
    }
  }

  /** Adds to the slopes what carries a leaf from one mode to another. */
  void scatter(BlochOperator[] from, BlochOperator[] to) {
    for (int k = 0; k < 3; k++) {
      int next = (k + 1) % 3;
      int last = (k + 2) % 3;
      to[k].addCommutator(-1, polarized[2], from[k]);
      to[2].addCommutator(-1, polarized[k], from[k]);
      to[k].addAnticommutator(1, g[next], from[last]);
      to[k].addAnticommutator(-1, g[last], from[next]);
    }
  }
}
