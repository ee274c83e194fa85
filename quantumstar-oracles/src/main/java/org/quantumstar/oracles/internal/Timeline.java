package org.quantumstar.oracles.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.quantumstar.core.model.Breakpoint;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Segment;

/** A model's window as a list of legs, with the place of each output time on them. Immutable. */
public final class Timeline {
  private final List<Segment> legs;
  private final double[] offsets;

  /** The outputs on leg k are those from {@code firstOutputs[k]} up to the next leg's first. */
  private final int[] firstOutputs;

  private Timeline(Model model, List<Segment> legs) {
    this.legs = List.copyOf(legs);
    double[] times = AmplitudeSeries.distinctTimes(model);
    offsets = new double[times.length];
    firstOutputs = new int[legs.size() + 1];
    int output = times[0] == 0 && (legs.isEmpty() || !legs.get(0).isKick()) ? 1 : 0;
    for (int k = 0; k < legs.size(); k++) {
      firstOutputs[k] = output;
      Segment leg = legs.get(k);
      boolean kickFollows = k + 1 < legs.size() && legs.get(k + 1).isKick();
      // An output at the instant of a kick, to within rounding, comes after the last kick there.
      double slack = kickFollows ? -1 : leg.isKick() ? 1 : 0;
      double last = leg.end() * (1 + slack * Breakpoint.SAME_INSTANT);
      while (output < times.length
          && (kickFollows ? times[output] < last : times[output] <= last)) {
        offsets[output] = leg.isKick() ? 1 : times[output] - leg.start();
        output++;
      }
    }
    firstOutputs[legs.size()] = output;
  }

  /** Returns the timeline that stops at every jump and kick. */
  public static Timeline of(Model model) {
    return new Timeline(model, model.system().segments(model.end()));
  }

  /** Returns the timeline of the midpoint rule: equal steps, which jumps and kicks cut further. */
  public static Timeline midpoint(Model model, int steps) {
    List<Segment> legs = new ArrayList<>();
    int step = 1;
    for (Segment whole : model.system().segments(model.end())) {
      double start = whole.start();
      for (; step < steps && model.end() * step / steps < whole.end(); step++) {
        double cut = model.end() * step / steps;
        if (cut > start) {
          legs.add(Segment.atMidpoint(start, cut));
          start = cut;
        }
      }
      legs.add(whole.isKick() ? whole : Segment.atMidpoint(start, whole.end()));
    }
    return new Timeline(model, legs);
  }

  public List<Segment> legs() {
    return legs;
  }

  /** Returns up to so many legs, spread evenly. */
  public List<Segment> sample(int most) {
    int count = Math.min(most, legs.size());
    return IntStream.range(0, count)
        .mapToObj(k -> legs.get((int) ((long) k * legs.size() / count)))
        .toList();
  }

  /**
   * Returns the first of the {@link AmplitudeSeries}'s outputs that lies on or after a leg. An
   * output before the first leg is at t = 0, where A = 1.
   */
  public int firstOutput(int leg) {
    return firstOutputs[leg];
  }

  /** Returns an output's offset on its leg. */
  public double offset(int output) {
    return offsets[output];
  }
}
