package org.quantumstar.bench.sweep;

/** A sweep is refused: its options are invalid, or its directory cannot be used. */
public final class SweepException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception, with a message for the user. */
  public SweepException(String message) {
    super(message);
  }
}
