package org.quantumstar.core.model;

/**
 * Where a piece of a model was written, for error messages.
 *
 * @param source a file name, or an option such as {@code --set d}; empty if unknown
 * @param line the line, counted from 1; 0 if there is none
 */
public record Location(String source, int line) {
  /** The location of whatever was built in Java. */
  public static final Location UNKNOWN = new Location("", 0);

  /** Returns this location if it is known, and otherwise the given one. */
  public Location orElse(Location other) {
    return source.isEmpty() ? other : this;
  }

  @Override
  public String toString() {
    return line > 0 ? source + ":" + line : source;
  }
}
