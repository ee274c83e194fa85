package org.quantumstar.core.internal.spin;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.time.GridPoint;

/** The panels of a {@link WeakFrame} that follow one pure state, and where that state ends. */
final class PureStateFrame {
  final List<FramePanel> panels = new ArrayList<>();

  /** The final ket, of unit norm. */
  final Spinor ket;

  /** The logarithm of the norm that it would have. */
  final double logNorm;

  private final Spinor start;

  PureStateFrame(Stepper stepper, Spinor start, int[] parts, GridPoint end) {
    this.start = start;
    Spinor now = start;
    double growth = 0;
    for (int p = 0; panels.size() <= end.panel(); p++) {
      for (int part = 0; part < parts[p] && panels.size() <= end.panel(); part++) {
        double fraction = panels.size() == end.panel() ? end.fraction() : 1;
        stepper.solve(now, p, part, parts[p]);
        now = stepper.at(0, fraction);
        double norm = now.norm();
        growth += Math.log(norm);
        now = now.unit();
        Complex shear = now.overlap(stepper.at(1, fraction)).divide(norm);
        panels.add(new FramePanel(stepper, fraction, shear, 1 / (norm * norm)));
      }
    }
    ket = now;
    logNorm = growth;
  }

  /** Returns the overlap of the first state with the final ket. */
  Complex amplitude() {
    return start.overlap(ket);
  }

  /**
   * Closes each panel with multiples of the bra and the final ket, and returns the second
   * components.
   */
  Complex[] close(double weight, Complex alongKet) {
    Complex[] bra = new Complex[panels.size()];
    Complex first = amplitude().multiply(weight).add(alongKet);
    Complex second = start.overlap(ket.orthogonal()).multiply(weight);
    for (int p = panels.size() - 1; p >= 0; p--) {
      FramePanel panel = panels.get(p);
      second = first.multiply(panel.shear).add(second.multiply(panel.shrink));
      bra[p] = second;
      panel.close(first, second);
    }
    return bra;
  }
}
