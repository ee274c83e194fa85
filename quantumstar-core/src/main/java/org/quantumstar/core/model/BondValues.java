package org.quantumstar.core.model;

/** The coupling of a {@link Bond} as a function of time. Not thread-safe. */
public interface BondValues {
  /**
   * Writes the nine entries of K at a time, row by row, in radians per unit of time.
   *
   * @throws ModelException if one is not finite
   */
  void coupling(double time, double[] out);
}
