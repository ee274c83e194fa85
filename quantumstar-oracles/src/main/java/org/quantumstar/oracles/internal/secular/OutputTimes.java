package org.quantumstar.oracles.internal.secular;

import org.quantumstar.oracles.internal.Timeline;

/** A timeline's outputs, as a spin meets them panel by panel. Immutable. */
final class OutputTimes {
  /** Times that miss an even grid by so many roundings count as on it. */
  static final int UNEVENNESS = 2;

  private final Timeline timeline;

  /** For each leg, the distance between its outputs if that is always the same, or else zero. */
  private final double[] gaps;

  OutputTimes(Timeline timeline) {
    this.timeline = timeline;
    gaps = new double[timeline.legs().size()];
    for (int leg = 0; leg < gaps.length; leg++) {
      int first = timeline.firstOutput(leg);
      int last = timeline.firstOutput(leg + 1) - 1;
      double gap = last > first ? (offset(last) - offset(first)) / (last - first) : 0;
      for (int output = first; output < last && gap > 0; output++) {
        double miss = Math.abs(offset(first) + (output - first) * gap - offset(output));
        gap = miss <= UNEVENNESS * timeRounding(leg) ? gap : 0;
      }
      gaps[leg] = gap;
    }
  }

  int size() {
    return timeline.firstOutput(gaps.length);
  }

  /** Returns the first output that lies on a leg. Before it, nothing has happened. */
  int first() {
    return timeline.firstOutput(0);
  }

  /** Returns the first output, from a given one on, that lies beyond an offset on a leg. */
  int beyond(int output, int leg, double offset) {
    int end = output;
    while (end < timeline.firstOutput(leg + 1) && offset(end) <= offset) {
      end++;
    }
    return end;
  }

  double offset(int output) {
    return timeline.offset(output);
  }

  /** Returns the distance between a leg's outputs, or zero if they are not evenly spaced. */
  double gap(int leg) {
    return gaps[leg];
  }

  double timeRounding(int leg) {
    return timeline.legs().get(leg).timeRounding();
  }
}
