package org.quantumstar.oracles.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.quantumstar.core.model.Breakpoint;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Segment;

/**
 * A model's window as a list of segments, with the offset of each output time on them. Immutable.
 */
public final class Timeline {
  /** Times that miss an even grid by at most so many roundings count as on it. */
  public static final int UNEVENNESS = 2;

  private final List<Segment> segments;
  private final double[] spacings;
  private final double[] offsets;

  /**
   * The outputs on segment k are those from {@code firstOutputs[k]} up to the next segment's first.
   */
  private final int[] firstOutputs;

  private Timeline(Model model, List<Segment> segments) {
    this.segments = List.copyOf(segments);
    double[] times = OutputSeries.distinctTimes(model);
    offsets = new double[times.length];
    firstOutputs = new int[segments.size() + 1];
    int output = times[0] == 0 && (segments.isEmpty() || !segments.get(0).isKick()) ? 1 : 0;
    for (int k = 0; k < segments.size(); k++) {
      firstOutputs[k] = output;
      Segment segment = segments.get(k);
      boolean kickFollows = k + 1 < segments.size() && segments.get(k + 1).isKick();
      // An output at the instant of a kick, to within rounding, comes after the last kick there.
      double slack = kickFollows ? -1 : segment.isKick() ? 1 : 0;
      double last = segment.end() * (1 + slack * Breakpoint.SAME_INSTANT);
      while (output < times.length
          && (kickFollows ? times[output] < last : times[output] <= last)) {
        offsets[output] = segment.isKick() ? 1 : times[output] - segment.start();
        output++;
      }
    }
    firstOutputs[segments.size()] = output;
    spacings = IntStream.range(0, segments.size()).mapToDouble(this::evenSpacing).toArray();
  }

  private double evenSpacing(int segment) {
    int first = firstOutputs[segment];
    int last = firstOutputs[segment + 1] - 1;
    double spacing = last > first ? (offsets[last] - offsets[first]) / (last - first) : 0;
    for (int output = first; output < last; output++) {
      double miss = Math.abs(offsets[first] + (output - first) * spacing - offsets[output]);
      if (miss > UNEVENNESS * timeRounding(segment)) {
        return 0;
      }
    }
    return spacing;
  }

  /** Returns the timeline that stops at every jump and kick. */
  public static Timeline of(Model model) {
    return new Timeline(model, model.system().segments(model.end()));
  }

  /** Returns the timeline of the midpoint rule: equal steps, which jumps and kicks cut further. */
  public static Timeline midpoint(Model model, int steps) {
    List<Segment> segments = new ArrayList<>();
    int step = 1;
    for (Segment whole : model.system().segments(model.end())) {
      double start = whole.start();
      for (; step < steps && model.end() * step / steps < whole.end(); step++) {
        double cut = model.end() * step / steps;
        if (cut > start) {
          segments.add(Segment.atMidpoint(start, cut));
          start = cut;
        }
      }
      segments.add(whole.isKick() ? whole : Segment.atMidpoint(start, whole.end()));
    }
    return new Timeline(model, segments);
  }

  public List<Segment> segments() {
    return segments;
  }

  /** Returns up to so many segments, spread evenly. */
  public List<Segment> sample(int most) {
    int count = Math.min(most, segments.size());
    return IntStream.range(0, count)
        .mapToObj(k -> segments.get((int) ((long) k * segments.size() / count)))
        .toList();
  }

  /**
   * Returns the first of the {@link AmplitudeSeries}'s outputs that lies on or after a segment. An
   * output before the first segment is at t = 0, where A = 1.
   */
  public int firstOutput(int segment) {
    return firstOutputs[segment];
  }

  /** Returns an output's offset on its segment. */
  public double offset(int output) {
    return offsets[output];
  }

  public int outputs() {
    return firstOutputs[segments.size()];
  }

  /** Returns the first output, from a given one on, that lies beyond an offset on a segment. */
  public int outputBeyond(int output, int segment, double offset) {
    int end = output;
    while (end < firstOutputs[segment + 1] && offsets[end] <= offset) {
      end++;
    }
    return end;
  }

  /** Returns the time between a segment's outputs, or zero if they are not evenly spaced. */
  public double spacing(int segment) {
    return spacings[segment];
  }

  public double timeRounding(int segment) {
    return segments.get(segment).timeRounding();
  }
}
