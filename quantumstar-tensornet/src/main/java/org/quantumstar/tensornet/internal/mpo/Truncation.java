package org.quantumstar.tensornet.internal.mpo;

/**
 * The limits to which a chain is compressed.
 *
 * @param chi the largest bond
 * @param cutoff the weight that may be discarded at each bond; never less than rounding leaves
 */
public record Truncation(int chi, double cutoff) {
  /** The largest bond that may be asked for. */
  public static final int WIDEST = 1 << 14;

  /**
   * The relative squared singular value that rounding can make: (2·10⁻¹⁵)², or nine ulps squared.
   */
  public static final double NOISE = 4e-30;

  /** Discards nothing but rounding noise. */
  public static final Truncation NONE = new Truncation(WIDEST, 0);

  public Truncation {
    cutoff = Math.max(NOISE, cutoff);
  }

  /** Returns the next step in 4, 8, 12, 16, 24, 32 and so on, with a much lower cutoff. */
  public Truncation finer() {
    int power = Integer.highestOneBit(chi);
    int wider = chi < 8 ? Math.max(4, 2 * chi) : chi == power ? chi + chi / 2 : 2 * power;
    return new Truncation(Math.max(wider, chi + chi / 3), cutoff / 100);
  }

  /** Returns the truncation for a chain that enters a product many times, as its errors do. */
  Truncation repeated(double times) {
    return new Truncation(chi, cutoff / (times * times));
  }

  /**
   * Returns the relative weight that the factor R of a product may leave out, which is far less.
   */
  double factorCutoff() {
    return Math.max(NOISE / 10, cutoff / 1000);
  }
}
