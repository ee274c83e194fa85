package org.quantumstar.core.internal.limit;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.method.Progress;

/**
 * Passes on the progress of a refinement. Once that has taken a few seconds, it adds notices with
 * the present error estimate. Thread-safe.
 */
public final class RefinementProgress implements Progress {
  /**
   * The seconds before the first notice, and the least between two that have different estimates.
   */
  private static final double SOON = 4;

  /** The seconds after which a notice is repeated, though the estimate is the same. */
  private static final double REPEAT = 60;

  private final String method;
  private final double target;
  private final Progress listener;
  private final DoubleSupplier clock;
  private final double started;
  private double lastNotice;
  private double estimate = Approximation.UNKNOWN;
  private boolean news = true;

  /** Starts the clock. */
  public RefinementProgress(String method, double target, Progress listener) {
    this(method, target, listener, () -> System.nanoTime() * 1e-9);
  }

  RefinementProgress(String method, double target, Progress listener, DoubleSupplier clock) {
    this.method = method;
    this.target = target;
    this.listener = listener;
    this.clock = clock;
    started = clock.getAsDouble();
    lastNotice = started;
  }

  /** Returns a target that also keeps the present estimate up to date. */
  public <V extends Approximation<V>> ErrorTarget<V> watching(ErrorTarget<V> wanted) {
    return new ErrorTarget<>() {
      @Override
      public double at(int output, V value) {
        return wanted.at(output, value);
      }

      @Override
      public void reached(List<V> values) {
        estimated(
            values.stream()
                .filter(value -> value.floor() < Approximation.UNKNOWN)
                .mapToDouble(Approximation::total)
                .max()
                .orElse(Approximation.UNKNOWN));
      }
    };
  }

  private synchronized void estimated(double error) {
    news |= error != estimate;
    estimate = error;
  }

  @Override
  public void report(String stage, long done, long total) {
    listener.report(stage, done, total);
    noticeIfDue(stage);
  }

  private synchronized void noticeIfDue(String stage) {
    double now = clock.getAsDouble();
    if (now - lastNotice >= (news ? SOON : REPEAT)) {
      lastNotice = now;
      news = false;
      String state =
          estimate < Approximation.UNKNOWN
              ? String.format(Locale.ROOT, "its estimate so far is %.2g", estimate)
              : "it has no estimate yet";
      listener.notice(
          String.format(
              Locale.ROOT,
              "%s is still refining after %.0f s (%s): %s, and the target is %s",
              method,
              now - started,
              stage,
              state,
              ErrorText.number(target)));
    }
  }

  @Override
  public void notice(String message) {
    listener.notice(message);
  }
}
