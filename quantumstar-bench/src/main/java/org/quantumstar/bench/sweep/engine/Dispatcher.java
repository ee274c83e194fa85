package org.quantumstar.bench.sweep.engine;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantumstar.bench.sweep.PointResult;
import org.quantumstar.bench.sweep.SweepPoint;
import org.quantumstar.bench.sweep.store.Store;
import org.quantumstar.core.method.Progress;

/**
 * Feeds an engine the points that a store lacks, and stores each answer as it comes. Each of the
 * engine's lanes has a thread, whose batches start at one point and grow while the engine finishes
 * them. What it leaves of a batch goes back in the queue, so slow points never wait behind another.
 */
public final class Dispatcher {
  private static final long PATIENCE_MILLIS = 200;

  private final Store store;
  private final Engine engine;
  private final Progress progress;
  private final int total;
  private final Deque<SweepPoint> returned = new ArrayDeque<>();
  private int next;
  private int handedOut;
  private int finished;
  private int lanes;
  private @Nullable Throwable failure;

  private Dispatcher(Store store, Engine engine, Progress progress) {
    this.store = store;
    this.engine = engine;
    this.progress = progress;
    total = store.missing();
  }

  /** Returns once every point has an answer, or the engine or the store has failed. */
  public static void run(Store store, Engine engine, Progress progress) throws IOException {
    try {
      new Dispatcher(store, engine, progress).supervise();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the sweep was interrupted");
    }
  }

  private synchronized void supervise() throws IOException, InterruptedException {
    while (finished < total && failure == null) {
      for (int wanted = Math.min(engine.lanes(), total); lanes < wanted; lanes++) {
        Thread lane = new Thread(this::work, "sweep-" + lanes);
        lane.setDaemon(true);
        lane.start();
      }
      progress.report("points", finished, total);
      wait(PATIENCE_MILLIS);
    }
    if (failure instanceof IOException known) {
      throw known;
    }
    if (failure != null) {
      throw new IllegalStateException(failure);
    }
  }

  private void work() {
    try {
      for (List<SweepPoint> batch = take(1); !batch.isEmpty(); ) {
        List<PointResult> results = engine.solve(batch);
        for (int k = 0; k < results.size(); k++) {
          store.add(batch.get(k), results.get(k));
        }
        settle(batch, results.size());
        batch = take(Math.min(engine.largestBatch(), 2 * results.size()));
      }
    } catch (IOException | InterruptedException | RuntimeException | Error fatal) {
      abort(fatal);
    }
  }

  /** Returns at most so many points, and no more than a lane's share; none once all is over. */
  private synchronized List<SweepPoint> take(int most) throws InterruptedException {
    while (handedOut == total && finished < total && failure == null) {
      wait();
    }
    int left = failure == null ? total - handedOut : 0;
    int size = Math.min(most, (left + lanes - 1) / lanes);
    List<SweepPoint> batch = new ArrayList<>();
    while (batch.size() < size) {
      if (!returned.isEmpty()) {
        batch.add(returned.remove());
      } else if (!store.isDone(next++)) {
        batch.add(store.grid().point(next - 1));
      }
    }
    handedOut += size;
    return batch;
  }

  private synchronized void settle(List<SweepPoint> batch, int solved) {
    finished += solved;
    handedOut -= batch.size() - solved;
    returned.addAll(batch.subList(solved, batch.size()));
    if (solved < batch.size() || finished == total) {
      notifyAll();
    }
  }

  private synchronized void abort(Throwable cause) {
    failure = failure == null ? cause : failure;
    notifyAll();
  }
}
