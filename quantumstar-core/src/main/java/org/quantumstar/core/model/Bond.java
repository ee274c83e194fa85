package org.quantumstar.core.model;

/** The term S_firstᵀ K(t) S_second of a {@link SpinSystem}. Immutable and thread-safe. */
public interface Bond {
  /** Returns the spin whose axes are the rows of K. In a tree, that is the parent. */
  Site first();

  /** Returns the spin whose axes are the columns of K. */
  Site second();

  /** Prepares to evaluate K. Keep the result for as long as one thread works on this bond. */
  BondValues values();
}
