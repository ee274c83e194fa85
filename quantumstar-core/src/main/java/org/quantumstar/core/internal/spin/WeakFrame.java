package org.quantumstar.core.internal.spin;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.diagrams.MixedKernel;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.GridPoint;
import org.quantumstar.core.internal.time.NodeVector;
import org.quantumstar.core.internal.time.WindowPosition;

/**
 * A spin's operators in the interaction picture of its field, X^α(t) = R⁻¹(t) S^α R(t), up to a
 * final time. A weak average of an ordered product is the product of the X's between the ket (1, 0)
 * and the final bra, over {@link #amplitude}.
 *
 * <p>R's first column is the evolving ket. Its second is chosen afresh on each panel, orthogonal to
 * the first, so nothing here has a pole where the amplitude vanishes. A mixed spin has a {@link
 * PureStateFrame} for each of its two states, whose weights are part of their bras, so that their
 * terms simply add. Immutable once made.
 */
public final class WeakFrame {
  /** The memory that a panel takes. */
  public static final int PANEL_BYTES = 4400;

  private final Grid grid;
  private final InitialState state;
  private final PureStateFrame leading;
  private final List<FramePanel> panels;
  private final Complex amplitude;
  private final Complex[] bra;

  /** Makes the frame on the field's grid, with each panel cut into so many parts. */
  public WeakFrame(
      Lanes lanes, SpinField field, InitialState state, int[] parts, WindowPosition end) {
    this(lanes, field, state, parts, end, null);
  }

  /** Does the same for the final bra that has another {@link #amplitude}, if one is given. */
  public WeakFrame(
      Lanes lanes,
      SpinField field,
      InitialState state,
      int[] parts,
      WindowPosition end,
      @Nullable Complex substitute) {
    this.state = state;
    grid = field.grid().split(parts);
    GridPoint point = grid.locate(end);
    Stepper stepper = new Stepper(lanes, field);
    List<PureStateFrame> frames =
        state.states().stream()
            .map(start -> new PureStateFrame(stepper, start, parts, point))
            .toList();
    leading = frames.get(0);
    panels = leading.panels;
    double[] weights = weights(frames, state);
    Complex own = Complex.ZERO;
    for (int s = 0; s < weights.length; s++) {
      own = own.add(frames.get(s).amplitude().multiply(weights[s]));
    }
    amplitude = substitute == null ? own : substitute;
    // Another amplitude adds a multiple of the final ket to the bra.
    Complex more = amplitude.subtract(own);
    bra = leading.close(weights[0], more.multiply(weights[0] * weights[0] / state.weight(0)));
    if (!state.isPure()) {
      PureStateFrame second = frames.get(1);
      second.close(weights[1], more.multiply(weights[1] * weights[1] / state.weight(1)));
      for (int p = 0; p < panels.size(); p++) {
        panels.get(p).other = second.panels.get(p);
      }
    }
  }

  /** Returns each state's weight times its ket's norm, over the norm of the purified ket. */
  private static double[] weights(List<PureStateFrame> frames, InitialState state) {
    double largest = frames.stream().mapToDouble(frame -> frame.logNorm).max().orElseThrow();
    double[] weights = new double[frames.size()];
    double square = 0;
    for (int s = 0; s < weights.length; s++) {
      double norm = Math.exp(frames.get(s).logNorm - largest);
      weights[s] = state.weight(s) * norm;
      square += weights[s] * norm;
    }
    Lanes.scalar().scale(1 / Math.sqrt(square), weights, weights, weights.length);
    return weights;
  }

  public Grid grid() {
    return grid;
  }

  /** Returns the panels up to the final time. */
  public List<FramePanel> panels() {
    return panels;
  }

  /** Returns the weak amplitude over the norm of the final ket. */
  public Complex amplitude() {
    return amplitude;
  }

  /** Returns the weak mean μ^α. */
  public Complex mean(GridPoint at, int axis) {
    FramePanel panel = panels.get(at.panel());
    Complex sum = Complex.ZERO;
    for (int s = 0; s < panel.stateCount(); s++) {
      sum = sum.add(entry(panel.forState(s).closed[0], at, axis));
    }
    return sum.divide(amplitude);
  }

  /** Returns the ordered, connected kernel κ^{αβ}(t, t'), for t not before t'. */
  public Complex kernel(GridPoint later, int alpha, GridPoint earlier, int beta) {
    Complex sum = Complex.ZERO;
    for (int s = 0; s < panels.get(0).stateCount(); s++) {
      FramePanel from = panels.get(earlier.panel()).forState(s);
      Complex first = entry(from.diagonal, earlier, beta);
      Complex second = entry(from.lower, earlier, beta);
      for (int p = earlier.panel(); p < later.panel(); p++) {
        FramePanel panel = panels.get(p).forState(s);
        first = first.add(panel.shear.multiply(second));
        second = second.multiply(panel.shrink);
      }
      double[][] closed = panels.get(later.panel()).forState(s).closed;
      sum = sum.add(entry(closed[0], later, alpha).multiply(first));
      sum = sum.add(entry(closed[1], later, alpha).multiply(second));
    }
    return sum.divide(amplitude).subtract(mean(later, alpha).multiply(mean(earlier, beta)));
  }

  /**
   * Returns μ and, for a pure spin, u and v at all nodes, each laid out by {@link
   * NodeVector#index}. In the basis whose second vector the final bra does not see, X is the matrix
   * with the rows (μ, u) and (v, −μ).
   */
  public List<ComplexArray> weakValues() {
    ComplexArray[] values = ComplexArray.several(state.isPure() ? 3 : 1, 3 * NODES * panels.size());
    Complex factor = Complex.I.divide(amplitude);
    double gauge = 1;
    for (int p = 0; p < panels.size(); p++) {
      FramePanel panel = panels.get(p);
      Complex tilt = bra[p].divide(amplitude);
      for (int k = 0; k < 6 * NODES; k += 2) {
        int i = NodeVector.index(p, k / 2 % 3, k / 6);
        Complex mean = factor.multiply(pair(panel.closed[0], k));
        if (state.isPure()) {
          Complex row = factor.multiply(pair(panel.closed[1], k));
          values[1].set(i, row.subtract(tilt.multiply(mean)).multiply(gauge));
          values[2].set(i, new Complex(-panel.lower[k + 1], panel.lower[k]).divide(gauge));
        } else {
          mean = mean.add(factor.multiply(pair(panel.forState(1).closed[0], k)));
        }
        values[0].set(i, mean);
      }
      gauge *= panel.shrink;
    }
    return List.of(values);
  }

  /** Returns the spin's operators and its boundary in one basis, for a {@link MixedKernel}. */
  public PauliForm pauli() {
    return PauliForm.of(leading, state);
  }

  private static Complex pair(double[] entries, int k) {
    return new Complex(entries[k], entries[k + 1]);
  }

  /** Interpolates an entry of X from that of −i X. */
  private static Complex entry(double[] entries, GridPoint at, int axis) {
    double[] weights = Gauss.valueAt(at.fraction());
    int stride = entries.length / NODES;
    return new Complex(
        -Gauss.apply(weights, entries, 2 * axis + 1, stride),
        Gauss.apply(weights, entries, 2 * axis, stride));
  }
}
