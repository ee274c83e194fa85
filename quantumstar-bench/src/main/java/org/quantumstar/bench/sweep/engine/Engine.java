package org.quantumstar.bench.sweep.engine;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.quantumstar.bench.sweep.PointResult;
import org.quantumstar.bench.sweep.PointSolver;
import org.quantumstar.bench.sweep.SweepPoint;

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
  List<PointResult> solve(List<SweepPoint> points) throws IOException;

  /** Returns an engine of this process, which gives spare threads to the points if they are few. */
  static Engine inProcess(PointSolver task, int threads, int points) {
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
      public List<PointResult> solve(List<SweepPoint> batch) {
        return List.of(task.solve(batch.get(0), each));
      }

      @Override
      public void close() {}
    };
  }
}
