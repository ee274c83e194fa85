package org.quantumstar.bench.sweep.engine;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.quantumstar.bench.sweep.PointResult;
import org.quantumstar.bench.sweep.PointSolver;
import org.quantumstar.bench.sweep.SweepPoint;

/** Solves the points of a sweep, in this process or on Spark. Thread-safe. */
public interface Engine extends Closeable {
  /** Returns how many concurrent calls of {@link #solve} keep it busy. The number may grow. */
  int concurrency();

  /** Returns the most points that are worth handing over in one call. */
  default int largestBatch() {
    return 1;
  }

  /**
   * Solves the first point and possibly some that follow, and returns their results in order.
   *
   * @throws IOException if the engine itself has failed
   */
  List<PointResult> solve(List<SweepPoint> points) throws IOException;

  /** Returns an engine in this process. With fewer points than threads, each point gets several. */
  static Engine inProcess(PointSolver task, int threads, int points) {
    int each = Math.max(1, threads / Math.max(1, points));
    return new Engine() {
      @Override
      public int concurrency() {
        return threads;
      }

      @Override
      public List<PointResult> solve(List<SweepPoint> batch) {
        return List.of(task.solve(batch.get(0), each));
      }

      @Override
      public void close() {}
    };
  }
}
