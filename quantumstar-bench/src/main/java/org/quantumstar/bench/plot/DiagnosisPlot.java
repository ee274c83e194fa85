package org.quantumstar.bench.plot;

import java.awt.Color;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quantumstar.bench.report.LadderReport;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.bench.report.Text;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.hierarchy.Diagnosis.Regime;
import org.quantumstar.core.hierarchy.Dip;
import org.quantumstar.core.hierarchy.Ladder;
import org.quantumstar.core.hierarchy.Rate;
import org.quantumstar.core.model.Model;

/** The figure of {@code diagnose}: each level's error over the shaded regimes, and the rate. */
public final class DiagnosisPlot {
  private static final Color UNTRUSTED = new Color(0, 0, 0, 22);

  private static final Color SUBSTITUTED = new Color(40, 160, 90, 36);

  private DiagnosisPlot() {}

  /** Returns the figure of a diagnosis. */
  public static Picture of(
      Diagnosis diagnosis, Map<Double, String> substitutes, Provenance provenance) {
    Ladder ladder = diagnosis.ladder();
    return FigureStack.of(
        title(ladder, provenance), List.of(errors(ladder, substitutes), rates(diagnosis)));
  }

  /** Returns the figure of the errors alone. */
  public static Picture of(Ladder ladder, Map<Double, String> substitutes, Provenance provenance) {
    return FigureStack.of(title(ladder, provenance), List.of(errors(ladder, substitutes)));
  }

  private static String title(Ladder ladder, Provenance provenance) {
    String kind = ladder.reference().isPresent() ? "Measured" : "Estimated";
    return kind + " errors of the 1/d hierarchy, " + provenance.title(ladder.findings().model());
  }

  private static Chart errors(Ladder ladder, Map<Double, String> substitutes) {
    Model model = ladder.findings().model();
    double epsilon = ladder.findings().epsilon();
    List<Diagnosis.Point> points = ladder.points();
    DoubleStream errors =
        ladder.levels().stream()
            .flatMapToDouble(level -> points.stream().mapToDouble(point -> point.error(level)));
    Axis axis = Axis.ofErrors("error in " + LadderReport.quantity(ladder), epsilon, errors);
    SortedTimes times = new SortedTimes(model.times());
    Chart chart = new Chart("", times.axis(Provenance.timeLabel(model)), axis);
    for (String level : ladder.levels()) {
      OptionalDouble horizon = ladder.horizon(level);
      chart.add(
          horizon.isPresent()
              ? level + ", horizon " + Text.rounded(horizon.getAsDouble(), 4)
              : level,
          SeriesStyle.of(ladder.levels().indexOf(level)).markedIfFew(points.size()),
          times.curve(k -> axis.capped(points.get(k).error(level))));
    }
    MethodCharts.addEpsilon(chart, times, epsilon);
    IntPredicate substituted =
        k ->
            points.get(k).regime() == Regime.QUANTUM
                && !substitutes
                    .getOrDefault(points.get(k).time(), LadderReport.NONE)
                    .equals(LadderReport.NONE);
    for (Regime regime : Regime.values()) {
      String label = regime == Regime.QUANTUM ? "quantum, for the hierarchy" : regime.label();
      chart.shade(
          label,
          tint(regime),
          times.where(k -> points.get(k).regime() == regime && !substituted.test(k)));
    }
    if (!substitutes.isEmpty()) {
      chart.shade("another method will do", SUBSTITUTED, times.where(substituted));
    }
    return chart;
  }

  private static Chart rates(Diagnosis diagnosis) {
    Model model = diagnosis.result().model();
    SortedTimes outputs = new SortedTimes(model.times());
    List<Rate> rates =
        model.times().length == 1
            ? diagnosis.rates()
            : diagnosis.rateCurve().stream().filter(rate -> shows(outputs, rate.time())).toList();
    DoubleStream scale =
        rates.stream().filter(rate -> setsScale(rate, diagnosis)).mapToDouble(Rate::value);
    Axis axis = Axis.linear("rate −log|A|² / N").fittedTo(scale);
    Chart chart = new Chart("", outputs.axis(Provenance.timeLabel(model)), axis);
    for (Dip dip : diagnosis.dips()) {
      if (shows(outputs, dip.time())) {
        List<Point> ends =
            List.of(new Point(dip.time(), axis.low()), new Point(dip.time(), axis.high()));
        chart.add("dip of |A|", SeriesStyle.of(5).dashed(), ends);
      }
    }
    SortedTimes times = new SortedTimes(rates.stream().mapToDouble(Rate::time).toArray());
    IntPredicate unknown = k -> !rates.get(k).isKnown();
    List<Point> known = times.curve(k -> unknown.test(k) ? Double.NaN : rates.get(k).value());
    chart.add("", SeriesStyle.of(6).markedIfFew(rates.size()), known);
    if (IntStream.range(0, rates.size()).anyMatch(unknown)) {
      chart.shade("rate unknown", UNTRUSTED, times.where(unknown));
    }
    return chart;
  }

  /**
   * The rate is infinite at a true zero of A, so the height of its spike says only how near the
   * search came. Such rates are left out of the axis's range.
   */
  private static boolean setsScale(Rate rate, Diagnosis diagnosis) {
    double near = diagnosis.result().model().end() / 500;
    return rate.isKnown()
        && diagnosis.dips().stream()
            .noneMatch(dip -> !dip.resolved() && Math.abs(dip.time() - rate.time()) < near);
  }

  private static boolean shows(SortedTimes times, double time) {
    return time >= times.window().from() && time <= times.window().to();
  }

  private static Color tint(Regime regime) {
    return switch (regime) {
      case CLASSICAL -> new Color(60, 150, 230, 24);
      case CORRECTABLE -> new Color(240, 200, 40, 40);
      case QUANTUM -> new Color(200, 30, 30, 40);
    };
  }
}
