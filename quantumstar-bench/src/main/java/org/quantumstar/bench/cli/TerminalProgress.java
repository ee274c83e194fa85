package org.quantumstar.bench.cli;

import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.method.Progress;

/**
 * A progress bar that appears once the work has taken a while, and leaves no trace. Thread-safe.
 */
final class TerminalProgress implements Progress, AutoCloseable {
  static final Duration PATIENCE = Duration.ofSeconds(1);

  private static final int WIDEST = 100;

  private final Terminal terminal;
  private final int width;
  private final long showAt;
  private @Nullable ProgressBar bar;
  private volatile boolean closed;

  TerminalProgress(Terminal terminal, Duration patience) {
    this.terminal = terminal;
    width = Math.min(WIDEST, terminal.columns() - 1);
    showAt = System.nanoTime() + patience.toNanos();
  }

  @Override
  public void report(String stage, long done, long total) {
    if (System.nanoTime() - showAt >= 0) {
      show(stage, done, total);
    }
  }

  private synchronized void show(String stage, long done, long total) {
    if (closed) {
      return;
    }
    // Threads report a little out of order; only a long way back is a fresh start.
    if (bar == null
        || !bar.getTaskName().equals(stage)
        || bar.getMax() != total
        || done < bar.getCurrent() / 2) {
      finishStage();
      bar =
          new ProgressBarBuilder()
              .setTaskName(stage)
              .setInitialMax(total)
              .startsFrom(done, Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, width))
              .build();
    }
    bar.stepTo(Math.min(total, Math.max(done, bar.getCurrent())));
  }

  /** Called on the bar's own thread too, so it must not wait for this object's lock. */
  private void draw(String line) {
    synchronized (terminal) {
      String shown = closed ? "" : line.substring(0, Math.min(width, line.length()));
      terminal.err().print("\r" + shown + " ".repeat(width - shown.length()) + "\r");
      terminal.err().flush();
    }
  }

  private void finishStage() {
    if (bar != null) {
      bar.close();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    finishStage();
    if (bar != null) {
      draw("");
    }
  }
}
