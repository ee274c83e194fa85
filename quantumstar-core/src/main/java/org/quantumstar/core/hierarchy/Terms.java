package org.quantumstar.core.hierarchy;

/**
 * The corrections at one final time.
 *
 * @param second G2; only an estimate if it was not asked for
 * @param remainder the estimate of what lies past them
 */
record Terms(Term first, Term second, double remainder) {
  /** Those of leaves that do nothing beyond L0. */
  static final Terms NONE = new Terms(Term.ZERO, Term.ZERO, 0);

  static final Terms UNKNOWN = new Terms(Term.UNKNOWN, Term.UNKNOWN, Double.POSITIVE_INFINITY);
}
