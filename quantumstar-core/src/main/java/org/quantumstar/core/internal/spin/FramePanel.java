package org.quantumstar.core.internal.spin;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.Objects;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.time.Gauss;

/**
 * One panel of a {@link WeakFrame}: the entries of −i X^α at the nodes, each laid out for {@link
 * Lanes#mixRows} with α as the term, and the change of basis to the next panel.
 */
public final class FramePanel {
  /** The entry (0, 0). The matrix has no trace. */
  public final double[] diagonal = new double[6 * NODES];

  /** The entry (0, 1). */
  public final double[] upper = new double[6 * NODES];

  /** The entry (1, 0). */
  public final double[] lower = new double[6 * NODES];

  /** The two entries of the row that the final bra makes of the matrix. */
  public final double[][] closed = new double[2][6 * NODES];

  /** The next panel's components are (y₀ + shear·y₁, shrink·y₁). */
  public final Complex shear;

  public final double shrink;

  /** The same panel for the second state of a mixed spin. */
  @Nullable FramePanel other;

  private final double fraction;
  private final double[] weights;

  /** Reads X^α = R⁻¹ S^α R off the stepper's two lanes, which are the columns of R. */
  FramePanel(Stepper stepper, double fraction, Complex shear, double shrink) {
    this.fraction = fraction;
    this.shear = shear;
    this.shrink = shrink;
    weights = Gauss.integralTo(fraction);
    for (int j = 0; j < NODES; j++) {
      Spinor first = stepper.atNode(0, j);
      Spinor second = stepper.atNode(1, j);
      sandwich(diagonal, j, second.down(), second.up().negate(), first);
      sandwich(upper, j, second.down(), second.up().negate(), second);
      sandwich(lower, j, first.down().negate(), first.up(), first);
    }
  }

  /** Writes −i (l₀, l₁) S^α r for the three α. */
  private static void sandwich(double[] entry, int node, Complex l0, Complex l1, Spinor r) {
    Complex raised = l0.multiply(r.down());
    Complex lowered = l1.multiply(r.up());
    Complex along = l0.multiply(r.up()).subtract(l1.multiply(r.down()));
    int k = 6 * node;
    entry[k] = (raised.getImaginary() + lowered.getImaginary()) / 2;
    entry[k + 1] = -(raised.getReal() + lowered.getReal()) / 2;
    entry[k + 2] = (lowered.getReal() - raised.getReal()) / 2;
    entry[k + 3] = (lowered.getImaginary() - raised.getImaginary()) / 2;
    entry[k + 4] = along.getImaginary() / 2;
    entry[k + 5] = -along.getReal() / 2;
  }

  /** Takes the final bra's two components in this panel's basis. */
  void close(Complex first, Complex second) {
    for (int k = 0; k < diagonal.length; k += 2) {
      add(closed[0], k, first, diagonal);
      add(closed[0], k, second, lower);
      add(closed[1], k, first, upper);
      add(closed[1], k, second.negate(), diagonal);
    }
  }

  private static void add(double[] sum, int k, Complex factor, double[] entry) {
    sum[k] += factor.getReal() * entry[k] - factor.getImaginary() * entry[k + 1];
    sum[k + 1] += factor.getReal() * entry[k + 1] + factor.getImaginary() * entry[k];
  }

  /** Returns the number of pure states in the spin's {@link InitialState}. */
  public int stateCount() {
    return other == null ? 1 : 2;
  }

  /** Returns this panel for one of those states. */
  public FramePanel forState(int state) {
    return state == 0 ? this : Objects.requireNonNull(other);
  }

  /** Returns how much of the panel lies before the final time. */
  public double fraction() {
    return fraction;
  }

  /** Returns the weights of the integral over that much. */
  public double[] weights() {
    return weights;
  }
}
