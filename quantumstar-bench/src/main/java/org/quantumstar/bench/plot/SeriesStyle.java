package org.quantumstar.bench.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How a series of a {@link Chart} is drawn: as a line, as markers, or as both.
 *
 * @param width the width of the line, or 0 for none
 * @param dash the length of its dashes, or 0 for a solid line
 * @param fill the colour inside the markers, or null for no markers
 */
public record SeriesStyle(
    Color colour, float width, float dash, Marker marker, @Nullable Color fill) {
  /** The exact answer, in grey. */
  public static final SeriesStyle EXACT = line(0x444444, 0, 0).broad();

  /** A thin pale line, for one of many similar curves. */
  public static final SeriesStyle FAINT = line(0xA0A0A0, 1, 0);

  /** A dark line, for an entry of a legend that explains a style and not a colour. */
  public static final SeriesStyle NEUTRAL = line(0x505050, 1.4f, 0);

  /** A thin dotted line, for a reference value or slope. */
  public static final SeriesStyle GUIDE = line(0x505050, 1.1f, 1);

  /** Draws nothing, for a remark in a legend. */
  static final SeriesStyle NONE = line(0, 0, 0);

  static final SeriesStyle EPSILON = line(0xB00020, 1.3f, 6);

  /** Mostly Okabe and Ito's colours, which readers with colour blindness can tell apart. */
  private static final List<Integer> PALETTE =
      List.of(0xE69F00, 0x0072B2, 0x009E73, 0xCC79A7, 0xD55E00, 0x6A3D9A, 0, 0x56B4E9, 0x8C6D31);

  /** The markers of more points than this would run together. */
  private static final int MOST_MARKERS = 45;

  private static SeriesStyle line(int rgb, float width, float dash) {
    return new SeriesStyle(new Color(rgb), width, dash, Marker.CIRCLE, null);
  }

  /** Returns a solid line. Styles 0, 1 and 2 are those of l0, g1 and g2 in every study. */
  public static SeriesStyle of(int index) {
    Color colour = new Color(PALETTE.get(index % PALETTE.size()));
    return new SeriesStyle(colour, 1.8f, 0, Marker.ofSeries(index), null);
  }

  /** Returns this style with a dashed line. */
  public SeriesStyle dashed() {
    return new SeriesStyle(colour, width, 6, marker, fill);
  }

  /** Returns this style with a dotted line. */
  public SeriesStyle dotted() {
    return new SeriesStyle(colour, width, 1, marker, fill);
  }

  /** Returns this style with a filled marker at each point. */
  public SeriesStyle marked() {
    return new SeriesStyle(colour, width, dash, marker, colour);
  }

  /** Returns this style with markers if a series has few enough points for them. */
  public SeriesStyle markedIfFew(int points) {
    return points <= MOST_MARKERS ? marked() : this;
  }

  /** Returns this style with an open marker at each point. */
  public SeriesStyle hollow() {
    return new SeriesStyle(colour, width, dash, marker, Color.WHITE);
  }

  /** Returns this style with markers and no line. */
  public SeriesStyle scattered() {
    return scattered(marker);
  }

  /** Returns this style with the given markers and no line. */
  public SeriesStyle scattered(Marker symbol) {
    return new SeriesStyle(colour, 0, dash, symbol, fill == null ? colour : fill);
  }

  /** Returns a thin dotted line of this colour, for values whose status is not ok. */
  public SeriesStyle untrusted() {
    return new SeriesStyle(paler(0.2), 0.9f, 1.5f, Marker.CROSS, null);
  }

  /** Returns a pale line of this colour, broad enough to show behind curves that agree with it. */
  SeriesStyle broad() {
    return new SeriesStyle(paler(0.6), 5, 0, Marker.SQUARE, null);
  }

  /** Returns a dark dashed line of this colour, for a fit that is drawn over its curve. */
  SeriesStyle fitted() {
    return new SeriesStyle(colour.darker().darker(), 1.4f, 6, marker, null);
  }

  private Color paler(double white) {
    IntUnaryOperator mix = part -> (int) (part + white * (255 - part));
    return new Color(
        mix.applyAsInt(colour.getRed()),
        mix.applyAsInt(colour.getGreen()),
        mix.applyAsInt(colour.getBlue()));
  }

  void drawSample(Graphics2D g, Rectangle box) {
    drawLine(
        g, new Line2D.Double(box.x + 1, box.getCenterY(), box.getMaxX() - 1, box.getCenterY()));
    drawMarker(g, box.getCenterX(), box.getCenterY());
  }

  void drawLine(Graphics2D g, Shape path) {
    if (width > 0) {
      float[] dashes = dash == 0 ? null : new float[] {dash, 3 + dash / 3};
      g.setColor(colour);
      g.setStroke(
          new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, dashes, 0));
      g.draw(path);
    }
  }

  void drawMarker(Graphics2D g, double x, double y) {
    if (fill != null) {
      g.setColor(fill);
      g.fill(marker.at(x, y));
      g.setColor(colour);
      g.setStroke(new BasicStroke(1.2f));
      g.draw(marker.at(x, y));
    }
  }
}
