package org.quantumstar.core.model;

/**
 * The interaction Σ_ab K_ab(t) S_first^a S_second^b of two sites of a {@link SpinSystem}, where a
 * and b run over x, y and z. Immutable and thread-safe.
 */
public interface Bond {
  /** Returns the spin whose axes are the rows of K. In a tree, that is the parent. */
  Site first();

  /** Returns the spin whose axes are the columns of K. */
  Site second();

  /** Returns whether K depends on time. */
  boolean isDriven();

  /** Prepares to evaluate K. Keep the result for as long as one thread works on this bond. */
  BondValues values();
}
