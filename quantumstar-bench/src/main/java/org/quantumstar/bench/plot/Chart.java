package org.quantumstar.bench.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.quantumstar.bench.plot.SortedTimes.Interval;

/**
 * One panel of a figure: series of points on two axes, with error bars, guide lines and shaded
 * intervals. {@link FigureGrid} and {@link FigureStack} arrange charts on a page.
 */
public final class Chart {
  private final String title;
  private final Axis xAxis;
  private final Axis yAxis;

  /** All that the axes must fit. */
  private final List<Point> extent = new ArrayList<>();

  private final List<Legend.LegendEntry> legend = new ArrayList<>();

  /** The steps that draw the contents, from the back to the front. */
  private final List<Consumer<PlotArea>> background = new ArrayList<>();

  private final List<Consumer<PlotArea>> curves = new ArrayList<>();
  private final List<Consumer<PlotArea>> foreground = new ArrayList<>();

  /** Starts an empty chart. */
  public Chart(String title, Axis xAxis, Axis yAxis) {
    this.title = title;
    this.xAxis = xAxis;
    this.yAxis = yAxis;
  }

  /** Adds a series. With an empty label it is not in the legend; with no points, only there. */
  public Chart add(String label, SeriesStyle style, List<Point> points) {
    extent.addAll(points);
    legend.add(new Legend.LegendEntry(label, style::drawSample));
    curves.add(area -> area.drawSeries(style, points));
    return this;
  }

  /** Adds a dotted straight line, labelled at its second end. */
  public Chart guide(String label, Point from, Point to) {
    extent.addAll(List.of(from, to));
    foreground.add(area -> area.drawGuide(label, from, to));
    return this;
  }

  /** Adds a labelled, dotted line across the whole width. */
  public Chart horizontalLine(String label, double y) {
    return guide(label, new Point(Double.NaN, y), new Point(Double.NaN, y));
  }

  /** Adds a labelled, dotted line across the whole height. */
  public Chart verticalLine(String label, double x) {
    return guide(label, new Point(x, Double.NaN), new Point(x, Double.NaN));
  }

  /** Adds a label beside a point of a series, in the colour of that series. */
  public void annotate(String label, SeriesStyle style, Point point) {

    foreground.add(area -> area.drawAnnotation(label, style.colour(), point));
  }

  /** Shades intervals of the x axis in a translucent colour, which the legend explains. */
  void shade(String label, Color colour, List<Interval> intervals) {
    legend.add(new Legend.LegendEntry(label, (g, box) -> PlotArea.fill(g, colour, box)));
    background.add(area -> intervals.forEach(interval -> area.shade(colour, interval)));
  }

  String title() {
    return title;
  }

  List<Legend.LegendEntry> legend() {
    return legend;
  }

  /** Draws the contents in a box, with the ticks and the y axis's label in a margin to its left. */
  void paint(Graphics2D g, Rectangle box, int margin, boolean labelsXAxis) {
    Axis xs = xAxis.fittedTo(extent.stream().mapToDouble(Point::x));
    Axis ys = yAxis.fittedTo(extent.stream().flatMapToDouble(p -> yAxis.span(p.y(), p.bar())));
    PlotArea area = new PlotArea(g, box, xs, ys);
    area.drawAxes(margin, labelsXAxis);
    g.setClip(box);
    Stream.of(background, curves, foreground)
        .flatMap(List::stream)
        .forEach(step -> step.accept(area));
    g.setClip(null);
    area.drawThin(Color.DARK_GRAY, box);
  }
}
