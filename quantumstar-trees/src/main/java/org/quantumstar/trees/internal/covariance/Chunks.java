package org.quantumstar.trees.internal.covariance;

import java.util.function.Supplier;
import org.quantumstar.core.internal.support.TaskPool;

/**
 * Shares a loop among threads in runs of consecutive items. Each item must write only its own
 * results, which then do not depend on the number of threads.
 */
record Chunks(TaskPool pool) {
  /**
   * The numbers that a run should touch: some 50 µs of work, or several times the cost of waking a
   * thread.
   */
  private static final double NUMBERS = 1 << 16;

  /** Does the items from one up to but not including another. */
  @FunctionalInterface
  interface Run<S> {
    void accept(S scratch, int from, int to);
  }

  /**
   * Does all items.
   *
   * @param numbers about how many numbers they touch together
   * @param scratch makes the room that one thread works in
   */
  <S> void forEach(int items, double numbers, Supplier<S> scratch, Run<S> run) {
    long runs = (long) Math.min(items, Math.ceil(numbers / NUMBERS));
    if (runs <= 1) {
      run.accept(scratch.get(), 0, items);
    } else {
      pool.accumulate(
          runs,
          scratch,
          (room, k) -> run.accept(room, (int) (k * items / runs), (int) ((k + 1) * items / runs)));
    }
  }

  /** Does the items from one up to but not including another, and needs no room. */
  @FunctionalInterface
  interface PlainRun {
    void accept(int from, int to);
  }

  void forEach(int items, double numbers, PlainRun run) {
    forEach(items, numbers, () -> run, PlainRun::accept);
  }
}
