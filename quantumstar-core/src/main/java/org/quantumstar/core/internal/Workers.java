package org.quantumstar.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Deals numbered tasks out to threads in turn, so that each thread's share, and with it the
 * rounding of its sums, is the same in every run.
 */
public final class Workers {
  private volatile long end;
  private @Nullable Throwable failure;

  private Workers(long tasks) {
    end = tasks;
  }

  /**
   * Runs the tasks and returns each thread's state. If some fail, throws what the first of them in
   * number threw.
   *
   * @throws CancellationException if the calling thread is interrupted
   */
  public static <S> List<S> run(
      long tasks, int threads, IntFunction<S> state, ObjLongConsumer<S> task) {
    int count = (int) Math.max(1, Math.min(threads, tasks));
    Workers team = new Workers(tasks);
    List<S> states = new ArrayList<>();
    List<Thread> started = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      states.add(state.apply(k));
    }
    for (int k = 1; k < count; k++) {
      int first = k;
      Thread thread =
          new Thread(() -> team.work(first, count, states.get(first), task), "quantumstar-" + k);
      thread.setDaemon(true);
      thread.start();
      started.add(thread);
    }
    team.work(0, count, states.get(0), task);
    team.finish(started);
    return states;
  }

  /** Runs tasks that share no state. */
  public static void forEach(int tasks, int threads, IntConsumer task) {
    run(tasks, threads, k -> task, (same, index) -> same.accept((int) index));
  }

  private <S> void work(int first, int step, S state, ObjLongConsumer<S> task) {
    for (long index = first; index < end; index += step) {
      try {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("interrupted");
        }
        task.accept(state, index);
      } catch (RuntimeException | Error thrown) {
        fail(index, thrown);
      }
    }
  }

  private synchronized void fail(long index, Throwable thrown) {
    if (index < end) {
      end = index;
      failure = thrown;
    }
  }

  private void finish(List<Thread> threads) {
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      fail(-1, new CancellationException("interrupted"));
    }
    synchronized (this) {
      if (failure instanceof Error error) {
        throw error;
      }
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
    }
  }
}
