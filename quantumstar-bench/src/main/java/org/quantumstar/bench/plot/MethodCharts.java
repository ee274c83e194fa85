package org.quantumstar.bench.plot;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quantumstar.bench.report.Curve;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.bench.report.Text;
import org.quantumstar.core.fit.DecayFit;
import org.quantumstar.core.method.Finding;
import org.quantumstar.core.method.Findings;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Status;

/**
 * The charts of {@code run} and {@code observe}: a curve against time for each method and spin,
 * with the intervals shaded in which approximations are not ok.
 *
 * @param <R> the kind of row
 */
final class MethodCharts<R extends Finding> {
  private static final int MOST_MARKED = 12;
  private static final Color SOME_UNTRUSTED = new Color(0, 0, 0, 16);
  private static final Color ALL_UNTRUSTED = new Color(200, 30, 30, 40);

  /**
   * One curve.
   *
   * @param label its entry in the legend, which several may share
   */
  record MethodRows<R extends Finding>(Curve curve, String label, List<R> rows, SeriesStyle style) {
    boolean isOk(int index) {
      return rows.get(index).status() == Status.OK;
    }
  }

  private final Findings<R> result;
  private final SortedTimes times;
  private final int count;
  private final List<MethodRows<R>> approximate = new ArrayList<>();
  private final List<MethodRows<R>> all = new ArrayList<>();
  private final List<Chart> charts = new ArrayList<>();

  /** Starts with a curve for each method, in a colour of its own. */
  MethodCharts(Findings<R> result) {
    this(result, byMethod(result));
  }

  /** Starts with some curves. Those of the reference are drawn behind the others. */
  MethodCharts(Findings<R> result, List<MethodRows<R>> curves) {
    this.result = result;
    times = new SortedTimes(result.model().times());
    count = result.model().times().length;
    curves.forEach(one -> (isReference(result, one.curve().method()) ? all : approximate).add(one));
    all.addAll(approximate);
  }

  /** Returns whether a method is the exact one that others are compared with. */
  static boolean isReference(Findings<?> result, String method) {
    return result.reference().filter(method::equals).isPresent() && result.solvers().size() > 1;
  }

  private static <R extends Finding> List<MethodRows<R>> byMethod(Findings<R> result) {
    String spin = result instanceof Observation observation ? observation.spins().get(0) : "";
    List<MethodRows<R>> curves = new ArrayList<>();
    int colours = 0;
    for (String method : result.solvers().keySet()) {
      Curve curve = new Curve(method, spin);
      SeriesStyle style =
          isReference(result, method) ? SeriesStyle.EXACT : SeriesStyle.of(colours++);
      curves.add(new MethodRows<>(curve, curve.name(), result.rows(method), style));
    }
    return curves;
  }

  /**
   * Returns one value for each time and spin, from a method that is ok then if there is one. An
   * axis that is fitted to these is not stretched by a series that has diverged.
   */
  DoubleStream bestValues(ToDoubleFunction<R> value) {
    return all.stream().collect(Collectors.groupingBy(one -> one.curve().spin())).values().stream()
        .flatMap(rivals -> IntStream.range(0, count).mapToObj(k -> bestRow(rivals, k)))
        .mapToDouble(value);
  }

  private R bestRow(List<MethodRows<R>> rivals, int k) {
    return rivals.stream()
        .filter(one -> one.isOk(k))
        .findFirst()
        .orElse(rivals.get(0))
        .rows()
        .get(k);
  }

  /** Adds a chart of a value. Its axis fits the rows that are ok, and the given values. */
  Chart add(String label, ToDoubleFunction<R> value, DoubleStream alsoShown) {
    DoubleStream trusted =
        result.rows().stream().filter(row -> row.status() == Status.OK).mapToDouble(value);
    Chart chart = start(Axis.linear(label).fittedTo(DoubleStream.concat(trusted, alsoShown)));
    for (MethodRows<R> one : all) {
      IntToDoubleFunction values = k -> value.applyAsDouble(one.rows().get(k));
      if (ever(k -> !one.isOk(k))) {
        chart.add("", marked(one.style().untrusted()), times.curve(values));
      }
      List<Point> ok = times.curve(k -> one.isOk(k) ? values.applyAsDouble(k) : Double.NaN);
      chart.add(one.label(), marked(one.style()), ok);
    }
    return chart;
  }

  /** Markers would hide the curves of many spins. */
  private SeriesStyle marked(SeriesStyle style) {
    return all.size() > MOST_MARKED && count > 1 ? style : style.markedIfFew(count);
  }

  /** Draws the fits of the labelled curves on a chart. */
  void addFits(Chart chart, Map<Curve, DecayFit> fits) {
    for (MethodRows<R> one : all) {
      DecayFit fit = fits.get(one.curve());
      if (fit != null && one.label().equals(one.curve().name())) {
        SignalPanels.addFit(
            chart,
            one.label(),
            one.style(),
            fit,
            result.model(),
            times.window().from(),
            times.window().to());
      }
    }
  }

  private Chart start(Axis yAxis) {
    Chart chart = new Chart("", times.axis(Provenance.timeLabel(result.model())), yAxis);
    charts.add(chart);
    return chart;
  }

  /** Returns the figure of the charts so far, with a chart of the errors below them. */
  Picture figure(Provenance provenance, String errorLabel) {
    Chart errors = addErrors(errorLabel);
    IntPredicate noneOk = k -> approximate.stream().noneMatch(one -> one.isOk(k));
    IntPredicate anyNotOk = k -> approximate.stream().anyMatch(one -> !one.isOk(k));
    if (ever(anyNotOk)) {
      errors.add("not ok", SeriesStyle.NEUTRAL.untrusted(), List.of());
    }
    shade("some approximations untrusted", SOME_UNTRUSTED, anyNotOk.and(noneOk.negate()));
    shade(
        approximate.size() > 1 ? "all approximations untrusted" : "untrusted",
        ALL_UNTRUSTED,
        noneOk);
    return FigureStack.withLowLast(provenance.title(result.model()), charts);
  }

  private Chart addErrors(String label) {
    DoubleStream errors =
        approximate.stream()
            .flatMap(one -> one.rows().stream())
            .flatMapToDouble(row -> DoubleStream.of(row.errorEstimate(), trueError(row)));
    Axis axis = Axis.ofErrors(label, result.epsilon(), errors);
    Chart chart = start(axis);
    String explanation =
        all.size() > approximate.size() ? "true error (broad, in each colour)" : "";
    for (MethodRows<R> one : approximate) {
      List<Point> measured = times.curve(k -> axis.capped(trueError(one.rows().get(k))));
      chart.add(explanation, marked(one.style().broad()), measured);
    }
    addEpsilon(chart, times, result.epsilon());
    for (MethodRows<R> one : approximate) {
      List<Point> estimates = times.curve(k -> axis.capped(one.rows().get(k).errorEstimate()));
      chart.add("", marked(one.style()), estimates);
    }
    return chart;
  }

  /** Adds the dashed line at ε to a chart of errors. */
  static void addEpsilon(Chart chart, SortedTimes times, double epsilon) {
    List<Point> ends =
        List.of(new Point(times.window().from(), epsilon), new Point(times.window().to(), epsilon));
    chart.add("ε = " + Text.rounded(epsilon, 6), SeriesStyle.EPSILON, ends);
  }

  private void shade(String label, Color colour, IntPredicate test) {
    if (ever(test)) {
      for (Chart chart : charts) {
        // Only the last chart names it, so that it comes last in the legend.
        boolean isLast = charts.indexOf(chart) == charts.size() - 1;
        chart.shade(isLast ? label : "", colour, times.where(test));
      }
    }
  }

  private boolean ever(IntPredicate test) {
    return IntStream.range(0, count).anyMatch(test);
  }

  private double trueError(R row) {
    return result.trueError(row).orElse(Double.NaN);
  }
}
