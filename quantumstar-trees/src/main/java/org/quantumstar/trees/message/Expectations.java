package org.quantumstar.trees.message;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The root's expectation values at one time.
 *
 * @param spin ⟨S(t)⟩
 * @param blochMap the 3×3 matrix ∂⟨S^a(t)⟩/∂⟨S^b(0)⟩ for a change of the root's initial state
 *     alone. It gives the correlators.
 * @param error an estimate of all the error that the type's refinements do not remove. It must hold
 *     for ⟨S⟩ from any initial state of the root, as the correlators get the same estimate.
 */
public record Expectations(Vector3D spin, RealMatrix blochMap, double error) {
  /**
   * Checks the values.
   *
   * @throws IllegalArgumentException if one is NaN, or the error is negative
   */
  public Expectations {
    if (spin.isNaN() || Double.isNaN(blochMap.getFrobeniusNorm()) || !(error >= 0)) {
      throw new IllegalArgumentException("a message gave <S> = " + spin + " ± " + error);
    }
  }
}
