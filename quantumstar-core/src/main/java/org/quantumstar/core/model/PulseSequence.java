package org.quantumstar.core.model;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Ideal π pulses whose times scale with each output time T, so that one run gives a decay curve.
 * They act after the spin's kicks of the same instant. Immutable.
 */
public final class PulseSequence {
  /** The ways to place n pulses, or n blocks of them. */
  public enum Kind {
    /** Pulses about x at (k + ½)T/n. One is Hahn's echo. */
    CPMG,
    /** Uhrig's pulses about x, at T·sin²(π(k + 1)/(2n + 2)). */
    UDD,
    /** Blocks of x y x y y x y x, with all 8n pulses spaced as in {@link #CPMG}. */
    XY8
  }

  /**
   * The pulse exp(−iπ S^axis), for the spin's {@link Site#observables}.
   *
   * @param fraction its time, as a fraction of the output time
   * @param axis 0 for x, or 1 for y
   */
  public record Pulse(double fraction, int axis) {}

  private static final String XY8_AXES = "xyxyyxyx";

  private final List<Pulse> pulses;

  PulseSequence(Kind kind, int count) {
    int total = kind == Kind.XY8 ? XY8_AXES.length() * count : count;
    pulses =
        IntStream.range(0, total)
            .mapToObj(
                k ->
                    new Pulse(
                        kind == Kind.UDD
                            ? Math.pow(Math.sin(Math.PI * (k + 1) / (2 * total + 2)), 2)
                            : (k + 0.5) / total,
                        kind == Kind.XY8 ? XY8_AXES.charAt(k % XY8_AXES.length()) - 'x' : 0))
            .toList();
  }

  /** Returns the pulses in the order of their times. There is at least one. */
  public List<Pulse> pulses() {
    return pulses;
  }
}
