package org.quantumstar.bench.plot;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;

/** The symbol at a point of a series. */
public enum Marker {
  CIRCLE(new Ellipse2D.Double(-3.3, -3.3, 6.6, 6.6)),
  SQUARE(path(-2.8, -2.8, 2.8, -2.8, 2.8, 2.8, -2.8, 2.8)),
  TRIANGLE_UP(path(0, -4, 3.5, 2, -3.5, 2)),
  DIAMOND(path(0, -4, 4, 0, 0, 4, -4, 0)),
  TRIANGLE_DOWN(path(0, 4, 3.5, -2, -3.5, -2)),
  CROSS(path(0, 0, -3, -3, 3, 3, 0, 0, -3, 3, 3, -3)),
  /** A lower bound: an arrow that points up from a short bar. */
  ARROW_UP(path(0, 0, -4, 0, 4, 0, 0, 0, 0, -4, -3, -4, 0, -9, 3, -4, 0, -4)),
  /** An upper bound: an arrow that points down from a short bar. */
  ARROW_DOWN(path(0, 0, -4, 0, 4, 0, 0, 0, 0, 4, -3, 4, 0, 9, 3, 4, 0, 4));

  @SuppressWarnings("ImmutableEnumChecker") // Only copies of it leave this class.
  private final Shape outline;

  Marker(Shape outline) {
    this.outline = outline;
  }

  /** Returns the marker of a numbered series, so that series differ in more than colour. */
  static Marker ofSeries(int index) {
    List<Marker> cycle = List.of(CIRCLE, SQUARE, TRIANGLE_UP, DIAMOND, TRIANGLE_DOWN);
    return cycle.get(index % cycle.size());
  }

  Shape at(double x, double y) {
    return AffineTransform.getTranslateInstance(x, y).createTransformedShape(outline);
  }

  /** Returns the closed path through corners x₀, y₀, x₁, y₁, …, with y pointing down. */
  private static Shape path(double... corners) {
    Path2D path = new Path2D.Double();
    path.moveTo(corners[0], corners[1]);
    for (int k = 2; k < corners.length; k += 2) {
      path.lineTo(corners[k], corners[k + 1]);
    }
    path.closePath();
    return path;
  }
}
