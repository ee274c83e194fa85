package org.quantumstar.oracles.internal.secular;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import org.quantumstar.oracles.internal.Timeline;

/**
 * The cosine and sine of ω·u, for the times u since an offset on a segment of some outputs in a
 * row.
 *
 * @param first the first of the outputs
 * @param run how many of them follow from one another by the addition theorem
 */
record Phases(Timeline timeline, int segment, double from, int first, int count, int run) {
  /** On an even grid, sines come from the addition theorem, restarted after so many outputs. */
  static final int RECURRENCE_STEPS = 32;

  Phases {
    run = count > 2 && timeline.spacing(segment) > 0 ? run : 1;
  }

  double elapsed(int k) {
    return timeline.offset(first + k) - from;
  }

  void write(double frequency, double[] cos, double[] sin) {
    double step = run > 1 ? frequency * timeline.spacing(segment) : 0;
    double stepCos = Math.cos(step);
    double stepSin = Math.sin(step);
    for (int start = 0; start < count; start += run) {
      double c = Math.cos(frequency * elapsed(start));
      double s = Math.sin(frequency * elapsed(start));
      for (int k = start, end = Math.min(count, start + run); k < end; k++) {
        cos[k] = c;
        sin[k] = s;
        c = cos[k] * stepCos - s * stepSin;
        s = s * stepCos + cos[k] * stepSin;
      }
    }
  }

  /** Returns a bound on the rounding of exp(iωu), apart from that of its angle. */
  double rounding() {
    return 2 * run * ROUNDING;
  }

  /** Returns how far the time that is used may be from the output's. */
  double timeError() {
    return (run > 1 ? 1 + 2 * Timeline.UNEVENNESS : 1) * timeline.timeRounding(segment);
  }
}
