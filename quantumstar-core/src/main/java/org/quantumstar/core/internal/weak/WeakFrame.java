package org.quantumstar.core.internal.weak;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.lanes.ComplexArray;
import org.quantumstar.core.internal.lanes.Lanes;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.Moment;
import org.quantumstar.core.internal.time.Stop;

/**
 * A spin's operators in the interaction picture of its field, X^α(t) = R⁻¹(t) S^α R(t), up to a
 * final time. A weak average of an ordered product is the product of the X's between the ket (1, 0)
 * and the final bra, over {@link #amplitude}.
 *
 * <p>R's first column is the evolving ket. Its second is chosen afresh on each panel, orthogonal to
 * the first, so nothing here has a pole where the amplitude vanishes. Immutable once made.
 */
public final class WeakFrame {
  /** The memory that a panel takes. */
  public static final int PANEL_BYTES = 4400;

  private final Grid grid;
  private final List<FramePanel> panels = new ArrayList<>();
  private final Complex amplitude;
  private final Complex[] bra;

  /** Makes the frame on the field's grid, with each panel cut into so many parts. */
  public WeakFrame(Lanes lanes, SpinField field, Spinor spinor, int[] parts, Moment end) {
    this(lanes, field, spinor, parts, end, null);
  }

  /** Does the same for the final bra that has another {@link #amplitude}, if one is given. */
  public WeakFrame(
      Lanes lanes,
      SpinField field,
      Spinor spinor,
      int[] parts,
      Moment end,
      @Nullable Complex divisor) {
    grid = field.grid().split(parts);
    Stop stop = grid.locate(end);
    Stepper stepper = new Stepper(lanes, field);
    Spinor ket = spinor;
    for (int p = 0; panels.size() <= stop.panel(); p++) {
      for (int part = 0; part < parts[p] && panels.size() <= stop.panel(); part++) {
        double fraction = panels.size() == stop.panel() ? stop.fraction() : 1;
        stepper.solve(ket, p, part, parts[p]);
        ket = stepper.at(0, fraction);
        double norm = ket.norm();
        ket = ket.unit();
        Complex shear = ket.overlap(stepper.at(1, fraction)).divide(norm);
        panels.add(new FramePanel(stepper, fraction, shear, 1 / (norm * norm)));
      }
    }
    amplitude = divisor == null ? spinor.overlap(ket) : divisor;
    bra = new Complex[panels.size()];
    Complex second = spinor.overlap(ket.orthogonal());
    for (int p = panels.size() - 1; p >= 0; p--) {
      FramePanel panel = panels.get(p);
      second = amplitude.multiply(panel.shear).add(second.multiply(panel.shrink));
      bra[p] = second;
      panel.close(amplitude, second);
    }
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
  public Complex mean(Stop at, int axis) {
    return entry(panels.get(at.panel()).closed[0], at, axis).divide(amplitude);
  }

  /** Returns the ordered kernel κ^{αβ}(t, t') = u^α(t) v^β(t'), for t not before t'. */
  public Complex kernel(Stop later, int alpha, Stop earlier, int beta) {
    Complex u =
        entry(panels.get(later.panel()).closed[1], later, alpha)
            .subtract(bra[later.panel()].multiply(mean(later, alpha)))
            .divide(amplitude);
    Complex v = entry(panels.get(earlier.panel()).lower, earlier, beta);
    for (int p = earlier.panel(); p < later.panel(); p++) {
      v = v.multiply(panels.get(p).shrink);
    }
    return u.multiply(v);
  }

  /**
   * Returns μ, u and v at all nodes, each laid out by {@link SpinField#index}. In the basis whose
   * second vector the final bra does not see, X is the matrix with the rows (μ, u) and (v, −μ).
   */
  public List<ComplexArray> weakValues() {
    ComplexArray[] values = ComplexArray.several(3, 3 * NODES * panels.size());
    Complex factor = Complex.I.divide(amplitude);
    double gauge = 1;
    for (int p = 0; p < panels.size(); p++) {
      FramePanel panel = panels.get(p);
      Complex tilt = bra[p].divide(amplitude);
      for (int k = 0; k < 6 * NODES; k += 2) {
        int i = SpinField.index(p, k / 2 % 3, k / 6);
        Complex mean = factor.multiply(new Complex(panel.closed[0][k], panel.closed[0][k + 1]));
        Complex row = factor.multiply(new Complex(panel.closed[1][k], panel.closed[1][k + 1]));
        values[0].set(i, mean);
        values[1].set(i, row.subtract(tilt.multiply(mean)).multiply(gauge));
        values[2].set(i, new Complex(-panel.lower[k + 1], panel.lower[k]).divide(gauge));
      }
      gauge *= panel.shrink;
    }
    return List.of(values);
  }

  /** Interpolates an entry of X from that of −i X. */
  private static Complex entry(double[] entries, Stop at, int axis) {
    double[] weights = Gauss.valueAt(at.fraction());
    int stride = entries.length / NODES;
    return new Complex(
        -Gauss.apply(weights, entries, 2 * axis + 1, stride),
        Gauss.apply(weights, entries, 2 * axis, stride));
  }
}
