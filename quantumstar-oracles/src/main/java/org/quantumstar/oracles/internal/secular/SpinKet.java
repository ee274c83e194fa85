package org.quantumstar.oracles.internal.secular;

import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** A state of one spin ½, not necessarily of norm 1. */
record SpinKet(double upRe, double upIm, double downRe, double downIm) {
  static final SpinKet UP = new SpinKet(1, 0, 0, 0);

  static SpinKet of(double[] parts) {
    return new SpinKet(parts[0], parts[1], parts[2], parts[3]);
  }

  /** Returns (w − i·(x, y, z)·σ) applied to this state. */
  SpinKet rotated(double w, double x, double y, double z) {
    return new SpinKet(
        w * upRe + z * upIm + x * downIm - y * downRe,
        w * upIm - z * upRe - x * downRe - y * downIm,
        w * downRe - z * downIm + x * upIm + y * upRe,
        w * downIm + z * downRe - x * upRe + y * upIm);
  }

  /** Returns the part of this state that has the spin +½ along a unit axis. */
  SpinKet along(Vector3D axis) {
    SpinKet t = rotated(0, axis.getX(), axis.getY(), axis.getZ());
    return new SpinKet(upRe - t.upIm, upIm + t.upRe, downRe - t.downIm, downIm + t.downRe)
        .times(0.5);
  }

  SpinKet times(double factor) {
    return rotated(factor, 0, 0, 0);
  }

  /** Returns a·this + b·other. */
  SpinKet combined(double a, double b, SpinKet other) {
    return new SpinKet(
        a * upRe + b * other.upRe,
        a * upIm + b * other.upIm,
        a * downRe + b * other.downRe,
        a * downIm + b * other.downIm);
  }

  /** Returns the state with the opposite spin. */
  SpinKet opposite() {
    return new SpinKet(-downRe, downIm, upRe, -upIm);
  }

  /** Returns what the propagator that takes {@link #UP} to this state does to a spin vector. */
  Rotation rotation() {
    return new Rotation(upRe, downIm, -downRe, upIm, true);
  }

  /** Returns Re ⟨this|ket⟩. */
  double dotRe(SpinKet ket) {
    return upRe * ket.upRe + upIm * ket.upIm + downRe * ket.downRe + downIm * ket.downIm;
  }

  /** Returns Im ⟨this|ket⟩. */
  double dotIm(SpinKet ket) {
    return upRe * ket.upIm - upIm * ket.upRe + downRe * ket.downIm - downIm * ket.downRe;
  }

  double norm() {
    return Math.sqrt(dotRe(this));
  }
}
