package org.quantumstar.bench.plot;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.quantumstar.bench.report.Curve;
import org.quantumstar.bench.report.ObserveReport;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.core.fit.DecayFit;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.GridShape;

/** The figure of {@code observe}: each method's values, where they hold a signal, and its error. */
public final class ObservePlot {
  /** A value that may be drawn, and its physical bounds. */
  private record Quantity(ToDoubleFunction<Reading> value, double least, double most) {
    double bounded(double y) {
      return Math.max(least, Math.min(most, y));
    }
  }

  private ObservePlot() {}

  /**
   * Returns the figure of an observation, with the fits of those curves that have one. All the
   * spins of a grid are drawn as maps.
   */
  public static Picture of(
      Observation observation, Map<Curve, DecayFit> fits, Provenance provenance) {
    int levels = SignalPanels.reportedLevels(observation.model(), observation.options().spins());
    Optional<GridShape> grid = observation.model().grid();
    if (grid.isPresent()
        && observation.options().spins().contains("all")
        && observation.spins().stream()
            .anyMatch(spin -> spin.startsWith(grid.get().entry() + ":"))) {
      return GridMaps.of(observation, grid.get(), levels, provenance);
    }
    MethodCharts<Reading> charts =
        observation.spins().size() == 1
            ? new MethodCharts<>(observation)
            : new MethodCharts<>(observation, SpinCurves.of(observation));
    Map<String, Quantity> quantities = quantities(observation, levels);
    Map<String, DoubleSummaryStatistics> ranges = new LinkedHashMap<>();
    quantities.forEach(
        (label, quantity) ->
            ranges.put(
                label,
                charts.bestValues(quantity.value()).map(quantity::bounded).summaryStatistics()));
    SignalPanels panels = new SignalPanels(ranges, levels, observation.epsilon(), !fits.isEmpty());
    double margin = Math.min(0.1, observation.epsilon());
    for (String label : panels.shown()) {
      Quantity quantity = Objects.requireNonNull(quantities.get(label));
      DoubleStream scale =
          charts
              .bestValues(quantity.value())
              .map(quantity::bounded)
              .flatMap(y -> DoubleStream.of(y - margin, y + margin));
      Chart chart = charts.add(label, quantity.value(), scale);
      if (label.equals(SignalPanels.COHERENCE)) {
        charts.addFits(chart, fits);
      }
      panels.explain(chart);
    }
    return charts.figure(provenance, "absolute error");
  }

  private static Map<String, Quantity> quantities(Observation observation, int levels) {

    double spin = (levels - 1) / 2.0;
    Map<String, Quantity> all = new LinkedHashMap<>();
    all.put(SignalPanels.COHERENCE, new Quantity(Reading::coherence, 0, 2 * spin));
    for (String label : SignalPanels.SPIN) {
      int axis = SignalPanels.SPIN.indexOf(label);
      all.put(label, new Quantity(row -> row.spin().toArray()[axis], -spin, spin));
    }
    all.put(SignalPanels.PURITY, new Quantity(Reading::purity, 1.0 / levels, 1));
    double square = spin * spin;
    for (Correlator which : observation.options().correlators()) {
      String name = "<S%s(t) S%s(0)>".formatted(which.label().charAt(0), which.label().charAt(1));
      all.put(
          "Re " + name,
          new Quantity(row -> ObserveReport.value(row, which).getReal(), -square, square));
      all.put(
          "Im " + name,
          new Quantity(row -> ObserveReport.value(row, which).getImaginary(), -square, square));
    }
    return all;
  }
}
