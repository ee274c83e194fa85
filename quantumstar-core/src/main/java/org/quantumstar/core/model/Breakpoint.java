package org.quantumstar.core.model;

import java.util.List;

/**
 * A time at which the evolution must be cut. Between two breakpoints every drive is smooth, and has
 * no narrow pulse that a solver could step over.
 *
 * @param time when it is. A kick that is within rounding of an output time has exactly that time.
 * @param kicks which items of the spins' lists of kicks act now, in the order in which they act.
 *     Item 0 stands for the first kick or train of every spin, item 1 for the second, and so on.
 *     {@link SiteValues#kick} tells whether a given spin is kicked.
 */
public record Breakpoint(double time, List<Integer> kicks) {
  /** Times closer than this, relatively, are one instant: 0.1 + 2·0.1 is meant to be 0.3. */
  public static final double SAME_INSTANT = 1e-13;

  /** Copies the kicks. */
  public Breakpoint {
    kicks = List.copyOf(kicks);
  }
}
