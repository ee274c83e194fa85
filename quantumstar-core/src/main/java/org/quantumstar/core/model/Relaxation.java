package org.quantumstar.core.model;

import org.jspecify.annotations.Nullable;

/**
 * The relaxation of a spin ½ by Bloch's equations along z. Immutable.
 *
 * <pre>d⟨S_z⟩/dt = −(⟨S_z⟩ − p/2)/T₁,   d⟨S_x,y⟩/dt = −⟨S_x,y⟩/T₂</pre>
 */
public final class Relaxation {
  /** No relaxation. The other values start from this one. */
  public static final Relaxation NONE = new Relaxation(null, null, null);

  final @Nullable Formula t1;
  final @Nullable Formula t2;
  final @Nullable Formula polarization;

  private Relaxation(@Nullable Formula t1, @Nullable Formula t2, @Nullable Formula polarization) {
    this.t1 = t1;
    this.t2 = t2;
    this.polarization = polarization;
  }

  /** Sets T₁, which is otherwise infinite. */
  public Relaxation t1(Formula time) {
    return new Relaxation(time, t2, polarization);
  }

  /** Sets T₂. It may be at most 2 T₁, which is also its default. */
  public Relaxation t2(Formula time) {
    return new Relaxation(t1, time, polarization);
  }

  /** Sets the p that the spin relaxes to, from −1 to 1. The default is 0. */
  public Relaxation polarization(Formula value) {
    return new Relaxation(t1, t2, value);
  }
}
