package org.quantumstar.core.method;

/** The model is valid, but the method that was asked for cannot do it. */
public final class UnsupportedModelException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the exception, with a message that names the method and the obstacle. */
  public UnsupportedModelException(String message) {
    super(message);
  }
}
