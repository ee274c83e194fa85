package org.quantumstar.trees.internal.covariance;

import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * One spin's ⟨S⟩ at one time.
 *
 * @param meanField L0's value, m⁰
 * @param shift G1's term, m¹
 * @param rangeError the estimated error of G1 from the pairs that were dropped
 * @param otherError the rest of G1's estimated error
 */
record SpinValue(Vector3D meanField, Vector3D shift, double rangeError, double otherError) {
  /** Returns the value at the level 0 or 1. */
  Vector3D at(int level) {
    return level == 0 ? meanField : meanField.add(shift);
  }

  /** Returns the estimated error at a level. That of L0 is G1's term, plus the error of G1. */
  double error(int level) {
    return rangeError + otherError + (level == 0 ? shift.getNorm() : 0);
  }
}
