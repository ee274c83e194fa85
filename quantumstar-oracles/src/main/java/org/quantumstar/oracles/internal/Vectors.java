package org.quantumstar.oracles.internal;

import java.util.Arrays;
import org.quantumstar.core.internal.support.TaskPool;

/** Threaded arithmetic on real arrays of one length. Sums do not depend on the thread count. */
public record Vectors(TaskPool pool, int length) {
  private static final int BLOCK = 1 << 15;

  private int blocks() {
    return (length - 1) / BLOCK + 1;
  }

  /** Work on the elements from one index up to another. */
  @FunctionalInterface
  public interface Range {
    void run(int from, int to);
  }

  /** Does some work on all elements, block by block. */
  public void forEachBlock(Range work) {
    pool.forEach(
        blocks(), block -> work.run(block * BLOCK, (int) Math.min(length, (block + 1L) * BLOCK)));
  }

  public double[] zeros() {
    return new double[length];
  }

  public void clear(double[] x) {
    forEachBlock((from, to) -> Arrays.fill(x, from, to, 0));
  }

  /** Sets y to a·x + b·y. */
  public void combine(double a, double[] x, double b, double[] y) {
    forEachBlock(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            y[i] = a * x[i] + b * y[i];
          }
        });
  }

  /** Returns Σ x·y, which for complex vectors is Re ⟨x|y⟩. */
  public double dot(double[] x, double[] y) {
    double[] parts = new double[blocks()];
    forEachBlock((from, to) -> parts[from / BLOCK] = dot(x, y, from, to));
    return Arrays.stream(parts).sum();
  }

  /** Adds pairwise, which keeps the rounding error from growing with the length. */
  private static double dot(double[] x, double[] y, int from, int to) {
    if (to - from > 64) {
      int middle = (from + to) >>> 1;
      return dot(x, y, from, middle) + dot(x, y, middle, to);
    }
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  public double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }
}
