package org.quantumstar.core.method;

import java.util.Locale;

/** The root's ⟨S^a(t) S^b(0)⟩ = Tr[U†(t) S^a U(t) S^b ρ₀], named by the axes a and b. */
public enum Correlator {
  XX,
  XY,
  XZ,
  YX,
  YY,
  YZ,
  ZX,
  ZY,
  ZZ;

  /** Returns a, the axis of the operator at time t: 0, 1 or 2 for x, y or z. */
  public int lateAxis() {
    return name().charAt(0) - 'X';
  }

  /** Returns b, the axis of the operator at time 0. */
  public int earlyAxis() {
    return name().charAt(1) - 'X';
  }

  /** Returns the two letters that reports use. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
