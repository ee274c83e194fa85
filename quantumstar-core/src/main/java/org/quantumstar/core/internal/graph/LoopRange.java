package org.quantumstar.core.internal.graph;

import java.util.Optional;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Setting;

/**
 * The option {@code --range}, which the hierarchy on a graph reads for amplitudes and for
 * expectation values.
 */
public final class LoopRange {
  /** Stands for {@code all}. */
  public static final int ALL = Integer.MAX_VALUE;

  public static final Setting<String> SETTING =
      Setting.integerOrWord(
          "range",
          "On a graph with loops, keep correlations up to this many bonds apart. By default it is chosen to meet epsilon.",
          1,
          1_000_000,
          "all");

  private LoopRange() {}

  /** Returns the range that the user gave, if any. */
  public static Optional<Integer> of(Options options) {
    return options.get(SETTING).map(text -> text.equals("all") ? ALL : Integer.parseInt(text));
  }
}
