package org.quantumstar.core.internal.recipe;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The window, cut so that every drive is smooth on each stretch and no narrow feature hides in one.
 * A kick that is within rounding of an output time has exactly that time.
 *
 * @param instants rising, from 0 to the end of the window, both included
 */
public record Schedule(List<Instant> instants) {
  /**
   * A cut.
   *
   * @param kicks the rising places, in any spin's list of kicks, of the items that act now
   */
  public record Instant(double time, List<Integer> kicks) {}

  /** Returns the times of the cuts inside the window, and of kicks at its ends. */
  public double[] times() {
    return IntStream.range(0, instants.size())
        .filter(i -> (i > 0 && i < instants.size() - 1) || !instants.get(i).kicks().isEmpty())
        .mapToDouble(i -> instants.get(i).time())
        .toArray();
  }
}
