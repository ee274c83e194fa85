package org.quantumstar.core.internal.time;

/**
 * A place on the way through the window, whatever the panels are. Unlike a time, it can lie part of
 * the way through a kick.
 */
public record WindowPosition(int stretch, double fraction) implements Comparable<WindowPosition> {
  /** Before anything has happened. */
  public static final WindowPosition START = new WindowPosition(0, 0);

  @Override
  public int compareTo(WindowPosition other) {
    return stretch != other.stretch
        ? Integer.compare(stretch, other.stretch)
        : Double.compare(fraction, other.fraction);
  }
}
