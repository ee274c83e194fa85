package org.quantumstar.oracles.internal.secular;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.model.Site;

/**
 * The factor L = Π_c Tr[U_c⁻ ρ_c U_c⁺†] that some leaves put on the root's ⟨−|ρ|+⟩, at each output.
 * Not thread-safe.
 */
final class Coherence implements LeafStream.Factor<Coherence> {
  static final int BYTES_PER_OUTPUT = 12 * Double.BYTES;

  /** A smaller product is taken as zero, before arithmetic on it underflows and slows down. */
  private static final double UNDERFLOW = 1e-100;

  private final double[] re;
  private final double[] im;

  /** Bounds on the absolute error of {@link #value}. */
  final double[] errors;

  private final Overlap spinHalf;
  private final Overlap general;
  private final Overlap relaxing;

  /**
   * Takes what computes the factor of a spin ½, of any other leaf, and of a leaf with jump
   * operators.
   */
  Coherence(Overlap spinHalf, Overlap general, Overlap relaxing) {
    this.relaxing = relaxing;
    this.spinHalf = spinHalf;
    this.general = general;
    re = new double[spinHalf.re.length];
    im = new double[re.length];
    errors = new double[re.length];
    Arrays.fill(re, 1);
  }

  Complex value(int output) {
    return new Complex(re[output], im[output]);
  }

  @Override
  public void multiplyByLeaf(Site leaf, double spins) {
    Overlap overlap = leaf.hasJumps() ? relaxing : leaf.isSpinHalf() ? spinHalf : general;
    overlap.compute(leaf);
    for (int k = 0; k < re.length; k++) {
      if (spins == 1) {
        multiply(k, overlap.re[k], overlap.im[k], overlap.errors[k]);
      } else {
        multiplyByPower(k, new Complex(overlap.re[k], overlap.im[k]), overlap.errors[k], spins);
      }
    }
  }

  private void multiplyByPower(int output, Complex base, double error, double power) {
    double modulus = Math.min(1, base.abs());
    double size = Math.pow(modulus, power);
    double angle = power * base.getArgument();
    multiply(
        output,
        size * Math.cos(angle),
        size * Math.sin(angle),
        Math.min(2, power * error * Math.pow(Math.min(1, modulus + error), power - 1)));
  }

  @Override
  public void multiply(Coherence other) {
    for (int k = 0; k < re.length; k++) {
      multiply(k, other.re[k], other.im[k], other.errors[k]);
    }
  }

  /**
   * Errors shrink with the product. A modulus m is bounded by (1 + m²)/2, to save a square root.
   */
  private void multiply(int output, double byRe, double byIm, double error) {
    double x = re[output];
    double y = im[output];
    double size = Math.abs(x) + Math.abs(y);
    double kept = size < UNDERFLOW ? 0 : 1;
    re[output] = kept * (x * byRe - y * byIm);
    im[output] = kept * (x * byIm + y * byRe);
    double shrink = (1 + byRe * byRe + byIm * byIm) / 2 + error;
    errors[output] =
        errors[output] * (shrink < 1 ? shrink : 1) + size * (error + ROUNDING) + UNDERFLOW;
  }

  /** Multiplies an output by the real factor exp(−exponent). */
  void damp(int output, double exponent) {
    if (exponent > 0) {
      multiply(output, Math.exp(-exponent), 0, ROUNDING);
    }
  }
}
