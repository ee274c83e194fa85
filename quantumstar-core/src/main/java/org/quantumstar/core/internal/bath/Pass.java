package org.quantumstar.core.internal.bath;

import org.quantumstar.core.internal.lanes.Lanes;
import org.quantumstar.core.method.Progress;

/**
 * How passes over a bath are run.
 *
 * @param accuracy the error at which a leaf's Dyson series on one panel is cut off
 */
public record Pass(
    Lanes lanes, double accuracy, int threads, Progress progress, Divisors divisors) {
  /** Returns a pass in which every leaf has its own bra. */
  public Pass(Lanes lanes, double accuracy, int threads, Progress progress) {
    this(lanes, accuracy, threads, progress, Divisors.NONE);
  }

  /** Returns a pass on one thread that reports nothing, for use inside other parallel work. */
  public Pass quiet() {
    return new Pass(lanes, accuracy, 1, Progress.NONE, divisors);
  }
}
