package org.quantumstar.core.internal.diagrams;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.spin.FramePanel;
import org.quantumstar.core.internal.spin.WeakFrame;
import org.quantumstar.core.internal.time.NodeVector;

/**
 * The fourth-order term F of a Gaussian influence: two excitations of the modes, as bosons, in all
 * three pairings. With e the root's ket, these root vectors are integrated from zero:
 *
 * <pre>
 *   y_r' = b̂_r e     z' = Σ_r â_r y_r     w_rs' = b̂_r y_s + b̂_s y_r
 *   x_r' = b̂_r z + Σ_s â_s w_rs           F = ∫ Σ_r ⟨â_r x_r⟩
 * </pre>
 *
 * <p>That is O(r²) work per node. What enters G2 is the connected part, F − G1²/2.
 */
public final class Pairings {
  private final RunningSum secondOrder = new RunningSum();
  private final RunningSum fourthOrder = new RunningSum();
  private final Complex amplitude;
  private final ComplexArray integrands;
  private double envelope;
  private double decay;

  /** Integrates up to the frame's final time. */
  public Pairings(Lanes lanes, WeakFrame frame, Modes modes) {
    amplitude = frame.amplitude();
    integrands = new ComplexArray(3 * NODES * frame.panels().size());
    if (modes.rank() == 0) {
      return;
    }
    int width = modes.width();
    TwoExcitations[] byState = new TwoExcitations[frame.panels().get(0).stateCount()];
    Arrays.setAll(byState, s -> new TwoExcitations(lanes, modes));
    ComplexArray pair = new ComplexArray(NODES * width);
    ComplexArray pairs = new ComplexArray(NODES * width);
    for (int p = 0; p < frame.panels().size(); p++) {
      FramePanel panel = frame.panels().get(p);
      pair.clear();
      pairs.clear();
      for (int s = 0; s < byState.length; s++) {
        byState[s].cross(panel.forState(s), p, pair, pairs);
      }
      secondOrder.add(panel, pair, width, modes.rank());
      fourthOrder.add(panel, pairs, width, modes.rank());

      for (int j = 0; j < NODES; j++) {
        integrands.set(NodeVector.index(p, 0, j), secondOrder.integrand.get(j));
        integrands.set(NodeVector.index(p, 1, j), fourthOrder.integrand.get(j));
      }
      for (int j = 0; j < secondOrder.count; j++) {
        decay = Math.max(decay, Math.abs(secondOrder.values.get(j).divide(amplitude).getReal()));
        envelope =
            Math.max(envelope, connect(secondOrder.values.get(j), fourthOrder.values.get(j)).abs());
      }
    }
  }

  private Complex connect(Complex pair, Complex pairs) {
    Complex g1 = pair.divide(amplitude);
    return pairs.divide(amplitude).subtract(g1.multiply(g1).divide(2));
  }

  /** Returns the kernel's G1. */
  public Complex g1() {
    return secondOrder.total().divide(amplitude);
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
    return connect(secondOrder.total(), fourthOrder.total());
  }

  /**
   * Returns the largest modulus of {@link #connected} as its integrals run up to the final time.
   */
  public double envelope() {
    return envelope;
  }
}
