package org.quantumstar.bench.sweep.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.quantumstar.bench.plot.Axis;
import org.quantumstar.bench.plot.Chart;
import org.quantumstar.bench.plot.FigureStack;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.plot.Point;
import org.quantumstar.bench.plot.SeriesStyle;
import org.quantumstar.bench.report.Curve;
import org.quantumstar.bench.report.FitTable;
import org.quantumstar.bench.report.Text;
import org.quantumstar.bench.sweep.ParameterGrid;
import org.quantumstar.bench.sweep.PointSolver;
import org.quantumstar.bench.sweep.SweepAxis;
import org.quantumstar.bench.sweep.SweepPoint;
import org.quantumstar.core.fit.DecayFit;
import org.quantumstar.core.model.Model;

/** The figure of T₂ and the exponent against a swept number. */
final class FitPlot {
  private record PlottedFit(double place, DecayFit fit) {}

  private final PlottedCurves plotted;
  private final String title;
  private final String t2Label;
  private final Map<String, List<PlottedFit>> curves = new LinkedHashMap<>();

  FitPlot(PointSolver task, ParameterGrid grid, SweepAxis along, Model sample) {
    plotted = new PlottedCurves(grid, along, task.job().methods(), sample);
    title =
        "%s: exp(−(t/T₂)ⁿ) fitted to %s"
            .formatted(
                Text.printable(String.valueOf(task.source().file().getFileName())),
                grid.seeds() == 1 ? "one seed" : "the mean of " + grid.seeds() + " seeds");
    t2Label = FitTable.t2Label("T₂", sample);
  }

  /** Keeps those of one combination's fits that will be drawn. */
  void offer(SweepPoint point, Map<Curve, DecayFit> fits) {
    plotted.chooseAmong(fits.keySet());
    fits.forEach(
        (curve, fit) ->
            plotted
                .curve(point, curve)
                .ifPresent(
                    label ->
                        curves
                            .computeIfAbsent(label, key -> new ArrayList<>())
                            .add(new PlottedFit(plotted.place(point), fit))));
  }

  Picture picture() {
    curves.values().forEach(curve -> curve.sort(Comparator.comparingDouble(PlottedFit::place)));
    return FigureStack.of(
        title + plotted.remark(),
        List.of(
            chart(t2Label, DecayFit::t2, DecayFit::t2Error),
            chart("exponent n", DecayFit::exponent, DecayFit::exponentError)));
  }

  private Chart chart(
      String label, ToDoubleFunction<DecayFit> value, ToDoubleFunction<DecayFit> error) {
    List<PlottedFit> all = curves.values().stream().flatMap(List::stream).toList();
    Chart chart =
        new Chart(
            "",
            Axis.linear(plotted.xLabel()).fittedTo(all.stream().mapToDouble(PlottedFit::place)),
            Axis.linear(label));
    Function<PlottedFit, Point> point =
        one ->
            new Point(one.place(), value.applyAsDouble(one.fit()), error.applyAsDouble(one.fit()));
    int count = 0;
    for (Map.Entry<String, List<PlottedFit>> entry : curves.entrySet()) {
      List<PlottedFit> curve = entry.getValue();
      SeriesStyle style = SeriesStyle.of(count++);
      if (!curve.stream().allMatch(FitPlot::isOk)) {
        chart.add("", style.untrusted().marked(), curve.stream().map(point).toList());
      }
      chart.add(
          entry.getKey(),
          style.marked(),
          curve.stream().map(one -> isOk(one) ? point.apply(one) : Point.GAP).toList());
    }
    if (!all.stream().allMatch(FitPlot::isOk)) {
      chart.add(
          "not ok; refused fits are left out", SeriesStyle.NEUTRAL.untrusted().marked(), List.of());
    }
    return chart;
  }

  private static boolean isOk(PlottedFit one) {
    return one.fit().verdict() == DecayFit.Verdict.OK;
  }
}
