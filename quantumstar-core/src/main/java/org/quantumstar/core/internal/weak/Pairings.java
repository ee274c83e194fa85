package org.quantumstar.core.internal.weak;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.lanes.Lanes;

/**
 * The fourth-order term F of a Gaussian influence: two excitations of the modes, as bosons, in all
 * three pairings. With e the hub's ket, these hub vectors are integrated from zero:
 *
 * <pre>
 *   y_r' = b̂_r e     z' = Σ_r â_r y_r     w_rs' = b̂_r y_s + b̂_s y_r
 *   x_r' = b̂_r z + Σ_s â_s w_rs           F = ∫ Σ_r ⟨â_r x_r⟩
 * </pre>
 *
 * <p>That is O(r²) work per node. What enters G2 is the connected part, F − G1²/2.
 */
public final class Pairings {
  private final RunningSum second = new RunningSum();
  private final RunningSum fourth = new RunningSum();
  private final Complex amplitude;
  private final ComplexArray integrands;
  private double envelope;
  private double decay;

  /** Integrates up to the frame's final time. */
  public Pairings(Lanes lanes, WeakFrame frame, Modes modes) {
    amplitude = frame.amplitude();
    integrands = new ComplexArray(3 * NODES * frame.panels().size());
    if (modes.rank == 0) {
      return;
    }
    int width = modes.width;
    Exchange exchange = new Exchange(lanes, width);
    HubOperator a = new HubOperator(lanes, width);
    HubOperator b = new HubOperator(lanes, width);
    RunningVector z = new RunningVector(lanes, width);
    RunningVector x = new RunningVector(lanes, width);
    RunningVector[] w = new RunningVector[modes.rank];
    Arrays.setAll(w, r -> new RunningVector(lanes, width));
    ComplexArray[] slope = ComplexArray.several(2, NODES * width);
    ComplexArray[] value = ComplexArray.several(2, NODES * width);
    ComplexArray[] slopeOfX = ComplexArray.several(2, NODES * width);
    double[] scratch = new double[4 * NODES];

    for (int p = 0; p < frame.panels().size(); p++) {
      FramePanel panel = frame.panels().get(p);
      exchange.pairs(panel, modes.a[p], modes.b[p], width);
      ComplexArray[] y = exchange.excited;
      a.set(panel, modes.a[p], width);
      b.set(panel, modes.b[p], width);

      a.apply(y, slope);
      z.integrate(panel, slope, value, width);
      sumIntoFirstLane(value, width);
      clear(slopeOfX);
      b.addEachOnOne(0, value, slopeOfX, scratch);
      for (int r = 0; r < modes.rank; r++) {
        clear(slope);
        b.addOneOnEach(r, y, slope, scratch);
        b.addEachOnOne(r, y, slope, scratch);
        w[r].integrate(panel, slope, value, width);
        a.addOneOnEach(r, value, slopeOfX, scratch);
      }
      x.integrate(panel, slopeOfX, value, width);
      exchange.absorb(value, slope[0], width);

      second.add(panel, exchange.pair, width, modes.rank);
      fourth.add(panel, slope[0], width, modes.rank);
      for (int j = 0; j < NODES; j++) {
        integrands.set(SpinField.index(p, 0, j), second.integrand.get(j));
        integrands.set(SpinField.index(p, 1, j), fourth.integrand.get(j));
      }
      for (int j = 0; j < second.count; j++) {
        decay = Math.max(decay, Math.abs(second.values.get(j).divide(amplitude).getReal()));
        envelope = Math.max(envelope, connect(second.values.get(j), fourth.values.get(j)).abs());
      }
    }
  }

  private static void clear(ComplexArray[] vector) {
    vector[0].clear();
    vector[1].clear();
  }

  private static void sumIntoFirstLane(ComplexArray[] vector, int width) {
    for (ComplexArray component : vector) {
      for (int first = 0; first < NODES * width; first += width) {
        for (int lane = 1; lane < width; lane++) {
          component.re[first] += component.re[first + lane];
          component.im[first] += component.im[first + lane];
        }
      }
    }
  }

  private Complex connect(Complex pair, Complex pairs) {
    Complex g1 = pair.divide(amplitude);
    return pairs.divide(amplitude).subtract(g1.multiply(g1).divide(2));
  }

  /** Returns the kernel's G1. */
  public Complex first() {
    return second.total().divide(amplitude);
  }

  /** Returns the outer integrands of G1 and F as two components of a vector function. */
  public ComplexArray integrands() {
    return integrands;
  }

  /** Returns the largest |Re G1| as its integral runs up to the final time. */
  double decay() {
    return decay;
  }

  /** Returns F − G1²/2. */
  public Complex connected() {
    return connect(second.total(), fourth.total());
  }

  /**
   * Returns the largest modulus of {@link #connected} as its integrals run up to the final time.
   */
  public double envelope() {
    return envelope;
  }
}
