package org.quantumstar.trees.internal.gaussian;

import org.apache.commons.math3.complex.Complex;

/**
 * The scalar ℓ of some subtrees at each level, and how far to trust it.
 *
 * @param bare L0: each vertex in its children's bare means
 * @param dressed each vertex's L0 and G1, in its children's dressed means and kernels
 * @param second each vertex's G2
 * @param remainder the estimate of all that G2 leaves out, numerical errors included
 * @param atEnd the least weak amplitude at the final time
 * @param onTheWay the least weak amplitude before then that may have cost the phase a turn
 * @param size the most complex numbers in one message
 */
public record Series(
    Complex bare,
    Complex dressed,
    Complex second,
    double remainder,
    double atEnd,
    double onTheWay,
    long size) {
  /** The series of no spins, or of no time. */
  public static final Series ZERO =
      new Series(Complex.ZERO, Complex.ZERO, Complex.ZERO, 0, 1, 1, 0);

  /** The warning for a row that {@link #isPhaseUnsure}. */
  public static final String UNSURE_PHASE =
      "a spin's weak amplitude comes near zero; past such a place, the phase may be off by whole turns of 2 pi";

  /** Returns a scalar that is the same at all levels. */
  public static Series of(Complex log, double error, double atEnd, boolean unsure) {
    return new Series(log, log, Complex.ZERO, error, atEnd, unsure ? 0 : 1, 0);
  }

  /** Returns whether the phase may be on another branch than that of earlier times. */
  public boolean isPhaseUnsure() {
    return onTheWay < 0.25;
  }

  public Series plus(Series other) {
    return new Series(
        bare.add(other.bare),
        dressed.add(other.dressed),
        second.add(other.second),
        remainder + other.remainder,
        Math.min(atEnd, other.atEnd),
        Math.min(onTheWay, other.onTheWay),
        Math.max(size, other.size));
  }

  public Series times(double copies) {
    return new Series(
        scale(bare, copies),
        scale(dressed, copies),
        scale(second, copies),
        remainder * copies,
        atEnd,
        onTheWay,
        size);
  }

  /** Unlike {@link Complex#multiply(double)}, this keeps the logarithm of zero. */
  private static Complex scale(Complex log, double factor) {
    return new Complex(log.getReal() * factor, log.getImaginary() * factor);
  }

  public Series withMore(double error) {
    return new Series(bare, dressed, second, remainder + error, atEnd, onTheWay, size);
  }

  /** Returns log A at an order: 0, 1 or 2. */
  public Complex log(int order) {
    return order == 0 ? bare : order == 1 ? dressed : dressed.add(second);
  }
}
