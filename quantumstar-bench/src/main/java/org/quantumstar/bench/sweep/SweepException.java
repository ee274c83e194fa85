package org.quantumstar.bench.sweep;

/** A sweep is refused: what it asks makes no sense, or its directory cannot take it. */
public final class SweepException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception, with a message for the user. */
  public SweepException(String message) {
    super(message);
  }
}
