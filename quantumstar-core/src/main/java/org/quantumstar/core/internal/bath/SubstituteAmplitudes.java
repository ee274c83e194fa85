package org.quantumstar.core.internal.bath;

import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.recipe.Entry;
import org.quantumstar.core.internal.time.WindowPosition;
import org.quantumstar.core.model.Siblings;

/**
 * Substitutes for the weak amplitudes τ of some spins at some final times. A spin's final bra is
 * τ⟨φ| + w⟨φ⊥|, where φ is its evolved ket, so to replace τ and keep w is to change that bra.
 *
 * @param leaves the substitutes for leaves
 * @param root the substitutes for the root, relative to the norm of its ket
 */
public record SubstituteAmplitudes(Map<Key, Complex> leaves, Map<WindowPosition, Complex> root) {
  /** Leaves every spin its own bra. */
  public static final SubstituteAmplitudes NONE = new SubstituteAmplitudes(Map.of(), Map.of());

  /** A leaf, or a set of identical ones, at a final time. */
  public record Key(int entry, long index, WindowPosition position) {}

  @Nullable Complex of(Siblings siblings, long index, WindowPosition position) {
    return leaves.get(new Key(Entry.of(siblings).id(), index, position));
  }
}
