package org.quantumstar.bench.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * How a curve is drawn.
 *
 * @param colour its colour
 * @param stroke its line
 * @param marker its points, where there are few enough to show
 */
public record Pen(Color colour, BasicStroke stroke, Marker marker) {
  /** Okabe and Ito's colours, which readers with any kind of colour blindness can tell apart. */
  private static final List<Integer> PALETTE =
      List.of(0xE69F00, 0x0072B2, 0x009E73, 0xCC79A7, 0xD55E00, 0x56B4E9);

  /** The line at ε. */
  public static final Pen THRESHOLD =
      new Pen(new Color(0xB00020), stroke(1.3f, 6, 5), SeriesMarkers.NONE);

  /** Returns one of a cycle of colours. */
  public static Color colour(int index) {
    return new Color(PALETTE.get(index % PALETTE.size()));
  }

  /** Returns the ordinary pen. */
  public static Pen solid(Color colour) {
    return new Pen(colour, stroke(1.8f), SeriesMarkers.CIRCLE);
  }

  /** The truth: a pale line, broad enough to show behind the curves that agree with it. */
  public static Pen broad(Color colour) {
    return new Pen(pale(colour, 0.6), stroke(5f), SeriesMarkers.SQUARE);
  }

  /** What is not to be trusted: a thin line, and dotted unless its points crowd. */
  public static Pen faint(Color colour) {
    return new Pen(pale(colour, 0.2), stroke(0.9f, 1.5f, 3.5f), SeriesMarkers.CROSS);
  }

  private static Color pale(Color colour, double white) {
    IntUnaryOperator mix = part -> (int) (part + white * (255 - part));
    return new Color(
        mix.applyAsInt(colour.getRed()),
        mix.applyAsInt(colour.getGreen()),
        mix.applyAsInt(colour.getBlue()));
  }

  private static BasicStroke stroke(float width, float... dashes) {
    return new BasicStroke(
        width,
        BasicStroke.CAP_ROUND,
        BasicStroke.JOIN_ROUND,
        1,
        dashes.length == 0 ? null : dashes,
        0);
  }
}
