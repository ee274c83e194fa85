package org.quantumstar.trees.internal.loops;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.support.TaskPool;

/**
 * Runs loops in parallel, in chunks whose sums are added in a fixed order, so that no result
 * depends on the number of threads. It lends each chunk a workspace, and keeps those between loops.
 *
 * @param <S> the workspace
 */
public final class Workers<S> {
  /**
   * The numbers that a chunk should touch: some 50 µs of work, or several times the cost of waking
   * a thread.
   */
  private static final double NUMBERS = 1 << 16;

  /** The work on the items from one up to another, each of which writes only its own results. */
  @FunctionalInterface
  public interface Run<S> {
    void run(S workspace, int from, int to);
  }

  /** The work on the items from one up to another, which adds to some sums. */
  @FunctionalInterface
  interface Chunk<S> {
    void run(S workspace, int from, int to, double[] sums);
  }

  private final TaskPool pool;
  private final Supplier<S> factory;
  private final Queue<S> idle = new ConcurrentLinkedQueue<>();

  public Workers(TaskPool pool, Supplier<S> factory) {
    this.pool = pool;
    this.factory = factory;
  }

  /** Returns workers whose workspace is an array of some length. */
  public static Workers<double[]> withScratch(TaskPool pool, int length) {
    return new Workers<>(pool, () -> new double[length]);
  }

  /** Works through so many items, which together touch about so many numbers. */
  public void forEach(int items, double numbers, Run<S> run) {
    int size = numbers <= NUMBERS ? items : (int) Math.ceil(items * NUMBERS / numbers);
    sum(items, size, 0, (workspace, from, to, sums) -> run.run(workspace, from, to));
  }

  /** Works through so many items, in chunks of a size, and returns so many sums. */
  double[] sum(int items, int size, int sums, Chunk<S> chunk) {
    if (items <= size) {
      return run(chunk, 0, items, sums);
    }
    double[][] parts = new double[(items - 1) / size + 1][];
    pool.forEach(
        parts.length,
        k -> parts[k] = run(chunk, k * size, k * size + Math.min(size, items - k * size), sums));
    double[] total = new double[sums];
    for (double[] part : parts) {
      Lanes.scalar().add(1, total, 1, part, total, sums);
    }
    return total;
  }

  private double[] run(Chunk<S> chunk, int from, int to, int count) {
    S workspace = Objects.requireNonNullElseGet(idle.poll(), factory);
    double[] sums = new double[count];
    chunk.run(workspace, from, to, sums);
    idle.add(workspace);
    return sums;
  }
}
