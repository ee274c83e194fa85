package org.quantumstar.bench.benchmark;

import org.quantumstar.bench.report.Text;

/**
 * One figure of a suite.
 *
 * @param value the figure, or NaN if it could not be measured, as when a baseline did not run
 * @param unit such as {@code s}, or {@code x} for a ratio
 */
record Measurement(String suite, String name, double value, String unit, Bound target) {
  /** A limit that a figure should keep to: from below if {@code isLower}, and else from above. */
  record Bound(boolean isLower, double limit) {
    static final Bound NONE = new Bound(false, Double.POSITIVE_INFINITY);

    @Override
    public String toString() {
      return equals(NONE) ? "" : (isLower ? "at least " : "at most ") + Text.rounded(limit, 6);
    }
  }

  static Bound atLeast(double limit) {
    return new Bound(true, limit);
  }

  static Bound atMost(double limit) {
    return new Bound(false, limit);
  }

  /** Returns whether the figure meets its target. A quick run is too small to be judged. */
  String verdict(boolean quick) {
    if (Double.isNaN(value)) {
      return "not measured";
    }
    if (quick || target.equals(Bound.NONE)) {
      return "";
    }
    return (target.isLower() ? value >= target.limit() : value <= target.limit())
        ? "met"
        : "missed";
  }
}
