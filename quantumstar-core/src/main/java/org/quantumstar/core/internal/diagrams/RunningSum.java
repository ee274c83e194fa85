package org.quantumstar.core.internal.diagrams;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.spin.FramePanel;
import org.quantumstar.core.internal.time.Gauss;

/** A complex integral from t = 0 that keeps its values on the latest panel. */
final class RunningSum {
  /** The values at the latest panel's nodes before the final time, and then at its end. */
  final ComplexArray values = new ComplexArray(NODES + 1);

  int count;

  /** The integrand on the latest panel. */
  final ComplexArray integrand = new ComplexArray(NODES);

  private double re;
  private double im;

  /** Integrates, over the next panel, the sum of a table's first lanes. */
  void add(FramePanel panel, ComplexArray table, int width, int lanes) {
    integrand.clear();
    for (int j = 0; j < NODES; j++) {
      for (int lane = 0; lane < lanes; lane++) {
        integrand.re[j] += table.re[j * width + lane];
        integrand.im[j] += table.im[j * width + lane];
      }
    }
    for (count = 0; count < NODES && Gauss.node(count) < panel.fraction(); count++) {
      values.re[count] = re + Gauss.apply(integrand.re, Gauss.RUNNING, count * NODES, 1);
      values.im[count] = im + Gauss.apply(integrand.im, Gauss.RUNNING, count * NODES, 1);
    }
    re += Gauss.apply(panel.weights(), integrand.re, 0, 1);
    im += Gauss.apply(panel.weights(), integrand.im, 0, 1);
    values.re[count] = re;
    values.im[count++] = im;
  }

  Complex total() {
    return new Complex(re, im);
  }
}
