package org.quantumstar.core.model;

/**
 * A fault in a model. The message reads {@code file:line: cause}.
 *
 * <p>Most faults show when the model is built. One that depends on a single copy of a spin or on
 * the time, such as a division by zero in one row of a table, shows when a method gets there.
 */
public final class ModelException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String source;
  private final int line;
  private final String reason;

  /** Creates the exception for a fault at a location, which may be {@link Location#UNKNOWN}. */
  public ModelException(Location location, String reason) {
    super(location.source().isEmpty() ? reason : location + ": " + reason);
    this.source = location.source();
    this.line = location.line();
    this.reason = reason;
  }

  /** Returns where the fault was written. */
  public Location location() {
    return new Location(source, line);
  }

  /** Returns the cause, without the location. */
  public String reason() {
    return reason;
  }
}
