package org.quantumstar.bench.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Annotation;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.quantumstar.bench.plot.Timeline.Stretch;

/**
 * One chart of a figure: curves against time, with shaded stretches. It labels its own axes, as
 * XChart sizes a plot by its labels and stacked panels would then not line up.
 */
public final class Panel {
  private static final int MOST_MARKERS = 45;
  private static final int GUTTER = 104;
  private static final int FOOT = 28;
  private static final double CONTENT = 0.96;
  private static final Color GRID = new Color(0, 0, 0, 24);

  private final Timeline timeline;
  private final String label;
  private final Scale across;
  private final Scale up;
  private final XYChart chart;
  private final Map<Color, List<Stretch>> shades = new LinkedHashMap<>();

  /** Starts a chart with no curves, of a height in points. */
  public Panel(Timeline timeline, String label, Scale scale, int height) {
    this.timeline = timeline;
    this.label = label;
    across = new Scale(timeline.window().from(), timeline.window().to(), false);
    up = scale;
    chart = new XYChart(1, height - FOOT);
    XYStyler style = chart.getStyler();
    style.setLegendVisible(false).setChartTitleVisible(false).setChartPadding(0);
    style.setChartBackgroundColor(Color.WHITE).setPlotBorderColor(Color.GRAY);
    style.setPlotContentSize(CONTENT).setMarkerSize(6);
    style.setAxisTicksVisible(false).setAxisTitlesVisible(false).setPlotGridLinesVisible(false);
    // XChart draws positions from 0 to 1 soundly, but not ranges that are huge, tiny or narrow.
    style.setXAxisMin(0.0).setXAxisMax(1.0).setYAxisMin(0.0).setYAxisMax(1.0);
    // A chart refuses to be drawn with no series, and all of a panel's values may be infinite.
    series(Pen.solid(Color.WHITE), new double[] {0}, new double[] {0});
    chart.addAnnotation(new Furniture());
  }

  int height() {
    return chart.getHeight() + FOOT;
  }

  /** Draws a level line. */
  public void rule(Pen pen, double value) {
    double level = up.fraction(up.position(value));
    series(pen, new double[] {0, 1}, new double[] {level, level});
  }

  /** Draws an upright line at a time. */
  public void mark(Pen pen, double time) {
    double place = across.fraction(time);
    series(pen, new double[] {place, place}, new double[] {0, 1});
  }

  /** Draws a curve, with gaps at NaN. */
  public void curve(Pen pen, IntToDoubleFunction value) {
    int[] shown = timeline.visible(value);
    double[] x = Arrays.stream(shown).mapToDouble(timeline::time).map(across::fraction).toArray();
    double[] y =
        Arrays.stream(shown).mapToDouble(value).map(up::position).map(up::fraction).toArray();
    if (Arrays.stream(y).anyMatch(Double::isFinite)) {
      series(pen, x, y)
          .setMarker(timeline.size() <= MOST_MARKERS ? pen.marker() : SeriesMarkers.NONE);
    }
  }

  /** Draws a curve through places of its own, with a bar of ± its error at each. NaN is a gap. */
  public void bars(Pen pen, double[] places, double[] values, double[] errors) {
    double[] x = Arrays.stream(places).map(across::fraction).toArray();
    double[] y = Arrays.stream(values).map(up::position).map(up::fraction).toArray();
    if (Arrays.stream(y).noneMatch(Double::isFinite)) {
      return;
    }
    series(pen, x, y).setMarker(x.length <= MOST_MARKERS ? pen.marker() : SeriesMarkers.NONE);
    for (int k = 0; k < x.length; k++) {
      double low = up.fraction(up.position(values[k] - errors[k]));
      double high = up.fraction(up.position(values[k] + errors[k]));
      if (low < high) {
        series(pen, new double[] {x[k], x[k]}, new double[] {low, high})
            .setLineStyle(new BasicStroke(pen.stroke().getLineWidth() * 0.7f));
      }
    }
  }

  private XYSeries series(Pen pen, double[] x, double[] y) {
    XYSeries series = chart.addSeries("series " + chart.getSeriesMap().size(), x, y);
    series.setLineColor(pen.colour()).setLineStyle(pen.stroke());
    series.setMarker(SeriesMarkers.NONE).setMarkerColor(pen.colour());
    return series;
  }

  /** Tints the stretches of time where a test holds. */
  public void shade(Color tint, IntPredicate test) {
    shades.put(tint, timeline.where(test));
  }

  void paint(Graphics2D g, int top, int width) {
    g.translate(GUTTER, top);
    chart.paint(g, width - GUTTER, chart.getHeight());
    g.translate(-GUTTER, -top);
  }

  /** The shading, the grid and the labels. */
  private final class Furniture extends Annotation {
    private static final double SPARE = (1 / CONTENT - 1) / 2;

    Furniture() {
      super(false);
    }

    @Override
    public void paint(Graphics2D g) {
      double left = getXAxisScreenValue(-SPARE);
      double right = getXAxisScreenValue(1 + SPARE);
      double top = getYAxisScreenValue(1 + SPARE);
      double bottom = getYAxisScreenValue(-SPARE);
      shades.forEach(
          (tint, stretches) -> {
            g.setColor(tint);
            for (Stretch stretch : stretches) {
              double width = Math.max(1, x(stretch.to()) - x(stretch.from()));
              g.fill(new Rectangle2D.Double(x(stretch.from()), top, width, bottom - top));
            }
          });
      g.setStroke(new BasicStroke(1));
      g.setFont(Figure.FONT);
      for (double tick : across.ticks(10)) {
        g.setColor(GRID);
        g.draw(new Line2D.Double(x(tick), top, x(tick), bottom + 4));
        write(g, across.label(tick), x(tick), bottom + 18, 0.5);
      }
      for (double tick : up.ticks(Math.max(7, chart.getHeight() / 30))) {
        double y = getYAxisScreenValue(up.fraction(tick));
        g.setColor(GRID);
        g.draw(new Line2D.Double(left - 4, y, right, y));
        write(g, up.label(tick), left - 8, y + 4.5, 1);
      }
      g.rotate(-Math.PI / 2);
      write(g, label, -(top + bottom) / 2, 26 - GUTTER, 0.5);
      g.rotate(Math.PI / 2);
    }

    private double x(double time) {
      return getXAxisScreenValue(across.fraction(time));
    }

    /** Writes text with the given share of its width to the left of x. */
    private void write(Graphics2D g, String text, double x, double baseline, double share) {
      g.setColor(Color.BLACK);
      g.drawString(text, (float) (x - share * Figure.width(text, Figure.FONT)), (float) baseline);
    }
  }
}
