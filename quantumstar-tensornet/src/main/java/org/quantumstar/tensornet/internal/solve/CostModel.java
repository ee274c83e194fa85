package org.quantumstar.tensornet.internal.solve;

import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.SpinSystem;
import org.quantumstar.tensornet.internal.mpo.Contour;

/**
 * Rough floating-point operations and bytes of a model's chains, per slice. The coefficients are
 * empirical. They decide where refinement stops, and enter no error estimate.
 *
 * @param line the bond of one spin's exact influence
 */
public record CostModel(Contour contour, int line) {

  public static CostModel of(SpinSystem system, Contour contour) {
    return new CostModel(
        contour,
        contour == Contour.OPEN && !system.features().contains(Feature.MIXED_STATES) ? 2 : 4);
  }

  /** Returns the largest bond that a truncation can leave to the chain of a number of spins. */
  public int bond(int chi, double spins) {
    return (int) Math.min(chi, Math.pow(line, spins));
  }

  /** Returns the operations of some products with one spin, and some with a wide chain. */
  public double work(double bond, double absorbed, double merges) {
    double full = bond * line / 2;
    double each = 5e4 + 8e3 * full * full + 500 * full * full * full;
    return each * absorbed + merges * (each + 500 * numbers() * Math.pow(bond, 4));
  }

  /** Returns the bytes of one chain. */
  public double chain(double bond) {
    return 500 + 64 * numbers() * bond * bond;
  }

  /** Returns the bytes of the factor R in a product with one spin, or with a wide chain. */
  public double factor(double bond, double spins, boolean wide) {
    double full = Math.min(bond * bond, Math.pow(line, spins));
    return 16 * Math.max(bond * bond * line * line, wide ? 2 * bond * full : 0);
  }

  /** A folded slice has 16 real components, where an open one has 4 complex ones. */
  private int numbers() {
    return contour == Contour.FOLDED ? 2 : 1;
  }
}
