package org.quantumstar.core.internal.bath;

import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.method.Progress;

/**
 * How passes over a bath are run.
 *
 * @param accuracy the error at which a leaf's Dyson series on one panel is cut off
 */
public record PassSettings(
    Lanes lanes,
    double accuracy,
    int threads,
    Progress progress,
    SubstituteAmplitudes substitutes) {
  /** Returns a pass in which every leaf has its own bra. */
  public PassSettings(Lanes lanes, double accuracy, int threads, Progress progress) {
    this(lanes, accuracy, threads, progress, SubstituteAmplitudes.NONE);
  }

  /** Returns a pass on one thread that reports nothing, for use inside other parallel work. */
  public PassSettings quiet() {
    return new PassSettings(lanes, accuracy, 1, Progress.NONE, substitutes);
  }
}
