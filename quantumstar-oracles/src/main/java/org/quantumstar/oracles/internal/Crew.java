package org.quantumstar.oracles.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/**
 * The threads of one run, kept between its thousands of short parallel loops. Callers cut their
 * work into tasks without regard to the number of threads, and add up in the order of the tasks, so
 * no result depends on that number.
 */
public final class Crew implements AutoCloseable {
  private final int threads;
  private final ExecutorService helpers = Executors.newCachedThreadPool();

  public Crew(int threads) {
    this.threads = threads;
  }

  public int threads() {
    return threads;
  }

  /**
   * Runs tasks 0, 1, … and waits for them. Of several failures, the first task's is thrown.
   *
   * @throws CancellationException if the calling thread has been interrupted
   */
  public void run(int tasks, IntConsumer task) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    if (Math.min(tasks, threads) == 1) {
      for (int k = 0; k < tasks; k++) {
        task.accept(k);
      }
      return;
    }
    AtomicInteger next = new AtomicInteger();
    ConcurrentSkipListMap<Integer, RuntimeException> failures = new ConcurrentSkipListMap<>();
    Runnable worker =
        () -> {
          for (int k = next.getAndIncrement(); k < tasks; k = next.getAndIncrement()) {
            try {
              task.accept(k);
            } catch (RuntimeException failure) {
              failures.put(k, failure);
              next.set(tasks);
            }
          }
        };
    List<CompletableFuture<Void>> running = new ArrayList<>();
    for (int helper = 1; helper < Math.min(tasks, threads); helper++) {
      running.add(CompletableFuture.runAsync(worker, helpers));
    }
    worker.run();
    try {
      running.forEach(CompletableFuture::join);
    } catch (CompletionException wrapped) {
      if (wrapped.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapped;
    }
    if (!failures.isEmpty()) {
      throw failures.firstEntry().getValue();
    }
  }

  @Override
  public void close() {
    helpers.shutdown();
  }
}
