package org.quantumstar.core.internal.spin;

import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.model.SiteValues;

/** A state of one spin, of any norm. */
public record Spinor(Complex up, Complex down) {
  /** Returns a spin's initial state. */
  public static Spinor of(SiteValues values) {
    double[] parts = values.spinor();
    return new Spinor(new Complex(parts[0], parts[1]), new Complex(parts[2], parts[3]));
  }

  /** Returns ⟨this|ket⟩. */
  Complex overlap(Spinor ket) {
    return up.conjugate().multiply(ket.up).add(down.conjugate().multiply(ket.down));
  }

  Spinor orthogonal() {
    return new Spinor(down.conjugate().negate(), up.conjugate());
  }

  double norm() {
    return Math.sqrt(overlap(this).getReal());
  }

  Spinor unit() {
    return over(norm());
  }

  Spinor over(double divisor) {
    return new Spinor(up.divide(divisor), down.divide(divisor));
  }
}
