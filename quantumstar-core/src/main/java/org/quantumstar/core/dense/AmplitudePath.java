package org.quantumstar.core.dense;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * Follows the amplitude τ from 1 through the complex plane, for its continuous phase and its dips.
 *
 * <p>Over a length h, a curve strays from its chord by at most h² max|τ″|/8. Chords are halved
 * until that is much less than their distance from zero, so the curve passes zero on the same side
 * as they do. Where τ comes within its own error of zero, the side is unknown, and the phase gains
 * π, as in the other solvers.
 */
final class AmplitudePath {
  /**
   * How far the curve may stray, as a share of the chord's distance from zero. It is the accuracy
   * of a dip.
   */
  private static final double STRAY = 0.01;

  private List<Complex> coefficients = List.of();
  private double curvature;
  private double error;
  private Complex amplitude = Complex.ONE;

  /** The last value that was further from zero than its error, and the continuous phase there. */
  private Complex anchor = Complex.ONE;

  private double anchorPhase;
  private double phase;
  private double least = 1;
  private double deepestDip = 1;

  /** Goes on along τ(s) = Σ c_k s^k from s = −1 to 1, which is known to within a positive error. */
  void extend(List<Complex> coefficients, double error) {
    this.coefficients = coefficients;
    this.error = error;
    curvature = 0;
    for (int k = 2; k < coefficients.size(); k++) {
      curvature += k * (k - 1) * coefficients.get(k).abs();
    }
    follow(-1, 1, at(1));
  }

  /** Returns the latest τ. A zero becomes 2⁻⁵², which is within its error and has a logarithm. */
  Complex amplitude() {
    return amplitude.abs() > 0 ? amplitude : new Complex(Math.ulp(1.0));
  }

  /** Returns the latest log τ. */
  Complex logarithm() {
    return new Complex(Math.log(amplitude().abs()), phase);
  }

  /** Returns the least |τ| from which it has risen again, or 1. */
  double deepestDip() {
    return deepestDip;
  }

  /** Goes from the latest value, which is that at {@code from}, to the value at {@code to}. */
  private void follow(double from, double to, Complex end) {
    double share = nearestShare(amplitude, end);
    double distance = between(amplitude, end, share).abs();
    double stray = curvature * (to - from) * (to - from) / 8;
    if (stray > STRAY * Math.max(distance, error)) {
      double middle = (from + to) / 2;
      follow(from, middle, at(middle));
      follow(middle, to, end);
      return;
    }
    if (share > 0 && share < 1) {
      noteModulus(at(from + share * (to - from)).abs());
    }
    noteModulus(end.abs());
    moveTo(end);
  }

  private void moveTo(Complex end) {
    double turn = end.multiply(anchor.conjugate()).getArgument();
    if (turn < -Math.PI / 2 && between(anchor, end, nearestShare(anchor, end)).abs() <= error) {
      turn += 2 * Math.PI;
    }
    amplitude = end;
    // Only the whole turns come from the sum, so that its rounding does not build up.
    double argument = end.getArgument();
    phase = argument + 2 * Math.PI * Math.rint((anchorPhase + turn - argument) / (2 * Math.PI));
    if (end.abs() > error) {
      anchor = end;
      anchorPhase = phase;
    }
  }

  private void noteModulus(double modulus) {
    least = Math.min(least, modulus);
    if (modulus > least + 2 * error) {
      deepestDip = least;
    }
  }

  private Complex at(double s) {
    double re = 0;
    double im = 0;
    for (int k = coefficients.size() - 1; k >= 0; k--) {
      re = re * s + coefficients.get(k).getReal();
      im = im * s + coefficients.get(k).getImaginary();
    }
    return new Complex(re, im);
  }

  /** Returns how far along a chord, from 0 to 1, it is nearest to zero. */
  private static double nearestShare(Complex start, Complex end) {
    Complex chord = end.subtract(start);
    double along = -dot(start, chord);
    return along <= 0 ? 0 : Math.min(1, along / dot(chord, chord));
  }

  private static Complex between(Complex start, Complex end, double share) {
    return start.add(end.subtract(start).multiply(share));
  }

  private static double dot(Complex a, Complex b) {
    return a.getReal() * b.getReal() + a.getImaginary() * b.getImaginary();
  }
}
