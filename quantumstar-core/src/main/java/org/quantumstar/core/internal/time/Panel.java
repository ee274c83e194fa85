package org.quantumstar.core.internal.time;

/**
 * The part between two fractions of a stretch on which every drive is smooth. A kick is a stretch
 * too: it takes no time, and the spins turn steadily through its angle.
 *
 * @param stretch the stretch's number
 * @param kick the place of the kick in the spins' lists, or {@link #NO_KICK}
 */
public record Panel(int stretch, double start, double end, int kick, double from, double to) {
  public static final int NO_KICK = -1;

  public boolean isKick() {
    return kick != NO_KICK;
  }

  /** Returns the factor that turns a rate, or a kick's angle, into an angle per panel. */
  public double scale() {
    return (to - from) * (isKick() ? 1 : end - start);
  }

  /** Returns the time at a fraction of the panel. */
  public double time(double fraction) {
    return start + (from + fraction * (to - from)) * (end - start);
  }

  /** Returns the position at a fraction of the panel. */
  public WindowPosition position(double fraction) {
    return new WindowPosition(stretch, fraction == 1 ? to : from + fraction * (to - from));
  }

  /** Returns the share of a drive's size that rounding, also of t itself, may show as an error. */
  public double noise() {
    return Math.min(1e-9, 2e-16 * (8 + (isKick() ? 0 : time(1) / scale() / 4)));
  }

  /**
   * Returns the error that rounding adds to a spinor that turns so far on this panel. A stretch's
   * first panel also answers for the rounding of the stretch's ends.
   */
  public double rounding(double rotationAngle) {
    return 4e-16 * (1 + (from == 0 && !isKick() ? rotationAngle * end / scale() : 0));
  }

  Panel between(double newFrom, double newTo) {
    return new Panel(stretch, start, end, kick, newFrom, newTo);
  }
}
