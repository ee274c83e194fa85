package org.quantumstar.bench.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.internal.chartpart.Annotation;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.quantumstar.bench.plot.Timeline.Stretch;
import org.quantumstar.bench.report.Text;

/** One chart of a figure: curves against time, with shaded stretches. */
final class Panel {
  private static final int MOST_MARKERS = 45;
  private static final int TICK_LETTERS = 9;

  private final Timeline timeline;
  private final XYChart chart;
  private final boolean logarithmic;
  private final double low;
  private final double high;

  private Panel(
      Timeline timeline, String label, int height, boolean logarithmic, double low, double high) {
    this.timeline = timeline;
    this.logarithmic = logarithmic;
    this.low = low;
    this.high = high;
    chart = new XYChart(1, height);
    chart.setYAxisTitle(label);
    XYStyler style = chart.getStyler();
    style.setLegendVisible(false);
    style.setChartTitleVisible(false);
    style.setChartBackgroundColor(Color.WHITE);
    style.setChartPadding(6);
    style.setPlotContentSize(0.96);
    style.setPlotGridLinesColor(new Color(0xE2E2E2));
    style.setPlotBorderColor(Color.GRAY);
    style.setMarkerSize(6);
    style.setAxisTitleFont(Figure.FONT);
    style.setXAxisTitleVisible(false);
    style.setXAxisTickMarkSpacingHint(90);
    style.setYAxisLogarithmic(logarithmic);
    style.setXAxisMin(timeline.window().from()).setXAxisMax(timeline.window().to());
    style.setYAxisMin(low).setYAxisMax(high);
    // Tick labels of one width make the panels line up.
    style.setAxisTickLabelsFont(new Font(Font.MONOSPACED, Font.PLAIN, 12));
    style.setxAxisTickLabelsFormattingFunction(time -> Text.rounded(time, 9));
    style.setyAxisTickLabelsFormattingFunction(this::tick);
    // A chart refuses to be drawn with no series, and all of a panel's values may be infinite.
    series(Pen.solid(new Color(0, 0, 0, 0)), new double[] {timeline.window().from()}, low);
  }

  /** Returns a panel whose scale fits the finite ones of the given values. */
  static Panel linear(Timeline timeline, String label, int height, DoubleStream scale) {
    DoubleSummaryStatistics range = scale.filter(y -> Math.abs(y) < 1e100).summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 1 : range.getMax();
    boolean flat = high - low <= 1e-6 * Math.max(1e-3, Math.abs(high));
    double margin = flat ? Math.max(0.5, 0.01 * Math.abs(high)) : 0.02 * (high - low);
    return new Panel(timeline, label, height, false, low - margin, high + margin);
  }

  /** Returns a panel of whole decades about ε, which it marks with a line. */
  static Panel errors(Timeline timeline, int height, DoubleStream scale, double epsilon) {
    DoubleSummaryStatistics range =
        scale.filter(error -> error > 0).map(Math::log10).summaryStatistics();
    double centre = Math.max(-200, Math.min(200, Math.log10(epsilon)));
    double top = Math.ceil(Math.min(centre + 3, Math.max(centre + 0.5, range.getMax())));
    double bottom = Math.floor(Math.max(centre - 9, Math.min(centre - 2, range.getMin())));
    Panel panel =
        new Panel(
            timeline, "error in log A", height, true, Math.pow(10, bottom), Math.pow(10, top));
    double[] ends = {timeline.window().from(), timeline.window().to()};
    double level = Math.pow(10, centre);
    panel.series(threshold(), ends, level, level);
    return panel;
  }

  /** Returns the pen of the line at ε. */
  static Pen threshold() {
    return Pen.dashed(new Color(0xB00020));
  }

  private String tick(double value) {
    boolean roundoff = !logarithmic && Math.abs(value) < 1e-9 * (high - low);
    String text =
        logarithmic ? "1e" + Math.round(Math.log10(value)) : Text.rounded(roundoff ? 0 : value, 8);
    return "\u00a0".repeat(Math.max(0, TICK_LETTERS - text.length())) + text;
  }

  int height() {
    return chart.getHeight();
  }

  /** Draws a curve, with gaps at NaN. An infinite error runs along the top of the scale. */
  void curve(Pen pen, IntToDoubleFunction value) {
    int[] shown = timeline.visible(value);
    double[] values = Arrays.stream(shown).mapToDouble(value).map(this::drawable).toArray();
    if (Arrays.stream(values).anyMatch(Double::isFinite)) {
      XYSeries series =
          series(pen, Arrays.stream(shown).mapToDouble(timeline::time).toArray(), values);
      series.setMarker(timeline.size() <= MOST_MARKERS ? pen.marker() : SeriesMarkers.NONE);
    }
  }

  private double drawable(double value) {
    if (logarithmic) {
      return value > 0 ? Math.max(low / 10, Math.min(high, value)) : Double.NaN;
    }
    double reach = 10 * (high - low);
    return Math.max(low - reach, Math.min(high + reach, value));
  }

  private XYSeries series(Pen pen, double[] times, double... values) {
    XYSeries series = chart.addSeries("series " + chart.getSeriesMap().size(), times, values);
    series.setLineColor(pen.colour()).setLineStyle(pen.stroke());
    series.setMarker(SeriesMarkers.NONE).setMarkerColor(pen.colour());
    return series;
  }

  /** Tints the stretches of time where a test holds. */
  void shade(Color tint, IntPredicate test) {
    chart.addAnnotation(
        new Annotation(false) {
          @Override
          public void paint(Graphics2D g) {
            double top = getYAxisScreenValue(high);
            double height = getYAxisScreenValue(low) - top;
            double spare = height * (1 / chart.getStyler().getPlotContentSize() - 1) / 2;
            g.setColor(tint);
            for (Stretch stretch : timeline.where(test)) {
              double left = getXAxisScreenValue(stretch.from());
              double width = Math.max(1, getXAxisScreenValue(stretch.to()) - left);
              g.fill(new Rectangle2D.Double(left, top - spare, width, height + 2 * spare));
            }
          }
        });
  }

  void paint(Graphics2D g, int width) {
    chart.paint(g, width, height());
  }
}
