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
    TwoExcitations[] sheets = new TwoExcitations[frame.panels().get(0).sheets()];
    Arrays.setAll(sheets, s -> new TwoExcitations(lanes, modes));
    ComplexArray pair = new ComplexArray(NODES * width);
    ComplexArray pairs = new ComplexArray(NODES * width);
    for (int p = 0; p < frame.panels().size(); p++) {
      FramePanel panel = frame.panels().get(p);
      pair.clear();
      pairs.clear();
      for (int s = 0; s < sheets.length; s++) {
        sheets[s].cross(panel.sheet(s), p, pair, pairs);
      }
      second.add(panel, pair, width, modes.rank);
      fourth.add(panel, pairs, width, modes.rank);

      for (int j = 0; j < NODES; j++) {
        integrands.set(NodeVector.index(p, 0, j), second.integrand.get(j));
        integrands.set(NodeVector.index(p, 1, j), fourth.integrand.get(j));
      }
      for (int j = 0; j < second.count; j++) {
        decay = Math.max(decay, Math.abs(second.values.get(j).divide(amplitude).getReal()));
        envelope = Math.max(envelope, connect(second.values.get(j), fourth.values.get(j)).abs());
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
