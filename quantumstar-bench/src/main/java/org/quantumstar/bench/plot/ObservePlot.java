package org.quantumstar.bench.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.quantumstar.bench.report.ObserveReport;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Reading;

/** Each method's ⟨S⟩, purity, correlators and error, with the untrusted stretches shaded. */
public final class ObservePlot {
  private static final int HEIGHT = 170;

  private final Traces<Reading> traces;
  private final double epsilon;
  private final List<Panel> panels = new ArrayList<>();

  private ObservePlot(Observation observation) {
    traces = new Traces<>(observation, HEIGHT);
    epsilon = Math.min(0.1, observation.epsilon());
  }

  /** Returns the figure of an observation. */
  public static Figure of(Observation observation, Provenance provenance) {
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
    plot.panels.add(plot.traces.errors("absolute error"));
    return plot.traces.figure(provenance, plot.panels);
  }

  /** Adds a panel that stays within a value's true bounds, and does not magnify rounding. */
  private void add(String label, ToDoubleFunction<Reading> value, double least, double most) {
    DoubleStream scale =
        traces
            .scale(value)
            .map(y -> Math.max(least, Math.min(most, y)))
            .flatMap(y -> DoubleStream.of(y - epsilon, y + epsilon));
    panels.add(traces.values(label, value, scale));
  }
}
