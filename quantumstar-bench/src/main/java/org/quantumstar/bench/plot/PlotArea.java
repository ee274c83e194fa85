package org.quantumstar.bench.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.quantumstar.bench.plot.Axis.Tick;
import org.quantumstar.bench.plot.SortedTimes.Interval;

/** The box of a {@link Chart} on the page. It draws things that are given in the axes' values. */
final class PlotArea {
  private static final Color GRID = new Color(0xEBEBEB);

  private final Graphics2D g;
  private final Rectangle box;
  private final Axis xAxis;
  private final Axis yAxis;

  /** The markers, lines and labels so far, which a further label should not cover. */
  private final List<Shape> occupied = new ArrayList<>();

  PlotArea(Graphics2D g, Rectangle box, Axis xAxis, Axis yAxis) {
    this.g = g;
    this.box = box;
    this.xAxis = xAxis;
    this.yAxis = yAxis;
  }

  private double x(double value) {
    return box.x + box.width * xAxis.fraction(value);
  }

  private double y(double value) {
    return box.getMaxY() - box.height * yAxis.fraction(value);
  }

  static void fill(Graphics2D g, Color colour, Shape shape) {
    g.setColor(colour);
    g.fill(shape);
  }

  void drawThin(Color colour, Shape shape) {
    g.setColor(colour);
    g.setStroke(new BasicStroke(1));
    g.draw(shape);
  }

  void drawAxes(int margin, boolean labelsXAxis) {
    for (Tick tick : xAxis.ticksFor(Math.min(12, box.width / 48))) {
      double x = box.x + box.width * tick.fraction();
      drawThin(GRID, new Line2D.Double(x, box.y, x, box.getMaxY()));
      drawThin(Color.BLACK, new Line2D.Double(x, box.getMaxY(), x, box.getMaxY() + 3));
      Fonts.draw(g, Fonts.PLAIN, tick.label(), x, box.getMaxY() + 18, 0.5);
    }
    for (Tick tick : yAxis.ticksFor(Math.max(7, box.height / 28))) {
      double y = box.getMaxY() - box.height * tick.fraction();
      drawThin(GRID, new Line2D.Double(box.x, y, box.getMaxX(), y));
      drawThin(Color.BLACK, new Line2D.Double(box.x - 3, y, box.x, y));
      Fonts.draw(g, Fonts.PLAIN, tick.label(), box.x - 6, y + 4.5, 1);
    }
    if (labelsXAxis) {
      Fonts.draw(g, Fonts.PLAIN, xAxis.label(), box.getCenterX(), box.getMaxY() + 38, 0.5);
    }
    g.rotate(-Math.PI / 2);
    Fonts.draw(g, Fonts.PLAIN, yAxis.label(), -box.getCenterY(), box.x - margin + 17, 0.5);
    g.rotate(Math.PI / 2);
  }

  void shade(Color colour, Interval interval) {
    double width = Math.max(1, x(interval.to()) - x(interval.from()));
    fill(g, colour, new Rectangle2D.Double(x(interval.from()), box.y, width, box.height));
  }

  void drawSeries(SeriesStyle style, List<Point> points) {
    Path2D path = new Path2D.Double();
    boolean isJoined = false;
    for (Point point : points) {
      if (canShow(point) && isJoined) {
        Point2D end = new Point2D.Double(x(point.x()), y(point.y()));
        if (style.width() > 0) {
          occupied.add(new Line2D.Double(path.getCurrentPoint(), end));
        }
        path.lineTo(end.getX(), end.getY());
      } else if (canShow(point)) {
        path.moveTo(x(point.x()), y(point.y()));
      }
      isJoined = canShow(point);
    }
    style.drawLine(g, path);
    points.stream().filter(this::canShow).forEach(point -> drawPoint(style, point));
  }

  private boolean canShow(Point point) {
    return Double.isFinite(x(point.x()) + y(point.y()));
  }

  private void drawPoint(SeriesStyle style, Point point) {
    double x = x(point.x());
    double top = y(point.y() + point.bar());
    if (point.bar() > 0 && Double.isFinite(top)) {
      double low = y(point.y() - point.bar());
      double bottom = Double.isFinite(low) ? low : box.getMaxY() + 2;
      drawThin(style.colour(), new Line2D.Double(x, top, x, bottom));
      drawThin(style.colour(), new Line2D.Double(x - 3, top, x + 3, top));
      drawThin(style.colour(), new Line2D.Double(x - 3, bottom, x + 3, bottom));
    }
    style.drawMarker(g, x, y(point.y()));
    occupied.add(new Rectangle2D.Double(x - 4, y(point.y()) - 4, 8, 8));
  }

  /** Draws a guide line. It spans the whole box along an axis on which its ends are NaN. */
  void drawGuide(String label, Point from, Point to) {
    boolean isHorizontal = Double.isNaN(to.x());
    boolean isVertical = Double.isNaN(to.y());
    Line2D line =
        new Line2D.Double(
            isHorizontal ? box.getMaxX() : x(from.x()),
            isVertical ? box.y : y(from.y()),
            isHorizontal ? box.x : x(to.x()),
            isVertical ? box.getMaxY() : y(to.y()));
    SeriesStyle.GUIDE.drawLine(g, line);
    occupied.add(line);
    int width = Fonts.width(label, Fonts.SMALL);
    double x = line.getX2();
    double top = line.getY2() + (line.getY2() < box.y + 18 ? 3 : -17);
    Rectangle2D after =
        new Rectangle2D.Double(
            x + 5, isHorizontal || isVertical ? top : line.getY2() - 7, width, 13);
    Rectangle2D before =
        new Rectangle2D.Double((isHorizontal ? box.getMaxX() : x) - 5 - width, top, width, 13);
    boolean mayMove = isHorizontal || !box.contains(after);
    place(label, Color.BLACK, mayMove ? List.of(after, before) : List.of(after));
  }

  /** Draws a label at the nearest free place around a point, with a thin line to the point. */
  void drawAnnotation(String label, Color colour, Point point) {
    double x = x(point.x());
    double y = y(point.y());
    int width = Fonts.width(label, Fonts.SMALL);
    List<Rectangle2D> places = new ArrayList<>();
    for (int distance = 20; distance < 80; distance += 12) {
      for (int degrees = 30; degrees < 390; degrees += 30) {
        double centreX = x + 1.3 * distance * Math.cos(Math.toRadians(degrees));
        double centreY = y - distance * Math.sin(Math.toRadians(degrees));
        places.add(new Rectangle2D.Double(centreX - width / 2.0, centreY - 6.5, width, 13));
      }
    }
    Rectangle2D chosen = place(label, colour, places);
    double endX = Math.max(chosen.getMinX(), Math.min(chosen.getMaxX(), x));
    double endY = Math.max(chosen.getMinY(), Math.min(chosen.getMaxY(), y));
    Line2D pointer = new Line2D.Double(x + (endX - x) / 3, y + (endY - y) / 3, endX, endY);
    drawThin(colour, pointer);
    occupied.add(pointer);
  }

  /** Draws a label at the first of the places within the box that cover least, and returns it. */
  private Rectangle2D place(String label, Color colour, List<Rectangle2D> places) {
    Rectangle2D best = Collections.min(places, Comparator.comparingLong(this::overlaps));
    occupied.add(new Rectangle2D.Double(best.getX() - 3, best.getY(), best.getWidth() + 6, 13));
    g.setColor(colour);
    g.setFont(Fonts.SMALL);
    g.drawString(label, (float) best.getX(), (float) best.getY() + 11);
    return best;
  }

  private long overlaps(Rectangle2D place) {
    return box.contains(place)
        ? occupied.stream().filter(shape -> shape.intersects(place)).count()
        : Long.MAX_VALUE;
  }
}
