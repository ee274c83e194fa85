package org.quantumstar.bench.cli;

import java.util.function.Supplier;

/** The command line is invalid. */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UsageException(String message) {
    super(message);
  }

  private UsageException(IllegalArgumentException cause) {
    super(cause.getMessage(), cause);
  }

  /** Runs a step on the user's input, and turns an IllegalArgumentException into a usage error. */
  static <T> T checking(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException bad) {
      throw new UsageException(bad);
    }
  }
}
