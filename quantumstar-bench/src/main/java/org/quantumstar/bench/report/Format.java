package org.quantumstar.bench.report;

/** The forms that a report can take. */
public enum Format {
  /** Aligned and rounded, for people. */
  TABLE,
  /** The rows alone, with digits enough to round-trip a double. */
  CSV,
  /** The rows, and all that is needed to repeat the run. */
  JSON
}
