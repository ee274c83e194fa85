package org.quantumstar.core.internal.diagrams;

import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.FramePanel;
import org.quantumstar.core.internal.time.Gauss;

/** A root vector in each lane that is integrated from zero, panel by panel, in a weak frame. */
final class RunningVector {
  private final Lanes lanes;
  private final ComplexArray[] start;

  RunningVector(Lanes lanes, int capacity) {
    this.lanes = lanes;
    start = ComplexArray.several(2, capacity);
  }

  void reset() {
    start[0].clear();
    start[1].clear();
  }

  /** Writes the vector at a panel's nodes, given its derivative, and goes on to the next panel. */
  void integrate(FramePanel panel, ComplexArray[] slope, ComplexArray[] value, int width) {
    for (int c = 0; c < 2; c++) {
      Gauss.integrate(lanes, slope[c].re, start[c].re, value[c].re, width);
      Gauss.integrate(lanes, slope[c].im, start[c].im, value[c].im, width);
    }
    ComplexArray first = start[0];
    ComplexArray second = start[1];
    double shearRe = panel.shear.getReal();
    double shearIm = panel.shear.getImaginary();
    for (int lane = 0; lane < width; lane++) {
      first.re[lane] += shearRe * second.re[lane] - shearIm * second.im[lane];
      first.im[lane] += shearRe * second.im[lane] + shearIm * second.re[lane];
      second.re[lane] *= panel.shrink;
      second.im[lane] *= panel.shrink;
    }
  }
}
