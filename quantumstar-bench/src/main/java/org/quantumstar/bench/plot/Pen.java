package org.quantumstar.bench.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.List;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * How a curve is drawn.
 *
 * @param colour its colour
 * @param stroke its line
 * @param marker its points, where there are few enough to show
 */
record Pen(Color colour, BasicStroke stroke, Marker marker) {
  /** Okabe and Ito's colours, which readers with any kind of colour blindness can tell apart. */
  private static final List<Integer> PALETTE =
      List.of(0xE69F00, 0x0072B2, 0x009E73, 0xCC79A7, 0xD55E00, 0x56B4E9);

  static Color colour(int index) {
    return new Color(PALETTE.get(index % PALETTE.size()));
  }

  static Pen solid(Color colour) {
    return new Pen(colour, stroke(1.8f), SeriesMarkers.CIRCLE);
  }

  /** A line broad enough to show behind the curves that agree with it. */
  static Pen broad(Color colour) {
    return new Pen(colour, stroke(4f), SeriesMarkers.SQUARE);
  }

  static Pen dashed(Color colour) {
    return new Pen(colour, stroke(1.5f, 6, 5), SeriesMarkers.DIAMOND);
  }

  static Pen dotted(Color colour) {
    return new Pen(colour, stroke(1.4f, 1.5f, 4), SeriesMarkers.CROSS);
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
