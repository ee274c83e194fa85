package org.quantumstar.core.method;

import java.util.Map;

/** What one method found at one time, and the verdict on it: a {@link Row} or a {@link Reading}. */
public sealed interface Finding permits Row, Reading {
  /** Returns the output time. */
  double time();

  /** Returns the name that the method was asked by. */
  String method();

  /** Returns an estimate of the error that was made without the exact value. */
  double errorEstimate();

  /** Returns the verdict. */
  Status status();

  /** Returns the wall time of the whole computation that gave this finding, and others with it. */
  double seconds();

  /** Returns how many complex numbers carried the bath's influence to the root. */
  long messageSize();

  /** Returns what else the method says, in order: numbers, lists of them, and text. */
  Map<String, Object> details();

  /**
   * Returns the method that did the work. It differs from {@link #method} only for {@link
   * Solvers#AUTO}.
   */
  default String solver() {
    return String.valueOf(
        method().equals(Solvers.AUTO) ? details().getOrDefault("solver", method()) : method());
  }
}
