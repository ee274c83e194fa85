package org.quantumstar.trees.internal.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.spin.Precession;
import org.quantumstar.core.internal.time.NodeVector;

/**
 * The part of a spin's kernel in which it has left one excitation in its children. If they have the
 * field Σ (v_r a_r† + h.c.), the spin excites the mode r by Y_r(t) = −i ∫ v_r·S. To first order,
 * S(t) then makes that excitation with the operator [S(t), Y_r(t)], and this part of the kernel is
 *
 * <pre>Σ_r ⟨[S(t), Y_r(t)]† [S(t'), Y_r(t')]⟩.</pre>
 */
final class EmittedModes {
  private EmittedModes() {}

  /**
   * Returns functions w for which that part is Σ conj(w(t)) w(t')ᵀ.
   *
   * @param children the functions v_r
   * @param axes the spin's three axes, as {@link Precession#axes} gives them
   */
  static List<ComplexArray> of(List<ComplexArray> children, double[][] axes, double polarization) {
    List<ComplexArray> integrals =
        children.stream()
            .map(v -> new ComplexArray(integral(v.re, axes), integral(v.im, axes)))
            .toList();
    // Like the corrections to the mean, these are bounded smoothly past the dephasing time.
    double[] factors = new double[axes[0].length / 3];
    Arrays.setAll(
        factors,
        node ->
            0.5
                / Math.sqrt(
                    Math.hypot(
                        1,
                        integrals.stream()
                            .mapToDouble(y -> NodeVector.squaredLength(y, node))
                            .sum())));
    List<ComplexArray> modes = new ArrayList<>();
    for (ComplexArray y : integrals) {
      ComplexArray first = commutator(y, axes, 0, factors);
      ComplexArray second = commutator(y, axes, 1, factors);
      ComplexArray timesI = new ComplexArray(NodeVector.conjugate(second).im, second.re);
      modes.add(commutator(y, axes, 2, factors));
      for (int sign = 1; sign >= -1; sign -= 2) {
        ComplexArray flip = NodeVector.sum(first, NodeVector.times(sign, timesI));
        modes.add(NodeVector.times(Math.sqrt((1 + sign * polarization) / 2), flip));
      }
    }
    return modes;
  }

  /** Returns the running integral of a field's components along the spin's axes. */
  private static double[] integral(double[] field, double[][] axes) {
    double[] components = new double[field.length];
    for (int node = 0; node < field.length / 3; node++) {
      for (int i = 0; i < 9; i++) {
        int lab = NodeVector.index(node, i % 3);
        components[NodeVector.index(node, i / 3)] += axes[i / 3][lab] * field[lab];
      }
    }
    return NodeVector.runningIntegral(components);
  }

  /** Returns the coefficient of σ_c in [S, Y], up to a phase that is the same for each c. */
  private static ComplexArray commutator(ComplexArray y, double[][] axes, int c, double[] factors) {
    ComplexArray w = new ComplexArray(y.re.length);
    for (int node = 0; node < factors.length; node++) {
      int next = NodeVector.index(node, (c + 1) % 3);
      int last = NodeVector.index(node, (c + 2) % 3);
      for (int axis = 0; axis < 3; axis++) {
        int i = NodeVector.index(node, axis);
        double a = factors[node] * axes[(c + 1) % 3][i];
        double b = factors[node] * axes[(c + 2) % 3][i];
        w.re[i] = a * y.re[last] - b * y.re[next];
        w.im[i] = a * y.im[last] - b * y.im[next];
      }
    }
    return w;
  }
}
