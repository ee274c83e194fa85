package org.quantumstar.bench.plot;

import java.util.stream.DoubleStream;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;

/** The figure of {@code run}: each method's modulus, phase and error. */
public final class RunPlot {
  /** If the median of log |A| is below this, |A| is too small to see and its logarithm is drawn. */
  private static final double LEAST_VISIBLE_LOG = -7;

  private RunPlot() {}

  /** Returns the figure of a result. */
  public static Picture of(Result result, Provenance provenance) {
    MethodCharts<Row> charts = new MethodCharts<>(result);
    double[] logs = charts.bestValues(Row::logAbs).filter(Double::isFinite).sorted().toArray();
    if (logs.length > 0 && logs[(logs.length - 1) / 2] < LEAST_VISIBLE_LOG) {
      charts.add("log |A|", Row::logAbs, DoubleStream.of(logs));
    } else {
      DoubleStream moduli = DoubleStream.of(logs).map(log -> Math.exp(Math.min(0, log)));
      charts.add("|A|", row -> Math.exp(row.logAbs()), moduli);
    }
    charts.add("phase", Row::phase, charts.bestValues(Row::phase));
    boolean scaled = result.rows().stream().anyMatch(row -> row.logScale().isPresent());
    return charts.figure(provenance, scaled ? "error in log A (repaired: in A)" : "error in log A");
  }
}
