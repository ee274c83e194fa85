package org.quantumstar.core.internal.diagrams;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.FramePanel;

/** The root vectors of one mode on one pure state of a frame, with a lane for each leaf. */
final class Excitation {
  /** The vector b̂ e, where e is the root's ket. */
  final ComplexArray[] emitted;

  /** The row that the final bra makes of â. */
  final ComplexArray[] absorbed;

  /** The vector y = ∫ b̂ e, and what it becomes by scattering once and twice. */
  final ComplexArray[][] excited = new ComplexArray[3][];

  private final Lanes lanes;
  private final RunningVector[] integrals = new RunningVector[3];

  Excitation(Lanes lanes, int capacity) {
    this.lanes = lanes;
    emitted = ComplexArray.several(2, NODES * capacity);
    absorbed = ComplexArray.several(2, NODES * capacity);
    Arrays.setAll(excited, times -> ComplexArray.several(2, NODES * capacity));
    Arrays.setAll(integrals, times -> new RunningVector(lanes, capacity));
  }

  /** Goes back to t = 0. */
  void reset() {
    for (RunningVector integral : integrals) {
      integral.reset();
    }
  }

  /** Takes the mode's factors on the next panel. */
  void excite(FramePanel panel, ComplexArray[] a, ComplexArray[] b, int width) {
    lanes.mixRows(panel.diagonal, b, emitted[0], width);
    lanes.mixRows(panel.lower, b, emitted[1], width);
    integrate(0, panel, emitted, width);
    lanes.mixRows(panel.closed[0], a, absorbed[0], width);
    lanes.mixRows(panel.closed[1], a, absorbed[1], width);
  }

  /** Integrates the vector that has scattered so many times over a panel. */
  void integrate(int times, FramePanel panel, ComplexArray[] slope, int width) {
    integrals[times].integrate(panel, slope, excited[times], width);
  }

  /** Sets out = ⟨â y⟩. */
  void absorb(ComplexArray[] y, ComplexArray out, int width) {
    lanes.products(absorbed[0], y[0], 1, absorbed[1], y[1], out, NODES * width);
  }
}
