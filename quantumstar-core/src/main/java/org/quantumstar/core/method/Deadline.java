package org.quantumstar.core.method;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/** Ends work that runs past a time on the clock. */
final class Deadline {
  private final long end;

  Deadline(double seconds) {
    end = System.nanoTime() + (long) (seconds * 1e9);
  }

  /**
   * Does some work on another thread, and returns its result if it is in time. If it is not, that
   * thread is interrupted and the work's next report of progress throws. It is not waited for.
   */
  <T> Optional<T> run(Options options, Function<Options, T> work) {
    AtomicBoolean over = new AtomicBoolean();
    Progress stopping =
        new Progress() {
          @Override
          public void report(String stage, long done, long total) {
            if (over.get()) {
              throw new CancellationException("out of time");
            }
            options.progress().report(stage, done, total);
          }

          @Override
          public void notice(String message) {
            if (!over.get()) {
              options.progress().notice(message);
            }
          }
        };
    FutureTask<T> task = new FutureTask<>(() -> work.apply(options.withProgress(stopping)));
    Thread thread = new Thread(task, "quantumstar-auto");
    thread.setDaemon(true);
    thread.start();
    try {
      return Optional.of(task.get(end - System.nanoTime(), TimeUnit.NANOSECONDS));
    } catch (TimeoutException late) {
      return Optional.empty();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(failed);
    } finally {
      over.set(true);
      task.cancel(true);
    }
  }
}
