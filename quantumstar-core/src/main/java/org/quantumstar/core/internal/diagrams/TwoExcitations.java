package org.quantumstar.core.internal.diagrams;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.FramePanel;

/** The root vectors of {@link Pairings} on one pure state of a frame. Not thread-safe. */
final class TwoExcitations {
  private final Modes modes;
  private final int width;
  private final Excitation single;
  private final FrameOperator a;
  private final FrameOperator b;
  private final RunningVector z;
  private final RunningVector x;
  private final RunningVector[] w;
  private final ComplexArray[] slope;
  private final ComplexArray[] value;
  private final ComplexArray[] slopeOfX;
  private final double[] scratch = new double[4 * NODES];

  TwoExcitations(Lanes lanes, Modes modes) {
    this.modes = modes;
    width = modes.width();
    single = new Excitation(lanes, width);
    a = new FrameOperator(lanes, width);
    b = new FrameOperator(lanes, width);
    z = new RunningVector(lanes, width);
    x = new RunningVector(lanes, width);
    w = new RunningVector[modes.rank()];
    Arrays.setAll(w, r -> new RunningVector(lanes, width));
    slope = ComplexArray.several(2, NODES * width);
    value = ComplexArray.several(2, NODES * width);
    slopeOfX = ComplexArray.several(2, NODES * width);
  }

  /** Crosses the next panel, and adds each mode's integrands of G1 and of F to the two tables. */
  void cross(FramePanel panel, int p, ComplexArray secondOrder, ComplexArray fourthOrder) {
    single.excite(panel, modes.a()[p], modes.b()[p], width);
    ComplexArray[] y = single.excited[0];
    a.set(panel, modes.a()[p], width);
    b.set(panel, modes.b()[p], width);
    a.apply(y, slope);
    z.integrate(panel, slope, value, width);
    sumIntoFirstLane(value);
    clear(slopeOfX);
    b.addEachOnOne(0, value, slopeOfX, scratch);
    for (int r = 0; r < modes.rank(); r++) {
      clear(slope);
      b.addOneOnEach(r, y, slope, scratch);
      b.addEachOnOne(r, y, slope, scratch);
      w[r].integrate(panel, slope, value, width);
      a.addOneOnEach(r, value, slopeOfX, scratch);
    }
    x.integrate(panel, slopeOfX, value, width);
    single.absorb(y, slope[0], width);
    secondOrder.add(slope[0]);
    single.absorb(value, slope[0], width);
    fourthOrder.add(slope[0]);
  }

  private static void clear(ComplexArray[] vector) {
    vector[0].clear();
    vector[1].clear();
  }

  private void sumIntoFirstLane(ComplexArray[] vector) {
    for (ComplexArray component : vector) {
      for (int first = 0; first < NODES * width; first += width) {
        for (int lane = 1; lane < width; lane++) {
          component.re[first] += component.re[first + lane];
          component.im[first] += component.im[first + lane];
        }
      }
    }
  }
}
