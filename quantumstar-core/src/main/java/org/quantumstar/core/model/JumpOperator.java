package org.quantumstar.core.model;

import java.util.Locale;

/**
 * A spin operator that may be a jump operator L = √rate · S^operator of Lindblad's equation,
 *
 * <pre>dρ/dt = −i[H, ρ] + Σ_L (L ρ L† − ½{L†L, ρ}).</pre>
 */
public enum JumpOperator {
  /** S_x. */
  X,
  /** S_y. */
  Y,
  /** S_z, which dephases. A spin ½ loses its coherence at half the rate. */
  Z,
  /** S₊ = S_x + iS_y. It takes a spin ½ from down to up at the rate. */
  PLUS,
  /** S₋ = S_x − iS_y. It takes a spin ½ from up to down at the rate. */
  MINUS;

  /** Returns the word that model files use. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
