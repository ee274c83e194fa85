package org.quantumstar.bench.benchmark;

import org.quantumstar.bench.report.Text;

/**
 * One figure of a suite, with the range that it should lie in.
 *
 * @param name what was measured
 * @param value the figure, or NaN if it could not be measured, as when a baseline did not run
 * @param unit such as {@code s}, or {@code x} for a ratio
 * @param least the lowest value that meets the target
 * @param most the highest
 */
record Measurement(String name, double value, String unit, double least, double most) {
  /** Returns a figure with no target. */
  static Measurement of(String name, double value, String unit) {
    return new Measurement(name, value, unit, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  Measurement atLeast(double bound) {
    return new Measurement(name, value, unit, bound, most);
  }

  Measurement atMost(double bound) {
    return new Measurement(name, value, unit, least, bound);
  }

  /** Returns the target in words, or "" if there is none. */
  String target() {
    String lower = Double.isFinite(least) ? "at least " + Text.rounded(least, 6) : "";
    String upper = Double.isFinite(most) ? "at most " + Text.rounded(most, 6) : "";
    return lower.isEmpty() || upper.isEmpty() ? lower + upper : lower + ", " + upper;
  }

  /** Returns how the figure stands to its target. A quick run is too small to be judged. */
  String verdict(boolean quick) {
    if (Double.isNaN(value)) {
      return "not measured";
    }
    if (quick || target().isEmpty()) {
      return "";
    }
    return value >= least && value <= most ? "met" : "missed";
  }
}
