package org.quantumstar.bench.plot;

import java.awt.Color;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.quantumstar.bench.report.LadderReport;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.bench.report.Text;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.hierarchy.Diagnosis.Point;
import org.quantumstar.core.hierarchy.Diagnosis.Regime;
import org.quantumstar.core.hierarchy.Dip;
import org.quantumstar.core.hierarchy.Ladder;
import org.quantumstar.core.hierarchy.Rate;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Model;

/** Each level's error against ε, over the stretches of each regime; and the rate function. */
public final class DiagnosisPlot {
  private static final Color UNTRUSTED = new Color(0, 0, 0, 22);
  private static final Pen DIP =
      new Pen(new Color(0x7B3294), Pen.THRESHOLD.stroke(), SeriesMarkers.NONE);

  private DiagnosisPlot() {}

  /** Returns the figure of a diagnosis. */
  public static Figure of(Diagnosis diagnosis, Provenance provenance) {
    Figure figure = of(diagnosis.ladder(), provenance, 380);
    Timeline outputs = new Timeline(diagnosis.result().model().times());
    List<Rate> rates =
        outputs.size() == 1
            ? diagnosis.rates()
            : diagnosis.rateCurve().stream().filter(rate -> shows(outputs, rate.time())).toList();
    IntPredicate trusted = k -> rates.get(k).status() == Status.OK;
    DoubleStream scale =
        rates.stream().filter(rate -> setsScale(rate, diagnosis)).mapToDouble(Rate::value);
    Timeline timeline = new Timeline(rates.stream().mapToDouble(Rate::time).toArray());
    Panel panel = new Panel(timeline, "rate −log|A|² / N", Scale.fitting(scale), 260);
    List<Dip> dips = diagnosis.dips().stream().filter(dip -> shows(outputs, dip.time())).toList();
    dips.forEach(dip -> panel.mark(DIP, dip.time()));
    panel.curve(Pen.solid(Color.BLACK), k -> trusted.test(k) ? rates.get(k).value() : Double.NaN);
    panel.shade(UNTRUSTED, trusted.negate());
    if (!dips.isEmpty()) {
      figure.explainLine("dip of |A|", DIP);
    }
    if (IntStream.range(0, rates.size()).anyMatch(trusted.negate())) {
      figure.explainShade("rate unknown", UNTRUSTED);
    }
    figure.add(panel);
    return figure;
  }

  /** Returns the figure of a ladder alone. */
  public static Figure of(Ladder ladder, Provenance provenance) {
    return of(ladder, provenance, 460);
  }

  private static Figure of(Ladder ladder, Provenance provenance, int height) {
    Model model = ladder.findings().model();
    double epsilon = ladder.findings().epsilon();
    List<Point> points = ladder.points();
    DoubleStream scale =
        ladder.levels().stream()
            .flatMapToDouble(level -> points.stream().mapToDouble(point -> point.error(level)));
    String label = "error in " + LadderReport.quantity(ladder);
    Panel panel =
        new Panel(new Timeline(model.times()), label, Scale.about(epsilon, scale), height);
    panel.rule(Pen.THRESHOLD, epsilon);

    String kind = ladder.reference().isPresent() ? "Measured" : "Estimated";
    Figure figure =
        new Figure(kind + " errors, " + provenance.title(model), Provenance.timeLabel(model));
    for (String level : ladder.levels()) {
      Pen pen = Pen.solid(Pen.colour(ladder.levels().indexOf(level)));
      panel.curve(pen, index -> points.get(index).error(level));
      OptionalDouble horizon = ladder.horizon(level);
      figure.explainLine(
          horizon.isPresent()
              ? level + ", horizon " + Text.rounded(horizon.getAsDouble(), 4)
              : level,
          pen);
    }
    figure.explainLine("ε = " + Text.rounded(epsilon, 6), Pen.THRESHOLD);
    for (Regime regime : Regime.values()) {
      panel.shade(tint(regime), index -> points.get(index).regime() == regime);
      figure.explainShade(regime.label(), tint(regime));
    }
    figure.add(panel);
    return figure;
  }

  /** At a true zero, the rate is as high as the search went near, so its spike runs off the top. */
  private static boolean setsScale(Rate rate, Diagnosis diagnosis) {
    double near = diagnosis.result().model().end() / 500;
    return rate.status() == Status.OK
        && diagnosis.dips().stream()
            .noneMatch(dip -> !dip.resolved() && Math.abs(dip.time() - rate.time()) < near);
  }

  private static boolean shows(Timeline timeline, double time) {
    return time >= timeline.window().from() && time <= timeline.window().to();
  }

  private static Color tint(Regime regime) {
    return switch (regime) {
      case CLASSICAL -> new Color(60, 150, 230, 24);
      case CORRECTABLE -> new Color(240, 200, 40, 40);
      case QUANTUM -> new Color(200, 30, 30, 40);
    };
  }
}
