package org.quantumstar.bench.sweep.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.quantumstar.bench.plot.Axis;
import org.quantumstar.bench.plot.Chart;
import org.quantumstar.bench.plot.FigureStack;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.plot.Point;
import org.quantumstar.bench.plot.SeriesStyle;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.bench.report.Text;
import org.quantumstar.bench.sweep.ParameterGrid;
import org.quantumstar.bench.sweep.PointSolver;
import org.quantumstar.bench.sweep.SweepAxis;
import org.quantumstar.bench.sweep.SweepJob;
import org.quantumstar.bench.sweep.SweepPoint;
import org.quantumstar.core.model.Model;

/**
 * The figure of a sweep: the means over seeds, with their standard errors.
 *
 * <p>With a few combinations of swept values, each is a curve against time. With many, or with a
 * single output time, the x axis is the numeric swept name with the most values, and the means are
 * those at the latest time. Only what will be drawn is kept, so memory does not grow with the
 * sweep.
 */
public final class SweepPlot {
  private static final int MOST_CURVES = 6;
  private static final int MOST_PLACES = 400;

  /** A mean, and its time or swept value on the x axis. */
  private record PlottedMean(double place, SeedMean mean) {
    Point point(int column) {
      return new Point(place, mean.value(column), mean.standardError(column));
    }
  }

  private final SweepJob job;
  private final ParameterGrid grid;
  private final String name;
  private final String timeLabel;
  private final @Nullable SweepAxis swept;
  private final Set<String> places = new HashSet<>();
  private final Set<String> families = new HashSet<>();
  private final int allFamilies;
  private final Set<String> times = new HashSet<>();
  private final Map<String, List<PlottedMean>> curves = new LinkedHashMap<>();

  /**
   * Starts an empty plot.
   *
   * @param sample the model of some point, for its units and its number of times
   */
  public SweepPlot(PointSolver task, ParameterGrid grid, Model sample) {
    job = task.job();
    this.grid = grid;
    name = Text.printable(String.valueOf(task.source().file().getFileName()));
    timeLabel = Provenance.timeLabel(sample);
    int combinations = grid.size() / grid.seeds();
    SweepAxis longest =
        grid.axes().stream()
            .filter(axis -> axis.values().size() > 1 && axis.isNumeric())
            .max(Comparator.comparingInt(axis -> axis.values().size()))
            .orElse(null);
    swept = combinations > MOST_CURVES || sample.times().length == 1 ? longest : null;
    List<SweepAxis> others = new ArrayList<>(grid.axes());
    if (swept != null) {
      others.remove(swept);
      List<String> values = swept.values();
      ParameterGrid.spread(values.size(), MOST_PLACES).forEach(k -> places.add(values.get(k)));
    }
    ParameterGrid rest = new ParameterGrid(others, 0, 1);
    allFamilies = rest.size();
    ParameterGrid.spread(allFamilies, MOST_CURVES)
        .forEach(k -> families.add(family(rest.point(k))));
  }

  /** Names a point's family: the swept values that are the same along its curve. */
  private String family(SweepPoint point) {
    return point.values().entrySet().stream()
        .filter(one -> swept == null || !one.getKey().equals(swept.name()))
        .map(one -> one.getKey() + " = " + one.getValue())
        .collect(Collectors.joining(", "));
  }

  /** Returns all methods if their curves fit, and otherwise the last. */
  private List<String> methods() {
    List<String> all = job.methods();
    return allFamilies == 1 || (long) allFamilies * all.size() <= MOST_CURVES
        ? all
        : all.subList(all.size() - 1, all.size());
  }

  /** Keeps those of one combination's means that will be drawn. */
  void offer(SweepPoint point, List<SeedMean> means) {
    String family = family(point);
    String place = swept == null ? null : point.values().get(swept.name());
    if (!families.contains(family) || (place != null && !places.contains(place))) {
      return;
    }
    for (String method : methods()) {
      List<PlottedMean> marks =
          means.stream()
              .filter(mean -> mean.method().equals(method))
              .map(mean -> new PlottedMean(Double.parseDouble(mean.time()), mean))
              .sorted(Comparator.comparingDouble(PlottedMean::place))
              .toList();
      if (marks.isEmpty()) {
        continue;
      }
      List<PlottedMean> curve =
          curves.computeIfAbsent(
              family.isEmpty() ? method : method + ", " + family, key -> new ArrayList<>());
      if (place == null) {
        ParameterGrid.spread(marks.size(), MOST_PLACES).mapToObj(marks::get).forEach(curve::add);
      } else {
        PlottedMean latest = marks.get(marks.size() - 1);
        times.add(Text.rounded(latest.place(), 6));
        curve.add(new PlottedMean(Double.parseDouble(place), latest.mean()));
      }
    }
  }

  /** Returns the figure of the means that were passed to {@link #offer}. */
  public Picture picture() {
    curves.values().forEach(curve -> curve.sort(Comparator.comparingDouble(PlottedMean::place)));
    List<PlottedMean> all = curves.values().stream().flatMap(List::stream).toList();
    Axis xAxis =
        Axis.linear(swept == null ? timeLabel : swept.name())
            .fittedTo(all.stream().mapToDouble(PlottedMean::place));
    List<Chart> charts = new ArrayList<>();
    for (SummaryColumn shown : SummaryColumn.of(job)) {
      Axis yAxis = Axis.linear(shown.label()).fittedTo(range(all, shown.column()));
      charts.add(addCurves(new Chart("", xAxis, yAxis), shown.column()));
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
    if (swept != null) {
      title.append(
          times.size() == 1
              ? ", at " + timeLabel + " = " + times.iterator().next()
              : ", at the latest time");
    }
    if (allFamilies > MOST_CURVES) {
      title.append("; " + MOST_CURVES + " of " + allFamilies + " curves");
    }
    return title.toString();
  }

  /**
   * Returns the values that the y axis must show: the means that are ok with their error bars, or
   * all if none is ok. Another mean counts only if it is physically possible, that is, within ± 1.
   */
  private static DoubleStream range(List<PlottedMean> marks, int column) {
    DoubleStream.Builder ends = DoubleStream.builder();
    boolean anyOk = marks.stream().anyMatch(mark -> mark.mean().isOk());
    for (PlottedMean mark : marks) {
      double value = mark.mean().value(column);
      double error = mark.mean().standardError(column);
      if (mark.mean().isOk() || !anyOk) {
        ends.add(value).add(value - error).add(value + error);
      } else if (Math.abs(value) <= 1) {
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
        List<Point> every = curve.stream().map(mark -> mark.point(column)).toList();
        chart.add("", style.untrusted().markedIfFew(curve.size()), every);
      }
      List<Point> ok =
          curve.stream().map(mark -> mark.mean().isOk() ? mark.point(column) : Point.GAP).toList();
      chart.add(entry.getKey(), style.markedIfFew(curve.size()), ok);
    }
    return chart;
  }
}
