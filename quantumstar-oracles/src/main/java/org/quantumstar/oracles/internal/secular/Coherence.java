package org.quantumstar.oracles.internal.secular;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.oracles.internal.Timeline;

/**
 * The factor L = Π_c Tr[U_c⁻ ρ_c U_c⁺†] that some leaves put on the hub's ⟨−|ρ|+⟩, at each output.
 * A leaf's polarization scales the imaginary part of its {@link Overlap}. Not thread-safe.
 */
final class Coherence implements LeafStream.Factor<Coherence> {
  static final int BYTES_PER_OUTPUT = 6 * Double.BYTES;

  /** A smaller product is taken as zero, before arithmetic on it underflows and slows down. */
  private static final double NOTHING = 1e-100;

  private final double[] re;
  private final double[] im;
  private final double[] errors;
  private final Overlap overlap;
  private final FieldPanels course;

  Coherence(ConservedAxis hub, Timeline timeline, OutputTimes outputs) {
    re = new double[outputs.size()];
    im = new double[re.length];
    errors = new double[re.length];
    Arrays.fill(re, 1);
    overlap = new Overlap(outputs);
    course = new FieldPanels(hub, timeline.legs(), new int[] {1, -1}, overlap);
  }

  Complex value(int output) {
    return new Complex(re[output], im[output]);
  }

  /** Returns a bound on the absolute error of {@link #value}. */
  double error(int output) {
    return errors[output];
  }

  @Override
  public void multiplyByLeaf(Site leaf, double spins) {
    SiteValues site = leaf.values();
    overlap.start(SpinKet.of(site.spinor()));
    course.run(leaf, site);
    double polarization = site.polarization();
    for (int k = 0; k < re.length; k++) {
      if (spins == 1) {
        multiply(k, overlap.re[k], polarization * overlap.im[k], overlap.errors[k]);
      } else {
        multiplyByPower(k, new Complex(overlap.re[k], polarization * overlap.im[k]), spins);
      }
    }
  }

  private void multiplyByPower(int output, Complex base, double power) {
    double modulus = Math.min(1, base.abs());
    double error = overlap.errors[output];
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

  /** Errors die away with the product. A modulus m is at most (1 + m²)/2, which needs no root. */
  private void multiply(int output, double byRe, double byIm, double error) {
    double x = re[output];
    double y = im[output];
    double size = Math.abs(x) + Math.abs(y);
    double kept = size < NOTHING ? 0 : 1;
    re[output] = kept * (x * byRe - y * byIm);
    im[output] = kept * (x * byIm + y * byRe);
    double shrink = (1 + byRe * byRe + byIm * byIm) / 2 + error;
    errors[output] =
        errors[output] * (shrink < 1 ? shrink : 1) + size * (error + ROUNDING) + NOTHING;
  }
}
