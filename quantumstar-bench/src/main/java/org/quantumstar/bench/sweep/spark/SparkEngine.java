package org.quantumstar.bench.sweep.spark;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.quantumstar.bench.sweep.PointResult;
import org.quantumstar.bench.sweep.PointSolver;
import org.quantumstar.bench.sweep.SweepPoint;
import org.quantumstar.bench.sweep.engine.Engine;

/**
 * Solves each batch as a Spark job of one task. Its results come back as soon as it ends. Spark
 * repeats it if its executor is lost, and its failure does not affect other batches.
 */
final class SparkEngine implements Engine {
  /** After so long a task starts no further point, which bounds what a lost executor wastes. */
  private static final long TASK_NANOS = 500_000_000;

  private static final int LARGEST_BATCH = 256;
  private static final int WARNING_SECONDS = 60;

  private final JavaSparkContext context;
  private final SparkPayload payload;
  private final Closeable resources;
  private final int threads;

  /** Creates the engine, which closes the given resources, the context among them. */
  SparkEngine(JavaSparkContext context, SparkPayload payload, Closeable resources) {
    this.context = context;
    this.payload = payload;
    this.resources = resources;
    threads = Math.max(1, (int) context.getConf().getDouble("spark.task.cpus", 1));
  }

  /** Waits until an executor has read the model, so that a faulty cluster fails no points. */
  void awaitExecutor(Consumer<String> warnings) throws InterruptedException, ExecutionException {
    JavaFutureAction<List<PointResult>> emptyJob = submit(List.of());
    try {
      emptyJob.get(WARNING_SECONDS, TimeUnit.SECONDS);
    } catch (TimeoutException waiting) {
      warnings.accept("still waiting for an executor; has the cluster the free cores and memory?");
      emptyJob.get();
    }
  }

  /** One more than the slots, so that none waits for the driver and an elastic cluster grows. */
  @Override
  public int concurrency() {
    return context.sc().isStopped() ? 1 : context.defaultParallelism() / threads + 1;
  }

  @Override
  public int largestBatch() {
    return LARGEST_BATCH;
  }

  @Override
  public List<PointResult> solve(List<SweepPoint> points) throws IOException {
    try {
      return submit(points).get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the sweep was interrupted");
    } catch (ExecutionException | IllegalStateException failure) {
      if (context.sc().isStopped() || !explain(failure).contains("Task")) {
        throw new IOException(
            "Spark gave up: %s\nThe points stored so far are kept.".formatted(explain(failure)),
            failure);
      }
      // Every attempt died. Alone, a point shows whether it is the one that kills executors.
      return points.size() > 1
          ? solve(points.subList(0, 1))
          : List.of(PointResult.failure(explain(failure)));
    }
  }

  private JavaFutureAction<List<PointResult>> submit(List<SweepPoint> points) {
    // The lambda is serialised, so it must not capture this engine.
    SparkPayload sent = payload;
    int cores = threads;
    return context
        .parallelize(List.copyOf(points), 1)
        .mapPartitions(batch -> work(sent, batch, cores).iterator())
        .collectAsync();
  }

  private static List<PointResult> work(
      SparkPayload payload, Iterator<SweepPoint> batch, int threads) {
    PointSolver task = payload.unpack();
    List<PointResult> results = new ArrayList<>();
    long start = System.nanoTime();
    while (batch.hasNext() && (results.isEmpty() || System.nanoTime() - start < TASK_NANOS)) {
      results.add(payload.withOriginalPaths(task.solve(batch.next(), threads)));
    }
    return results;
  }

  /** Returns the first line of Spark's message, which goes on with a stack trace. */
  static String explain(Exception failure) {
    Throwable cause = failure instanceof ExecutionException ? failure.getCause() : failure;
    String message = Objects.requireNonNullElse(cause, failure).getMessage();
    return message == null ? failure.toString() : message.lines().findFirst().orElse("");
  }

  @Override
  public void close() throws IOException {
    resources.close();
  }
}
