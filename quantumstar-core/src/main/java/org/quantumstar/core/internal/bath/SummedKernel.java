package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.diagrams.OrderedIntegrals;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.FramePanel;
import org.quantumstar.core.internal.spin.WeakFrame;
import org.quantumstar.core.internal.time.Gauss;

/**
 * The kernel M = Σ a bᵀ of all leaves on a window of one panel, at every pair of nodes. G1 is
 * linear in M, so a first pass that keeps it needs no second one. Not thread-safe.
 */
public final class SummedKernel {
  /** There is a mode for each axis and node, whose b is 1 there and 0 elsewhere. */
  static final int MODES = 3 * NODES;

  private final Lanes lanes;
  private final ComplexArray[] factor = ComplexArray.several(3, NODES * MODES);
  private final ComplexArray byLeaf;

  SummedKernel(Lanes lanes, int capacity) {
    this.lanes = lanes;
    byLeaf = new ComplexArray(capacity * MODES);
  }

  /** Adds a block's leaves, for the final time of an output point. */
  void take(LeafBlock block, int point) {
    block.computeKernel(point, 0);
    for (int k = 0; k < block.absorbing.length; k++) {
      weigh(block, block.emitting[k], byLeaf);
      for (int axis = 0; axis < 3; axis++) {
        lanes.addProduct(
            block.absorbing[k][axis], NODES, block.width, byLeaf, MODES, factor[axis], MODES);
      }
    }
  }

  /** Writes each leaf's b times its weight, with a row for each leaf and a column for each mode. */
  static void weigh(LeafBlock block, ComplexArray[] b, ComplexArray out) {
    int width = block.width;
    for (int axis = 0; axis < 3; axis++) {
      double[] re = b[axis].re;
      double[] im = b[axis].im;
      for (int lane = 0; lane < width; lane++) {
        double weight = block.weight[lane];
        int first = lane * MODES + axis * NODES;
        for (int j = 0; j < NODES; j++) {
          out.re[first + j] = weight * re[j * width + lane];
          out.im[first + j] = weight * im[j * width + lane];
        }
      }
    }
  }

  void merge(SummedKernel other) {
    for (int axis = 0; axis < 3; axis++) {
      factor[axis].add(other.factor[axis]);
    }
  }

  /** Returns G1 in a frame of the root that has the same one panel. */
  public Complex g1(WeakFrame frame) {
    FramePanel panel = frame.panels().get(0);
    OrderedIntegrals integrals = new OrderedIntegrals(lanes, MODES);
    integrals.pairs(
        panel, new ComplexArray[][] {factor}, ModeBasis.ofNodes(lanes).functions, MODES);
    Complex sum = Complex.ZERO;
    for (int mode = 0; mode < MODES; mode++) {
      sum =
          sum.add(
              new Complex(
                  Gauss.apply(panel.weights(), integrals.pair.re, mode, MODES),
                  Gauss.apply(panel.weights(), integrals.pair.im, mode, MODES)));
    }
    return sum.divide(frame.amplitude());
  }
}
