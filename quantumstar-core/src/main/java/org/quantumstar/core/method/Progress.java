package org.quantumstar.core.method;

/** Hears how far a method has got. It may be called from any thread, and must return quickly. */
@FunctionalInterface
public interface Progress {
  /** Ignores all reports. */
  Progress NONE = (stage, done, total) -> {};

  /** Reports that {@code done} of a stage's {@code total} steps are done. A stage may restart. */
  void report(String stage, long done, long total);

  /**
   * Tells whoever waits that the work is taking long, and how it stands. By default this does
   * nothing.
   */
  default void notice(String message) {}
}
