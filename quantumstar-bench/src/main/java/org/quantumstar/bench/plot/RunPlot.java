package org.quantumstar.bench.plot;

import java.util.List;
import java.util.stream.DoubleStream;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;

/** The modulus, the phase and the error of each method, with the untrusted stretches shaded. */
public final class RunPlot {
  private static final int HEIGHT = 240;

  /** An amplitude that is mostly below e to this power shows only as a logarithm. */
  private static final double TINY = -7;

  private RunPlot() {}

  /** Returns the figure of a result. */
  public static Figure of(Result result, Provenance provenance) {
    Traces<Row> traces = new Traces<>(result, HEIGHT);
    Panel phase = traces.values("phase", Row::phase, traces.scale(Row::phase));
    boolean scaled = result.rows().stream().anyMatch(row -> row.logScale().isPresent());
    String error = scaled ? "error in log A (repaired: in A)" : "error in log A";
    return traces.figure(provenance, List.of(modulus(traces), phase, traces.errors(error)));
  }

  private static Panel modulus(Traces<Row> traces) {
    double[] logs = traces.scale(Row::logAbs).filter(Double::isFinite).sorted().toArray();
    if (logs.length > 0 && logs[(logs.length - 1) / 2] < TINY) {
      return traces.values("log |A|", Row::logAbs, DoubleStream.of(logs));
    }
    DoubleStream moduli = DoubleStream.of(logs).map(log -> Math.exp(Math.min(0, log)));
    return traces.values("|A|", row -> Math.exp(row.logAbs()), moduli);
  }
}
