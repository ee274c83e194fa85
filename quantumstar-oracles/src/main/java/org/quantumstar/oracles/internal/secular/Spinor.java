package org.quantumstar.oracles.internal.secular;

import org.apache.commons.math3.geometry.euclidean.threed.Rotation;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/** A state of one spin ½, not necessarily of norm 1. */
record Spinor(double upRe, double upIm, double downRe, double downIm) {
  static final Spinor UP = new Spinor(1, 0, 0, 0);

  static Spinor of(double[] parts) {
    return new Spinor(parts[0], parts[1], parts[2], parts[3]);
  }

  /** Returns (w − i·(x, y, z)·σ) applied to this state. */
  Spinor turned(double w, double x, double y, double z) {
    return new Spinor(
        w * upRe + z * upIm + x * downIm - y * downRe,
        w * upIm - z * upRe - x * downRe - y * downIm,
        w * downRe - z * downIm + x * upIm + y * upRe,
        w * downIm + z * downRe - x * upRe + y * upIm);
  }

  /** Returns the part of this state that has the spin +½ along a unit axis. */
  Spinor along(Vector3D axis) {
    Spinor t = turned(0, axis.getX(), axis.getY(), axis.getZ());
    return new Spinor(upRe - t.upIm, upIm + t.upRe, downRe - t.downIm, downIm + t.downRe)
        .times(0.5);
  }

  Spinor times(double factor) {
    return turned(factor, 0, 0, 0);
  }

  /** Returns a·this + b·other. */
  Spinor combined(double a, double b, Spinor other) {
    return new Spinor(
        a * upRe + b * other.upRe,
        a * upIm + b * other.upIm,
        a * downRe + b * other.downRe,
        a * downIm + b * other.downIm);
  }

  /** Returns the state with the opposite spin. */
  Spinor opposite() {
    return new Spinor(-downRe, downIm, upRe, -upIm);
  }

  /** Returns what the propagator that takes {@link #UP} to this state does to a spin vector. */
  Rotation rotation() {
    return new Rotation(upRe, downIm, -downRe, upIm, true);
  }

  /** Returns Re ⟨this|ket⟩. */
  double dotRe(Spinor ket) {
    return upRe * ket.upRe + upIm * ket.upIm + downRe * ket.downRe + downIm * ket.downIm;
  }

  /** Returns Im ⟨this|ket⟩. */
  double dotIm(Spinor ket) {
    return upRe * ket.upIm - upIm * ket.upRe + downRe * ket.downIm - downIm * ket.downRe;
  }

  double norm() {
    return Math.sqrt(dotRe(this));
  }
}
