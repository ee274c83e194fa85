package org.quantumstar.oracles.internal;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.quantumstar.core.internal.solve.Heap;

/**
 * What an oracle would spend on a model, and the work itself.
 *
 * @param <T> what the work finds
 * @param operations a rough count of floating-point operations
 * @param size the complex numbers that describe the bath or the state
 * @param work does the work; it throws {@link NotApplicableException} if it meets a spin that does
 *     not fit
 * @param check throws as the work would, but solves nothing
 */
public record OraclePlan<T>(double operations, long size, Supplier<T> work, Runnable check) {
  /** Takes a plan that has already checked the whole model. */
  public OraclePlan(double operations, long size, Supplier<T> work) {
    this(operations, size, work, () -> {});
  }

  /** A plan checks the first so many sites of each group of siblings. The work checks the rest. */
  public static final int SAMPLED_SITES = 2048;

  /** About a day on a workstation. */
  private static final double MOST_OPERATIONS = 1e15;

  /** Returns this plan, or refuses it if it takes more than the limit of operations. */
  public OraclePlan<T> affordable() {
    requireAffordable(operations);
    return this;
  }

  /** Refuses more than the limit of operations. */
  public static void requireAffordable(double operations) {
    if (!(operations <= MOST_OPERATIONS)) {
      throw new NotApplicableException(
          String.format(
              Locale.ROOT,
              "it would take about %.0e operations, and the limit is %.0e",
              operations,
              MOST_OPERATIONS));
    }
  }

  /** Returns this plan, with a further step on what its work finds. */
  public <U> OraclePlan<U> map(Function<T, U> step) {
    return new OraclePlan<>(operations, size, () -> step.apply(work.get()), check);
  }

  /** Refuses a need for more memory than the heap has. */
  public static void requireBytes(String what, double bytes) {
    requireLog2Bytes(what, Heap.log2(bytes));
  }

  /** As {@link #requireBytes}, for needs that a double cannot count. */
  public static void requireLog2Bytes(String what, double log2Bytes) {
    Optional<String> shortage = Heap.shortage(what, log2Bytes);
    if (shortage.isPresent()) {
      throw new NotApplicableException(shortage.get());
    }
  }
}
