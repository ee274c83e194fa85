package org.quantumstar.bench.plot;

/**
 * A point of a {@link Chart}. One that an axis cannot show, such as NaN, leaves a gap in its line.
 *
 * @param x its abscissa
 * @param y its ordinate
 * @param bar half the height of its error bar, or 0 for none
 */
public record Point(double x, double y, double bar) {
  /** A point that is never drawn, and so breaks its line. */
  public static final Point GAP = new Point(Double.NaN, Double.NaN);

  /** Creates a point with no error bar. */
  public Point(double x, double y) {
    this(x, y, 0);
  }
}
