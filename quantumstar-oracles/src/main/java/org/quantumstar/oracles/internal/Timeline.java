package org.quantumstar.oracles.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.recipe.KickTrain;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.recipe.Schedule;
import org.quantumstar.core.model.Model;

/** A model's window as a list of legs, with the place of each output time on them. Immutable. */
public final class Timeline {
  private final List<Leg> legs;
  private final double[] offsets;

  /** The outputs on leg k are those from {@code firstOutputs[k]} up to the next leg's first. */
  private final int[] firstOutputs;

  private Timeline(Model model, List<Leg> legs) {
    this.legs = List.copyOf(legs);
    double[] times = Trace.distinctTimes(model);
    offsets = new double[times.length];
    firstOutputs = new int[legs.size() + 1];
    int output = times[0] == 0 && (legs.isEmpty() || !legs.get(0).isKick()) ? 1 : 0;
    for (int k = 0; k < legs.size(); k++) {
      firstOutputs[k] = output;
      Leg leg = legs.get(k);
      boolean kickFollows = k + 1 < legs.size() && legs.get(k + 1).isKick();
      // An output at the instant of a kick, to within rounding, comes after the last kick there.
      double slack = kickFollows ? -1 : leg.isKick() ? 1 : 0;
      double last = leg.end() * (1 + slack * KickTrain.SAME_INSTANT);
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
    return cut(model, 0);
  }

  /** Returns the timeline of the midpoint rule: equal steps, which jumps and kicks cut further. */
  public static Timeline midpoint(Model model, int steps) {
    return cut(model, steps);
  }

  private static Timeline cut(Model model, int steps) {
    List<Leg> legs = new ArrayList<>();
    double start = 0;
    int step = 1;
    for (Schedule.Instant instant : Recipe.of(model).schedule().instants()) {
      double end = instant.time();
      for (; step < steps && model.end() * step / steps < end; step++) {
        double cut = model.end() * step / steps;
        if (cut > start) {
          legs.add(Leg.frozen(start, cut));
          start = cut;
        }
      }
      if (end > start) {
        legs.add(steps > 0 ? Leg.frozen(start, end) : Leg.flow(start, end));
      }
      instant.kicks().forEach(item -> legs.add(Leg.kick(end, item)));
      start = end;
    }
    return new Timeline(model, legs);
  }

  public List<Leg> legs() {
    return legs;
  }

  /** Returns up to so many legs, spread evenly. */
  public List<Leg> sample(int most) {
    int count = Math.min(most, legs.size());
    return IntStream.range(0, count)
        .mapToObj(k -> legs.get((int) ((long) k * legs.size() / count)))
        .toList();
  }

  /**
   * Returns the first of the {@link Trace}'s outputs that lies on or after a leg. An output before
   * the first leg is at t = 0, where A = 1.
   */
  public int firstOutput(int leg) {
    return firstOutputs[leg];
  }

  /** Returns an output's offset on its leg. */
  public double offset(int output) {
    return offsets[output];
  }
}
