package org.quantumstar.bench.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;

/** How a series of a {@link Chart} is drawn: a colour, and a line or markers or both. Immutable. */
public final class Ink {
  /** The exact answer: a pale line, broad enough to show behind the curves that agree with it. */
  public static final Ink TRUTH = new Ink(new Color(0xB4B4B4), 0, 5, 0, Marker.NONE);

  /** A thin pale line, for one of a crowd. */
  public static final Ink FAINT = new Ink(new Color(0xA0A0A0), 0, 1, 0, Marker.NONE);

  /** A dark line, for a key that explains a style and not a colour. */
  public static final Ink KEY = new Ink(new Color(0x505050), 0, 1.4f, 0, Marker.NONE);

  /** A thin dotted line that leads the eye. */
  public static final Ink GUIDE = new Ink(new Color(0x505050), 0, 1.1f, 1, Marker.NONE);

  /** Colours to follow the levels' three: they differ in lightness as well as in hue. */
  private static final List<Integer> FURTHER =
      List.of(0xCC79A7, 0xD55E00, 0x6A3D9A, 0x000000, 0x56B4E9, 0x8C6D31);

  private static final int LEVELS = 3;
  private static final double RADIUS = 4;

  private enum Marker {
    NONE,
    FILLED,
    HOLLOW
  }

  private final Color colour;
  private final int shape;
  private final float width;
  private final float dash;
  private final Marker marker;

  private Ink(Color colour, int shape, float width, float dash, Marker marker) {
    this.colour = colour;
    this.shape = shape;
    this.width = width;
    this.dash = dash;
    this.marker = marker;
  }

  /** Returns a solid line. Inks 0, 1 and 2 have the colours of l0, g1 and g2 in every figure. */
  public static Ink of(int index) {
    Color colour =
        index < LEVELS
            ? Pen.colour(index)
            : new Color(FURTHER.get((index - LEVELS) % FURTHER.size()));
    return new Ink(colour, index, 1.8f, 0, Marker.NONE);
  }

  /** Returns this ink with a dashed line. */
  public Ink dashed() {
    return new Ink(colour, shape, width, 6, marker);
  }

  /** Returns this ink with a dotted line. */
  public Ink dotted() {
    return new Ink(colour, shape, width, 1, marker);
  }

  /** Returns this ink with a marker at each point. Each colour has a shape of its own. */
  public Ink marked() {
    return new Ink(colour, shape, width, dash, Marker.FILLED);
  }

  /** Returns this ink with an open marker at each point. */
  public Ink hollow() {
    return new Ink(colour, shape, width, dash, Marker.HOLLOW);
  }

  /** Returns this ink with markers and no line. */
  public Ink scattered() {
    return new Ink(colour, shape, 0, dash, marker == Marker.NONE ? Marker.FILLED : marker);
  }

  Color colour() {
    return colour;
  }

  void line(Graphics2D g, Shape path) {
    if (width > 0) {
      float[] dashes = dash == 0 ? null : new float[] {dash, 3 + dash / 3};
      g.setColor(colour);
      g.setStroke(
          new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, dashes, 0));
      g.draw(path);
    }
  }

  void mark(Graphics2D g, double x, double y) {
    if (marker != Marker.NONE) {
      Shape outline = outline(x, y);
      g.setColor(marker == Marker.FILLED ? colour : Color.WHITE);
      g.fill(outline);
      g.setColor(colour);
      g.setStroke(new BasicStroke(1.2f));
      g.draw(outline);
    }
  }

  private Shape outline(double x, double y) {
    return switch (shape % 5) {
      case 1 -> polygon(x, y, 4, 0.5);
      case 2 -> polygon(x, y, 3, 0);
      case 3 -> polygon(x, y, 4, 0);
      case 4 -> polygon(x, y, 3, 0.5);
      default -> new Ellipse2D.Double(x - 3.3, y - 3.3, 6.6, 6.6);
    };
  }

  /** Returns a regular polygon with a corner at the top, turned by some of a side. */
  private static Shape polygon(double x, double y, int sides, double turn) {
    Path2D path = new Path2D.Double();
    for (int k = 0; k < sides; k++) {
      double angle = 2 * Math.PI * (k + turn) / sides;
      Chart.extend(path, k > 0, x + RADIUS * Math.sin(angle), y - RADIUS * Math.cos(angle));
    }
    path.closePath();
    return path;
  }
}
