package org.quantumstar.bench.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** Where points are solved. Thread-safe. */
public interface Engine extends Closeable {
  /** Returns how many calls of {@link #solve} at once keep it busy. That may grow. */
  int lanes();

  /** Returns the most points that are worth handing over in one call. */
  int largestBatch();

  /**
   * Solves the first point, and as many of those that follow as it sees fit.
   *
   * @throws IOException if the engine itself has failed
   */
  List<Answer> solve(List<Point> points) throws IOException;

  /** Returns an engine of this process, which gives spare threads to the points if they are few. */
  static Engine inProcess(Task task, int threads, int points) {
    int each = Math.max(1, threads / Math.max(1, points));
    return new Engine() {
      @Override
      public int lanes() {
        return threads;
      }

      @Override
      public int largestBatch() {
        return 1;
      }

      @Override
      public List<Answer> solve(List<Point> batch) {
        return List.of(task.solve(batch.get(0), each));
      }

      @Override
      public void close() {}
    };
  }
}
