package org.quantumstar.core.internal.open;

import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.bath.FirstPass;
import org.quantumstar.core.internal.bath.LeafTotals;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.spin.ReturnPath;
import org.quantumstar.core.internal.spin.SpinField;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.WindowPosition;
import org.quantumstar.core.internal.vertex.Vertex;

/**
 * L0 at one vertex and one final time: A_L0 = ⟨ψ₀|P₀(T)|ψ₀⟩ Π τ_c, where the spin's propagator P₀
 * is that of the effective field B_eff = B₀ + Σ K μ.
 *
 * @param position the final time
 * @param mark an earlier place at which the path also records its amplitude
 * @param nearPole whether a leaf's small τ makes B_eff too strong for the phase to be followed
 *     through it
 * @param atPole whether that τ is so small that B_eff is useless. The field is then that of the
 *     leaves' ordinary means, and nothing is known of the error.
 */
public record MeanField(
    WindowPosition position,
    WindowPosition mark,
    LeafTotals leaves,
    SpinField field,
    ReturnPath path,
    boolean nearPole,
    boolean atPole) {
  /**
   * A weak mean that would turn a spin by more radians than this counts as a pole. The series has
   * failed long before, so this only limits the panels that are spent on a useless value.
   */
  public static final double POLE = 200;

  /**
   * Solves the spin for one of the final times of a pass.
   *
   * @param others the Σ Kμ of the children that are no leaves, or null if there are none
   */
  public static MeanField of(
      Vertex vertex,
      FirstPass sums,
      int point,
      @Nullable ComplexArray others,
      WindowPosition mark,
      boolean nearPole) {
    LeafTotals leaves = sums.totals(point);
    WindowPosition end = sums.end(point);
    if (leaves.pole() <= POLE) {
      try {
        SpinField field = sums.effectiveField(vertex.ownField(), point).add(others);
        return new MeanField(
            end, mark, leaves, field, vertex.path(field, mark, end), nearPole, false);
      } catch (Grid.TooFine tooFine) {
        if (!nearPole || leaves.nearest() >= FirstPass.NEAR_ZERO) {
          throw tooFine;
        }
      }
    }
    SpinField field = sums.forwardField(vertex.ownField(), point).add(others);
    return new MeanField(end, mark, leaves, field, vertex.path(field, mark, end), true, true);
  }
}
