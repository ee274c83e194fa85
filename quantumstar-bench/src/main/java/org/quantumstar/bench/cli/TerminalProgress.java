package org.quantumstar.bench.cli;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.method.Progress;

/**
 * A progress bar that appears once the work has taken a while, even if no method reports, and that
 * is erased at the end. Thread-safe.
 */
final class TerminalProgress implements Progress, AutoCloseable {
  static final Duration DELAY = Duration.ofSeconds(1);

  private static final int WIDEST = 100;
  private static final long UNKNOWN = -1;

  private final Terminal terminal;
  private final int width;
  private String stage = "working";
  private long done;
  private long total = UNKNOWN;
  private @Nullable ProgressBar bar;
  private volatile boolean closed;

  private TerminalProgress(Terminal terminal) {
    this.terminal = terminal;
    width = Math.min(WIDEST, terminal.columns() - 1);
  }

  /** Returns a bar that will appear after the given time, unless it is closed by then. */
  static TerminalProgress after(Duration delay, Terminal terminal) {
    TerminalProgress progress = new TerminalProgress(terminal);
    CompletableFuture.delayedExecutor(delay.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
        .execute(progress::show);
    return progress;
  }

  @Override
  public synchronized void report(String name, long steps, long of) {
    // Threads report a little out of order; only a large step back means a new stage.
    boolean fresh = !name.equals(stage) || of != total || steps < done / 2;
    stage = name;
    total = of;
    done = Math.min(of, fresh ? steps : Math.max(done, steps));
    if (bar != null) {
      if (fresh) {
        show();
      } else {
        bar.stepTo(done);
      }
    }
  }

  /** Puts the notice on a line of its own, above the bar. */
  @Override
  public void notice(String message) {
    synchronized (terminal) {
      if (!closed) {
        draw("");
        terminal.say(message);
      }
    }
  }

  /** Starts a bar for the present stage. */
  synchronized void show() {
    if (closed) {
      return;
    }
    if (bar != null) {
      bar.close();
    }
    bar =
        new ProgressBarBuilder()
            .setTaskName(stage)
            .setInitialMax(total)
            .startsFrom(done, Duration.ZERO)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(200)
            .continuousUpdate()
            .setConsumer(new DelegatingProgressBarConsumer(this::draw, width))
            .build();
  }

  /** Called on the bar's own thread too, so it must not wait for this object's lock. */
  private void draw(String line) {
    synchronized (terminal) {
      String shown = closed ? "" : line.substring(0, Math.min(width, line.length()));
      terminal.err().print("\r" + shown + " ".repeat(width - shown.length()) + "\r");
      terminal.err().flush();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (bar != null) {
      bar.close();
      draw("");
    }
  }
}
