package org.quantumstar.bench.sweep.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quantumstar.bench.plot.Axis;
import org.quantumstar.bench.plot.Chart;
import org.quantumstar.bench.plot.FigureStack;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.plot.Point;
import org.quantumstar.bench.plot.SeriesStyle;
import org.quantumstar.bench.plot.SignalPanels;
import org.quantumstar.bench.report.Curve;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.bench.report.Text;
import org.quantumstar.bench.sweep.ParameterGrid;
import org.quantumstar.bench.sweep.PointSolver;
import org.quantumstar.bench.sweep.SweepAxis;
import org.quantumstar.bench.sweep.SweepJob;
import org.quantumstar.bench.sweep.SweepPoint;
import org.quantumstar.core.fit.DecayFit;
import org.quantumstar.core.model.Model;

/**
 * The figure of a sweep: the means over seeds, with their standard errors.
 *
 * <p>With a few combinations of swept values, each is a curve against time. With many, or with a
 * single output time, the x axis is the numeric swept name with the most values, and the means are
 * those at the latest time. Means that are fitted are always drawn against time. Only what will be
 * drawn is kept, so memory does not grow with the sweep.
 */
public final class SweepPlot {
  /** The error bars of more points than this would hide their curve. */
  private static final int MOST_BARS = 45;

  /** A mean, and its time or swept value on the x axis. */
  private record PlottedMean(double place, SeedMean mean) {
    Point point(int column, boolean withBar) {
      return new Point(place, mean.value(column), withBar ? mean.standardError(column) : 0);
    }
  }

  private final SweepJob job;
  private final ParameterGrid grid;
  private final String name;
  private final Model sample;
  private final PlottedCurves plotted;
  private final double epsilon;
  private final int levels;
  private final Map<String, DecayFit> fits = new HashMap<>();
  private final Set<String> times = new HashSet<>();
  private final Map<String, List<PlottedMean>> curves = new LinkedHashMap<>();

  /**
   * Starts an empty plot.
   *
   * @param sample the model of some point, for its units and its number of times
   * @param isFitted whether fits will be offered too
   */
  public SweepPlot(PointSolver task, ParameterGrid grid, Model sample, boolean isFitted) {
    job = task.job();
    this.grid = grid;
    name = Text.printable(String.valueOf(task.source().file().getFileName()));
    this.sample = sample;
    epsilon = job.options(grid.point(0)).spinEpsilon();
    levels = job.observe() ? SignalPanels.reportedLevels(sample, job.spins()) : 2;
    boolean hasManyCurves = grid.size() / grid.seeds() > PlottedCurves.MOST_CURVES && !isFitted;
    SweepAxis along =
        hasManyCurves || sample.times().length == 1
            ? PlottedCurves.longestAxis(grid).orElse(null)
            : null;
    plotted = new PlottedCurves(grid, along, job.methods(), sample);
  }

  /** Keeps those of one combination's means that will be drawn. */
  void offer(SweepPoint point, List<SeedMean> means) {
    Map<Curve, List<SeedMean>> byCurve =
        means.stream()
            .collect(
                Collectors.groupingBy(SeedMean::curve, LinkedHashMap::new, Collectors.toList()));
    plotted.chooseAmong(byCurve.keySet());
    byCurve.forEach(
        (curve, own) ->
            plotted.curve(point, curve).ifPresent(label -> keep(label, point, own.stream())));
  }

  /** Keeps a fit if its curve is drawn. */
  void offer(SweepPoint point, Curve curve, DecayFit fit) {
    if (plotted.isAgainstTime()) {
      plotted.curve(point, curve).ifPresent(label -> fits.put(label, fit));
    }
  }

  private void keep(String label, SweepPoint point, Stream<SeedMean> means) {
    List<PlottedMean> marks =
        means
            .map(mean -> new PlottedMean(Double.parseDouble(mean.time()), mean))
            .sorted(Comparator.comparingDouble(PlottedMean::place))
            .toList();
    if (marks.isEmpty()) {
      return;
    }
    List<PlottedMean> curve = curves.computeIfAbsent(label, key -> new ArrayList<>());
    if (plotted.isAgainstTime()) {
      ParameterGrid.spread(marks.size(), PlottedCurves.MOST_PLACES)
          .mapToObj(marks::get)
          .forEach(curve::add);
    } else {
      PlottedMean latest = marks.get(marks.size() - 1);
      times.add(Text.rounded(latest.place(), 6));
      curve.add(new PlottedMean(plotted.place(point), latest.mean()));
    }
  }

  /** Returns the figure of the means that were passed to {@link #offer}. */
  public Picture picture() {
    curves.values().forEach(curve -> curve.sort(Comparator.comparingDouble(PlottedMean::place)));
    List<PlottedMean> all = curves.values().stream().flatMap(List::stream).toList();
    Axis xAxis =
        Axis.linear(plotted.xLabel()).fittedTo(all.stream().mapToDouble(PlottedMean::place));
    List<Chart> charts = new ArrayList<>();
    Map<String, DoubleSummaryStatistics> ranges = new LinkedHashMap<>();
    SummaryColumn.of(job)
        .forEach(
            one ->
                ranges.put(
                    one.label(),
                    all.stream()
                        .mapToDouble(mark -> mark.mean().value(one.column()))
                        .summaryStatistics()));
    SignalPanels panels =
        job.observe() && !all.isEmpty()
            ? new SignalPanels(ranges, levels, epsilon, !fits.isEmpty())
            : null;
    for (SummaryColumn one : SummaryColumn.of(job)) {
      if (panels == null || panels.shown().contains(one.label())) {

        Axis yAxis = Axis.linear(one.heading(grid)).fittedTo(range(all, one.column()));
        charts.add(addCurves(new Chart("", xAxis, yAxis), one.column()));
      }
    }
    if (panels != null) {
      panels.explain(charts.get(0));
    }
    if (all.stream().anyMatch(mark -> !mark.mean().isOk())) {
      charts.get(0).add("not ok", SeriesStyle.NEUTRAL.untrusted(), List.of());
    }
    return FigureStack.of(title(), charts);
  }

  private String title() {
    StringBuilder title = new StringBuilder(name).append(": ");
    title.append(
        grid.seeds() == 1 ? "one seed" : "mean ± standard error of " + grid.seeds() + " seeds");
    if (!plotted.isAgainstTime()) {
      title.append(
          times.size() == 1
              ? ", at " + Provenance.timeLabel(sample) + " = " + times.iterator().next()
              : ", at the latest time");
    }
    return title + plotted.remark();
  }

  /**
   * Returns the values that the y axis must show: the means that are ok with their error bars, or
   * all if none is ok. Another mean counts only if it is physically possible, that is, within ± 1
   * or a higher spin's 2S.
   */
  private DoubleStream range(List<PlottedMean> marks, int column) {
    DoubleStream.Builder ends = DoubleStream.builder();
    boolean anyOk = marks.stream().anyMatch(mark -> mark.mean().isOk());
    for (PlottedMean mark : marks) {
      double value = mark.mean().value(column);
      double error = mark.mean().standardError(column);
      if (mark.mean().isOk() || !anyOk) {
        ends.add(value).add(value - error).add(value + error);
      } else if (Math.abs(value) <= levels - 1) {
        ends.add(value);
      }
    }
    return ends.build();
  }

  private Chart addCurves(Chart chart, int column) {
    int count = 0;
    for (Map.Entry<String, List<PlottedMean>> entry : curves.entrySet()) {
      List<PlottedMean> curve = entry.getValue();
      SeriesStyle style = SeriesStyle.of(count++);
      if (!curve.stream().allMatch(mark -> mark.mean().isOk())) {
        List<Point> every = points(curve, column, mean -> true);
        chart.add("", style.untrusted().markedIfFew(curve.size()), every);
      }
      chart.add(
          entry.getKey(), style.markedIfFew(curve.size()), points(curve, column, SeedMean::isOk));
      DecayFit fit = fits.get(entry.getKey());
      if (fit != null && column == SeedMean.COHERENCE_OF_MEAN) {
        SignalPanels.addFit(
            chart,
            entry.getKey(),
            style,
            fit,
            sample,
            curve.get(0).place(),
            curve.get(curve.size() - 1).place());
      }
    }
    return chart;
  }

  /** Returns a curve with gaps for the means that fail a test, and with few enough error bars. */
  private static List<Point> points(List<PlottedMean> curve, int column, Predicate<SeedMean> test) {
    int stride = (curve.size() + MOST_BARS - 1) / MOST_BARS;
    return IntStream.range(0, curve.size())
        .mapToObj(
            k ->
                test.test(curve.get(k).mean())
                    ? curve.get(k).point(column, k % stride == 0)
                    : Point.GAP)
        .toList();
  }
}
