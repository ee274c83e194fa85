package org.quantumstar.core.internal.limit;

import java.util.List;

/**
 * What a circuit gives at one time, with what is known of its error. Refinement needs no more than
 * this, so it serves amplitudes and expectation values alike.
 *
 * @param <V> the implementing type
 */
public interface Approximation<V extends Approximation<V>> {
  /** The error of a value of which nothing is known. It is finite, so that sums stay numbers. */
  double UNKNOWN = 1e3;

  /** What one gate's rounding may add to a value. */
  double ROUNDING = 2e-16;

  /** Returns the part of the error that refinement can lessen. */
  double error();

  /** Returns what the rounding of the gates adds, which is zero only before the first gate. */
  double rounding();

  /** Returns this value with another {@link #error}. */
  V withError(double value);

  /** Returns the distance to another value, in the measure of the errors. */
  double distanceTo(V other);

  /**
   * Returns this value with an error that a better one shows.
   *
   * @param margin the factor on the distance between them
   */
  V judgedBy(V better, double margin);

  /** Returns this value, with any {@link #ambiguity} that another approximation to it raises. */
  V checkedAgainst(V other);

  /**
   * Returns this value, with any phase on the branch of a rough value whose phase is continuous.
   */
  V onBranchOf(V rough);

  /** Returns the limit of small slices, from rising levels of which this value is the last. */
  V limitOf(List<V> levels, Splitting splitting);

  /** Returns whether a phase may have slipped by whole turns on its way here. */
  default PhaseAmbiguity ambiguity() {
    return PhaseAmbiguity.NONE;
  }

  /** Returns the part of the error that refinement cannot lessen. */
  default double floor() {
    return rounding();
  }

  /** Returns the whole error. */
  default double total() {
    return Math.min(UNKNOWN, error() + floor());
  }

  /** Returns whether refinement has no more to do: the error is small, or cannot become so. */
  default boolean isSettled(double target) {
    return total() <= target || (floor() > target / 2 && error() <= floor());
  }
}
