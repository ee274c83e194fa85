package org.quantumstar.core.internal.star;

import org.apache.commons.math3.complex.Complex;

/**
 * One order's term in log A.
 *
 * @param error its numerical error
 * @param rank the number of modes in the kernel that gave it
 */
public record Correction(Complex value, double error, long rank) {
  static final Correction ZERO = new Correction(Complex.ZERO, 0, 0);

  /** Stands for a term that could not be computed. */
  static final Correction UNKNOWN = new Correction(Complex.ZERO, Double.POSITIVE_INFINITY, 0);

  /** Returns a term, or {@link #UNKNOWN} if the value is not finite. */
  static Correction of(Complex value, double error, long rank) {
    return Double.isFinite(value.abs()) && !Double.isNaN(error)
        ? new Correction(value, error, rank)
        : UNKNOWN;
  }
}
