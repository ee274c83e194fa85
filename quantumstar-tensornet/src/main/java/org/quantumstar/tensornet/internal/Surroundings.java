package org.quantumstar.tensornet.internal;

import org.quantumstar.core.internal.circuit.Slicing;

/** All the spins that hang from a root: how to sum them into one influence, and what that costs. */
public interface Surroundings {
  /**
   * Sums the spins. To be called inside a fork-join pool.
   *
   * @param tick is run after each distinct spin
   */
  Bath contract(Slicing slicing, TimeAxis axis, Truncation truncation, Runnable tick);

  /** Returns the number of spins, with identical ones counted once. */
  long distinct();

  /** Returns the largest bond that a truncation can leave. */
  int bond(int chi);

  /** Returns about how many floating-point operations one slice takes. */
  double work(int chi);

  /** Returns about how many bytes one thread needs for one slice. */
  double memory(int chi);
}
