package org.quantumstar.core.internal.limit;

/** The order of the pair gates within the slices. */
public enum Splitting {
  /** Reversed on every other slice, so that the error has only even powers of Δt. */
  SYMMETRIC(2),

  /** The same on every slice, as in the paper. The gates do not commute: the error is O(Δt). */
  PAPER(1);

  private final int order;

  Splitting(int order) {
    this.order = order;
  }

  /** Returns the lowest power of Δt in the error, of which the other powers are multiples. */
  public int order() {
    return order;
  }
}
