package org.quantumstar.bench.plot;

import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.quantumstar.bench.report.ObserveReport;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Reading;

/** The figure of {@code observe}: each method's ⟨S⟩, purity, correlators and error. */
public final class ObservePlot {

  private final MethodCharts<Reading> charts;
  private final double epsilon;

  private ObservePlot(Observation observation) {
    charts = new MethodCharts<>(observation);
    epsilon = Math.min(0.1, observation.epsilon());
  }

  /** Returns the figure of an observation. */
  public static Picture of(Observation observation, Provenance provenance) {
    ObservePlot plot = new ObservePlot(observation);
    plot.add("<Sx>", row -> row.spin().getX(), -0.5, 0.5);
    plot.add("<Sy>", row -> row.spin().getY(), -0.5, 0.5);
    plot.add("<Sz>", row -> row.spin().getZ(), -0.5, 0.5);
    plot.add("purity", Reading::purity, 0.5, 1);
    for (Correlator which : observation.options().correlators()) {
      String name = "<S%s(t) S%s(0)>".formatted(which.label().charAt(0), which.label().charAt(1));
      plot.add("Re " + name, row -> ObserveReport.value(row, which).getReal(), -0.25, 0.25);
      plot.add("Im " + name, row -> ObserveReport.value(row, which).getImaginary(), -0.25, 0.25);
    }
    return plot.charts.figure(provenance, "absolute error");
  }

  /** Adds a chart whose axis keeps to a value's physical bounds, and spans at least ± ε. */
  private void add(String label, ToDoubleFunction<Reading> value, double least, double most) {
    DoubleStream scale =
        charts
            .bestValues(value)
            .map(y -> Math.max(least, Math.min(most, y)))
            .flatMap(y -> DoubleStream.of(y - epsilon, y + epsilon));
    charts.add(label, value, scale);
  }
}
