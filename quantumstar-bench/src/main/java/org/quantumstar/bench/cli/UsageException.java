package org.quantumstar.bench.cli;

import java.util.function.Supplier;

/** The command line asks for something that makes no sense. */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  UsageException(String message) {
    super(message);
  }

  private UsageException(IllegalArgumentException cause) {
    super(cause.getMessage(), cause);
  }

  /** Runs a step whose arguments came from the user, who is then the one to hear of a bad one. */
  static <T> T checking(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException bad) {
      throw new UsageException(bad);
    }
  }
}
