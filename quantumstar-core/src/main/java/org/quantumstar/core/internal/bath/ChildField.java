package org.quantumstar.core.internal.bath;

import static org.quantumstar.core.internal.time.Gauss.NODES;

import java.util.List;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.NodeVector;

/**
 * A spin as its parent feels it on the closed contour: through the field Σ f_k(t) σ_k, where its
 * own Pauli matrices have the means (0, 0, polarization). Nobody writes to the arrays.
 *
 * @param axes the three f_k = K(t) R(t) e_k/2, per panel length and laid out by {@link
 *     NodeVector#index}, where R is the spin's rotation and the e_k are right-handed
 * @param weight how many spins it stands for
 * @param bosonic whether it is a mode of a kernel, and not a real spin
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in hot loops.
public record ChildField(double[][] axes, double polarization, double weight, boolean bosonic) {
  /** Takes a spin. */
  public ChildField(double[][] axes, double polarization, double weight) {
    this(axes, polarization, weight, false);
  }

  /**
   * Returns the mode whose kernel is conj(v(t)) v(t')ᵀ. A polarised spin with f₁ + i f₂ = v has the
   * same.
   */
  public static ChildField ofMode(ComplexArray v) {
    return ofMode(v, new double[v.re.length]);
  }

  /** Returns that mode with the third cumulant −2 conj(v(t)) f₃(t') v(t″). */
  public static ChildField ofMode(ComplexArray v, double[] f3) {
    return new ChildField(new double[][] {v.re, v.im, f3}, 1, 1, true);
  }

  /** Returns the functions v for which the kernel of all copies is Σ conj(v(t)) v(t')ᵀ. */
  public List<ComplexArray> modes() {
    double up = weight * (1 + polarization) / 2;
    double down = weight * (1 - polarization) / 2;
    ComplexArray flip = new ComplexArray(axes[0], axes[1]);
    if (down == 0) {
      return List.of(NodeVector.times(Math.sqrt(up), flip));
    }
    return List.of(
        NodeVector.times(Math.sqrt(up), flip),
        NodeVector.times(Math.sqrt(down), NodeVector.conjugate(flip)),
        NodeVector.times(
            2 * Math.sqrt(up * down / weight),
            new ComplexArray(axes[2], new double[axes[2].length])));
  }

  /** Returns about ∫|f| for one copy, up to the end of each panel. */
  public double[] rotationAngles() {
    double[] rotationAngles = new double[axes[0].length / (3 * NODES)];
    double rotationAngle = 0;
    for (int p = 0; p < rotationAngles.length; p++) {
      double square = 0;
      for (double[] axis : axes) {
        for (int i = 3 * NODES * p; i < 3 * NODES * (p + 1); i++) {
          square += Gauss.WEIGHTS[i % NODES] * axis[i] * axis[i];
        }
      }
      rotationAngle += Math.sqrt(square);
      rotationAngles[p] = rotationAngle;
    }
    return rotationAngles;
  }

  /** Returns about ∫|f| over the window, for one copy. */
  public double rotationAngle() {
    double[] rotationAngles = rotationAngles();
    return rotationAngles[rotationAngles.length - 1];
  }

  /** Returns the same spin, standing for another number of them. */
  public ChildField withWeight(double copies) {
    return new ChildField(axes, polarization, copies, bosonic);
  }
}
