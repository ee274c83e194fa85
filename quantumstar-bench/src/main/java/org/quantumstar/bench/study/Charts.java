package org.quantumstar.bench.study;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.quantumstar.bench.plot.Axis;
import org.quantumstar.bench.plot.Chart;
import org.quantumstar.bench.plot.Point;
import org.quantumstar.bench.plot.SeriesStyle;

/** The charts and axes that several studies share. */
final class Charts {
  static final Axis ERROR = Axis.log("error in log A");
  static final Axis TIME = Axis.linear("time T");
  static final String LEAVES = "number of leaves d";

  private static final int MOST_TICKS = 8;

  private Charts() {}

  /** Returns a logarithmic axis with a tick at each value of a column, or at every second one. */
  static Axis ticked(String label, DataTable data, String column) {
    List<Double> values = data.values(column);
    int stride = values.size() > MOST_TICKS ? 2 : 1;
    return Axis.log(label)
        .ticks(values.stream().filter(value -> values.indexOf(value) % stride == 0).toList());
  }

  /** Returns the axis of the number of leaves d. */
  static Axis leaves(DataTable data) {
    return ticked(LEAVES, data, "d");
  }

  /** Returns a number with two decimals and a true minus sign. */
  static String fixed(double value) {
    return String.format(Locale.ROOT, "%.2f", Math.abs(value) < 0.005 ? 0 : value)
        .replace('-', '−');
  }

  /** Returns the style of influence matrices with a bond dimension from 2 up. */
  static SeriesStyle bond(int chi) {
    return SeriesStyle.of(1 + chi);
  }

  /** Returns |A| against time, exactly and at each level. */
  static Chart modulus(String title, DataTable trace) {
    Axis modulus = Axis.linear("|A|").within(0, 1.15);
    return trace(new Chart(title, TIME, modulus), trace, row -> Math.exp(row.number("log_abs")));
  }

  /** Adds some function of the rows against time, exactly and at each level. */
  static Chart trace(Chart chart, DataTable trace, ToDoubleFunction<DataRow> value) {
    chart.add("exact", SeriesStyle.EXACT, trace.of("exact").points("time", value));
    for (HierarchyLevel level : HierarchyLevel.values()) {
      SeriesStyle style = level == HierarchyLevel.G2 ? level.style().dashed() : level.style();
      chart.add(level.name(), style, level.in(trace).points("time", value));
    }
    return chart;
  }

  /** Returns each level's true error against time, down to a floor. */
  static Chart errors(String title, DataTable trace, double floor) {
    Chart chart = new Chart(title, TIME, ERROR.within(floor, 10));
    for (HierarchyLevel level : HierarchyLevel.values()) {
      chart.add(level.name(), level.style(), level.in(trace).curve("time", "error"));
    }
    return chart;
  }

  /** Returns each level's mean error against d, with a law fitted up to some d, and guides. */
  static Chart slopes(String title, DataTable data, double lastFitted) {
    Chart chart = new Chart(title, leaves(data), ERROR);
    for (HierarchyLevel level : HierarchyLevel.values()) {
      List<Point> errors = level.in(data).spread("d", "error");
      List<Point> fitted = errors.stream().filter(point -> point.x() <= lastFitted).toList();
      PowerLaw law = PowerLaw.fit(fitted);
      List<Point> beyond = errors.subList(fitted.size() - 1, errors.size());
      chart.add("", level.style().dashed(), law.along(beyond));
      chart.add("", level.style(), law.along(fitted));
      chart.add(level + ": slope " + fixed(law.slope()), level.style().scattered(), errors);
      guide(chart, "d", -level.order(), law.along(errors), 0.3);
    }
    return chart;
  }

  /** Adds points joined by lines, with their fitted slope in the legend. */
  static void sloped(Chart chart, String label, SeriesStyle style, List<Point> points) {
    chart.add(label + ": slope " + fixed(PowerLaw.fit(points).slope()), style.marked(), points);
  }

  /** Adds a guide with a whole slope beside the middle of a curve, displaced by a factor. */
  static void guide(Chart chart, String variable, int slope, List<Point> curve, double factor) {
    PowerLaw span = PowerLaw.fit(curve);
    double first = curve.get(0).x();
    double ratio = curve.get(curve.size() - 1).x() / first;
    Point start = span.at(first * Math.pow(ratio, 0.45));
    PowerLaw law = PowerLaw.through(new Point(start.x(), start.y() * factor), slope);
    chart.guide(
        "∝ " + variable + (slope == 1 ? "" : Axis.superscript(slope)),
        law.at(start.x()),
        law.at(first * Math.pow(ratio, 0.8)));
  }
}
