package org.quantumstar.bench.plot;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.bench.report.Text;
import org.quantumstar.core.fit.DecayFit;
import org.quantumstar.core.method.Finding;
import org.quantumstar.core.method.Findings;
import org.quantumstar.core.method.Status;

/**
 * The charts of {@code run} and {@code observe}: a curve against time for each method, with the
 * intervals shaded in which approximations are not ok.
 *
 * @param <R> the kind of row
 */
final class MethodCharts<R extends Finding> {
  private static final Color SOME_UNTRUSTED = new Color(0, 0, 0, 16);
  private static final Color ALL_UNTRUSTED = new Color(200, 30, 30, 40);

  private record MethodRows<R extends Finding>(String method, List<R> rows, SeriesStyle style) {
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

  MethodCharts(Findings<R> result) {
    this.result = result;
    times = new SortedTimes(result.model().times());
    count = result.model().times().length;
    for (String method : result.solvers().keySet()) {
      if (result.reference().filter(method::equals).isPresent() && result.solvers().size() > 1) {
        all.add(new MethodRows<>(method, result.rows(method), SeriesStyle.EXACT));
      } else {
        SeriesStyle style = SeriesStyle.of(approximate.size());
        approximate.add(new MethodRows<>(method, result.rows(method), style));
      }
    }
    all.addAll(approximate);
  }

  /**
   * Returns one value for each time, from a method that is ok then if there is one. An axis that is
   * fitted to these is not stretched by a series that has diverged.
   */
  DoubleStream bestValues(ToDoubleFunction<R> value) {
    return IntStream.range(0, count).mapToObj(this::bestRow).mapToDouble(value);
  }

  private R bestRow(int k) {
    return all.stream().filter(one -> one.isOk(k)).findFirst().orElse(all.get(0)).rows().get(k);
  }

  /** Adds a chart of a value. Its axis fits the rows that are ok, and the given values. */
  Chart add(String label, ToDoubleFunction<R> value, DoubleStream alsoShown) {
    DoubleStream trusted =
        result.rows().stream().filter(row -> row.status() == Status.OK).mapToDouble(value);
    Chart chart = start(Axis.linear(label).fittedTo(DoubleStream.concat(trusted, alsoShown)));
    for (MethodRows<R> one : all) {
      IntToDoubleFunction values = k -> value.applyAsDouble(one.rows().get(k));
      if (ever(k -> !one.isOk(k))) {
        chart.add("", one.style().untrusted().markedIfFew(count), times.curve(values));
      }
      List<Point> ok = times.curve(k -> one.isOk(k) ? values.applyAsDouble(k) : Double.NaN);
      chart.add(one.method(), one.style().markedIfFew(count), ok);
    }
    return chart;
  }

  /** Draws the methods' fits on a chart. */
  void addFits(Chart chart, Map<String, DecayFit> fits) {
    for (MethodRows<R> one : all) {
      DecayFit fit = fits.get(one.method());
      if (fit != null) {
        SignalPanels.addFit(
            chart,
            one.method(),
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
      chart.add(explanation, one.style().broad().markedIfFew(count), measured);
    }
    addEpsilon(chart, times, result.epsilon());
    for (MethodRows<R> one : approximate) {
      List<Point> estimates = times.curve(k -> axis.capped(one.rows().get(k).errorEstimate()));
      chart.add("", one.style().markedIfFew(count), estimates);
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
