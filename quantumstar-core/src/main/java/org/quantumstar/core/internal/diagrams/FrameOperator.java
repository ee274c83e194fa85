package org.quantumstar.core.internal.diagrams;

import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.FramePanel;
import org.quantumstar.core.internal.time.Gauss;

/** The traceless root matrix k̂ = −i k·X at a panel's nodes, for a vector k in each lane. */
final class FrameOperator {
  final ComplexArray diagonal;
  final ComplexArray upper;
  final ComplexArray lower;

  private final Lanes lanes;
  private int width;

  FrameOperator(Lanes lanes, int capacity) {
    this.lanes = lanes;
    diagonal = new ComplexArray(Gauss.NODES * capacity);
    upper = new ComplexArray(Gauss.NODES * capacity);
    lower = new ComplexArray(Gauss.NODES * capacity);
  }

  void set(FramePanel panel, ComplexArray[] k, int blockWidth) {
    width = blockWidth;
    lanes.mixRows(panel.diagonal, k, diagonal, width);
    lanes.mixRows(panel.upper, k, upper, width);
    lanes.mixRows(panel.lower, k, lower, width);
  }

  /** Sets out = k̂ y, lane by lane. */
  void apply(ComplexArray[] y, ComplexArray[] out) {
    lanes.products(diagonal, y[0], 1, upper, y[1], out[0], Gauss.NODES * width);
    lanes.products(lower, y[0], -1, diagonal, y[1], out[1], Gauss.NODES * width);
  }

  /** Adds k̂_r y_s to out_s, for one lane r and every lane s. */
  void addOneOnEach(int lane, ComplexArray[] y, ComplexArray[] out, double[] scratch) {
    lanes.addRows(pick(diagonal, 1, upper, lane, scratch), y[0], y[1], out[0], width);
    lanes.addRows(pick(lower, -1, diagonal, lane, scratch), y[0], y[1], out[1], width);
  }

  /** Adds k̂_s y_r to out_s, for one lane r and every lane s. */
  void addEachOnOne(int lane, ComplexArray[] y, ComplexArray[] out, double[] scratch) {
    lanes.addRows(pick(y[0], 1, y[1], lane, scratch), diagonal, upper, out[0], width);
    lanes.addRows(pick(y[0], -1, y[1], lane, scratch), lower, diagonal, out[1], width);
  }

  private double[] pick(ComplexArray first, int sign, ComplexArray second, int lane, double[] out) {
    for (int j = 0; j < Gauss.NODES; j++) {
      int i = j * width + lane;
      out[4 * j] = first.re[i];
      out[4 * j + 1] = first.im[i];
      out[4 * j + 2] = sign * second.re[i];
      out[4 * j + 3] = sign * second.im[i];
    }
    return out;
  }
}
