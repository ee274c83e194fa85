package org.quantumstar.core.internal.limit;

import java.util.List;
import java.util.stream.IntStream;

/** How small the error of a refinement should become. */
@FunctionalInterface
public interface ErrorTarget<V extends Approximation<V>> {
  /** Returns the error allowed at an output time, given the best value so far. */
  double at(int output, V value);

  /** Returns the same target for all times. */
  static <V extends Approximation<V>> ErrorTarget<V> of(double target) {
    return (output, value) -> target;
  }

  /** Returns the target of measuring the errors of some other values, to a third of their size. */
  static <V extends Approximation<V>> ErrorTarget<V> toJudge(List<V> others) {
    return (output, value) -> Math.max(1e-12, others.get(output).distanceTo(value) / 3);
  }

  /** Returns whether every value is settled within a share of this target. */
  default boolean isMetBy(List<V> values, double share) {
    return IntStream.range(0, values.size())
        .allMatch(j -> values.get(j).isSettled(share * at(j, values.get(j))));
  }

  /** Hears the best values so far, each time that their errors have been measured. */
  default void reached(List<V> values) {}
}
