package org.quantumstar.bench.plot;

import java.awt.Color;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.bench.report.Text;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.hierarchy.Diagnosis.Point;
import org.quantumstar.core.hierarchy.Diagnosis.Regime;
import org.quantumstar.core.model.Model;

/** Each level's error against ε, over the stretches of each regime. */
public final class DiagnosisPlot {
  private DiagnosisPlot() {}

  /** Returns the figure of a diagnosis. */
  public static Figure of(Diagnosis diagnosis, Provenance provenance) {
    Model model = diagnosis.result().model();
    double epsilon = diagnosis.result().options().epsilon();
    List<Point> points = diagnosis.points();
    DoubleStream scale =
        Diagnosis.LEVELS.stream()
            .flatMapToDouble(level -> points.stream().mapToDouble(point -> point.error(level)));
    Panel panel =
        new Panel(new Timeline(model.times()), "error in log A", Scale.about(epsilon, scale), 460);
    panel.rule(Pen.THRESHOLD, epsilon);

    String kind = diagnosis.reference().isPresent() ? "Measured" : "Estimated";
    Figure figure =
        new Figure(kind + " errors, " + provenance.title(model), Provenance.timeLabel(model));
    for (String level : Diagnosis.LEVELS) {
      Pen pen = Pen.solid(Pen.colour(Diagnosis.LEVELS.indexOf(level)));
      panel.curve(pen, index -> points.get(index).error(level));
      OptionalDouble horizon = diagnosis.horizon(level);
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

  private static Color tint(Regime regime) {
    return switch (regime) {
      case CLASSICAL -> new Color(60, 150, 230, 24);
      case CORRECTABLE -> new Color(240, 200, 40, 40);
      case QUANTUM -> new Color(200, 30, 30, 40);
    };
  }
}
