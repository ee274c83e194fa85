package org.quantumstar.core.internal.spin;

import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A state of a spin and an idle partner, of any norm: the spin's ket for each of the partner's two
 * levels. A pure spin needs only the first.
 */
record Purification(Spinor first, @Nullable Spinor second) {
  static Purification of(InitialState state) {
    Spinor spinor = state.spinor();
    return state.isPure()
        ? new Purification(spinor, null)
        : new Purification(
            spinor.over(1 / Math.sqrt(state.weight(0))),
            spinor.orthogonal().over(1 / Math.sqrt(state.weight(1))));
  }

  /** Returns ⟨this|ket⟩. */
  Complex overlap(Purification ket) {
    Complex overlap = first.overlap(ket.first);
    return second == null || ket.second == null ? overlap : overlap.add(second.overlap(ket.second));
  }

  double norm() {
    return Math.sqrt(overlap(this).getReal());
  }

  Purification unit() {
    double norm = norm();
    return new Purification(first.over(norm), second == null ? null : second.over(norm));
  }

  /** Returns what has become of the kets, given the spinor in each of a {@link Stepper}'s lanes. */
  Purification moved(IntFunction<Spinor> lanes) {
    return new Purification(lanes.apply(0), second == null ? null : lanes.apply(1));
  }
}
