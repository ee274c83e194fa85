package org.quantumstar.core.internal.spin;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.model.SiteValues;

/** The state ρ = q|ψ⟩⟨ψ| + (1 − q)|ψ⊥⟩⟨ψ⊥| of one spin, with q = (1 + polarization)/2. */
public record InitialState(Spinor spinor, double polarization) {
  /** Returns a spin's initial state. */
  public static InitialState of(SiteValues values) {
    return new InitialState(Spinor.of(values), values.polarization());
  }

  public static InitialState pure(Spinor spinor) {
    return new InitialState(spinor, 1);
  }

  public boolean isPure() {
    return polarization == 1;
  }

  /** Returns the unit vector along ψ. */
  public Vector3D direction() {
    Complex across = spinor.up().conjugate().multiply(spinor.down());
    double along = Math.pow(spinor.up().abs(), 2) - Math.pow(spinor.down().abs(), 2);
    return new Vector3D(2 * across.getReal(), 2 * across.getImaginary(), along).normalize();
  }

  /** Returns the Bloch vector 2⟨S⟩. */
  public Vector3D bloch() {
    return direction().scalarMultiply(polarization);
  }

  /** Returns ψ, and ψ⊥ if it has any weight. */
  List<Spinor> states() {
    return isPure() ? List.of(spinor) : List.of(spinor, spinor.orthogonal());
  }

  /** Returns the weight of one of the {@link #states}. */
  double weight(int state) {
    return (1 + (state == 0 ? polarization : -polarization)) / 2;
  }
}
