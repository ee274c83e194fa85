package org.quantumstar.core.internal.star;

/**
 * The corrections at one final time.
 *
 * @param g2 G2; only an estimate if it was not asked for
 * @param remainder the estimate of what lies past them
 */
public record CorrectionTerms(Correction g1, Correction g2, double remainder) {
  /** Those of leaves that do nothing beyond L0. */
  static final CorrectionTerms NONE = new CorrectionTerms(Correction.ZERO, Correction.ZERO, 0);

  static final CorrectionTerms UNKNOWN =
      new CorrectionTerms(Correction.UNKNOWN, Correction.UNKNOWN, Double.POSITIVE_INFINITY);
}
