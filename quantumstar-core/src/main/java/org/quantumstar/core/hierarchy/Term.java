package org.quantumstar.core.hierarchy;

import org.apache.commons.math3.complex.Complex;

/**
 * One order's term in log A.
 *
 * @param error its numerical error
 * @param rank the number of modes in the kernel that gave it
 */
record Term(Complex value, double error, long rank) {
  static final Term ZERO = new Term(Complex.ZERO, 0, 0);

  /** Stands for a term that could not be computed. */
  static final Term UNKNOWN = new Term(Complex.ZERO, Double.POSITIVE_INFINITY, 0);

  /** Returns a term, or {@link #UNKNOWN} if the value is not finite. */
  static Term of(Complex value, double error, long rank) {
    return Double.isFinite(value.abs()) && !Double.isNaN(error)
        ? new Term(value, error, rank)
        : UNKNOWN;
  }
}
