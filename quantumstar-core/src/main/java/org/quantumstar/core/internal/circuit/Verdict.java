package org.quantumstar.core.internal.circuit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.method.Options;

/**
 * The values of a circuit at the output times, with their errors, and what a user should be told.
 *
 * @param judged false if the errors could not be estimated
 */
public record Verdict<V extends Approximation<V>>(List<V> values, boolean judged) {
  /** The factor on a fixed circuit's distance from the better values that judge it. */
  private static final double MARGIN = 1.2;

  /** Returns the verdict on values that carry their own errors. */
  public static <V extends Approximation<V>> Verdict<V> refined(List<V> values) {
    return new Verdict<>(values, true);
  }

  /** Returns the verdict on a fixed circuit, from better values with known errors. */
  public static <V extends Approximation<V>> Verdict<V> judged(List<V> values, List<V> better) {
    return refined(
        IntStream.range(0, values.size())
            .mapToObj(j -> values.get(j).judgedBy(better.get(j), MARGIN))
            .toList());
  }

  /** Returns the verdict on a fixed circuit that is far too coarse to be judged. */
  public static <V extends Approximation<V>> Verdict<V> unjudged(List<V> values) {
    return new Verdict<>(
        values.stream()
            .map(v -> v.rounding() == 0 ? v : v.withError(Approximation.UNKNOWN))
            .toList(),
        false);
  }

  /** Returns the value at one of the model's times. */
  public V at(double time, Slicer slicer) {
    return values.get(slicer.outputAt(time));
  }

  /**
   * Returns the warnings for a method's result.
   *
   * @param aimed whether anything was refined towards the target
   */
  public List<String> warnings(
      String method, Slicer slicer, Options options, double target, boolean aimed) {
    List<String> warnings = new ArrayList<>();
    int slices = options.get(CircuitSettings.SLICES).orElse(Integer.MAX_VALUE);
    if (slices < slicer.fewest()) {
      warnings.add(
          "%s used %d slices, not %d, as one ends at each output time, kick and jump of a drive"
              .formatted(method, slicer.fewest(), slices));
    }
    List<Integer> missed =
        IntStream.range(0, values.size())
            .filter(
                j ->
                    values.get(j).total() > target && values.get(j).floor() < Approximation.UNKNOWN)
            .boxed()
            .toList();
    if (!judged) {
      String cost =
          "it would take %s slices to resolve this model".formatted(Words.number(slicer.sizeOf(0)));
      warnings.add(method + " has no error estimate: " + slicer.obstacle().orElse(cost));
    } else if (!missed.isEmpty()
        && (aimed || options.settings().containsKey(CircuitSettings.TARGET.name()))) {
      int worst = missed.stream().max(Comparator.comparing(j -> values.get(j).total())).get();
      warnings.add(
          String.format(
              Locale.ROOT,
              "%s could not meet the target of %s at %d of %d times, from t = %s on; the largest estimate is %.2g, at t = %s",
              method,
              Words.number(target),
              missed.size(),
              values.size(),
              Words.number(slicer.time(missed.get(0))),
              values.get(worst).total(),
              Words.number(slicer.time(worst))));
    }
    IntStream.range(0, values.size())
        .filter(j -> values.get(j).doubt() != Doubt.NONE && values.get(j).total() < 1)
        .findFirst()
        .ifPresent(
            j ->
                warnings.add(
                    "the phase by %s may be off by whole turns from t = %s on, as %s before then"
                        .formatted(
                            method, Words.number(slicer.time(j)), values.get(j).doubt().cause())));
    return warnings;
  }
}
