package org.quantumstar.bench.plot;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.bench.report.Text;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;

/** The modulus, the phase and the error of each method, with the untrusted stretches shaded. */
public final class RunPlot {
  private static final Color SOME_UNTRUSTED = new Color(0, 0, 0, 16);
  private static final Color ALL_UNTRUSTED = new Color(200, 30, 30, 40);
  private static final Color EXACT = new Color(0x444444);
  private static final int HEIGHT = 240;

  /** An amplitude that is mostly below e to this power shows only as a logarithm. */
  private static final double TINY = -7;

  private record Trace(String method, List<Row> rows, Pen pen) {
    boolean trusted(int index) {
      return rows.get(index).status() == Status.OK;
    }
  }

  private final Result result;
  private final Timeline timeline;
  private final List<Trace> approximate = new ArrayList<>();
  private final List<Trace> all = new ArrayList<>();

  private RunPlot(Result result) {
    this.result = result;
    timeline = new Timeline(result.model().times());
    for (String method : result.solvers().keySet()) {
      if (result.reference().filter(method::equals).isPresent() && result.solvers().size() > 1) {
        all.add(new Trace(method, result.rows(method), Pen.broad(EXACT)));
      } else {
        Pen pen = Pen.solid(Pen.colour(approximate.size()));
        approximate.add(new Trace(method, result.rows(method), pen));
      }
    }
    all.addAll(approximate);
  }

  /** Returns the figure of a result. */
  public static Figure of(Result result, Provenance provenance) {
    return new RunPlot(result).figure(provenance);
  }

  private Figure figure(Provenance provenance) {
    Figure figure =
        new Figure(provenance.title(result.model()), Provenance.timeLabel(result.model()));
    all.forEach(trace -> figure.explainLine(trace.method(), trace.pen()));
    if (all.size() > approximate.size()) {
      figure.explainLine("true error", Pen.dashed(Color.GRAY));
    }
    figure.explainLine("ε = " + Text.rounded(result.options().epsilon(), 6), Panel.threshold());

    IntPredicate none = index -> approximate.stream().noneMatch(trace -> trace.trusted(index));
    IntPredicate any = index -> approximate.stream().anyMatch(trace -> !trace.trusted(index));
    IntPredicate some = any.and(none.negate());
    if (ever(any)) {
      figure.explainLine("not ok", Pen.dotted(Color.GRAY));
    }
    if (ever(some)) {
      figure.explainShade("some untrusted", SOME_UNTRUSTED);
    }
    if (ever(none)) {
      figure.explainShade(approximate.size() > 1 ? "all untrusted" : "untrusted", ALL_UNTRUSTED);
    }
    for (Panel panel :
        List.of(modulus(), values("phase", Row::phase, scale(Row::phase)), errors())) {
      panel.shade(SOME_UNTRUSTED, some);
      panel.shade(ALL_UNTRUSTED, none);
      figure.add(panel);
    }
    return figure;
  }

  private boolean ever(IntPredicate test) {
    return IntStream.range(0, timeline.size()).anyMatch(test);
  }

  private Panel modulus() {
    double[] logs = scale(Row::logAbs).filter(Double::isFinite).sorted().toArray();
    if (logs.length > 0 && logs[(logs.length - 1) / 2] < TINY) {
      return values("log |A|", Row::logAbs, DoubleStream.of(logs));
    }
    return values("|A|", row -> Math.exp(row.logAbs()), DoubleStream.of(0, 1));
  }

  /** The values that set a scale: a series that has diverged must not flatten the others. */
  private DoubleStream scale(ToDoubleFunction<Row> value) {
    double[] trusted =
        result.rows().stream()
            .filter(row -> row.status() == Status.OK)
            .mapToDouble(value)
            .toArray();
    DoubleStream first = all.get(0).rows().stream().mapToDouble(value);
    return DoubleStream.concat(DoubleStream.of(trusted), first);
  }

  private Panel values(String label, ToDoubleFunction<Row> value, DoubleStream scale) {
    Panel panel = Panel.linear(timeline, label, HEIGHT, scale);
    for (Trace trace : all) {
      if (ever(index -> !trace.trusted(index))) {
        panel.curve(
            Pen.dotted(trace.pen().colour()), k -> value.applyAsDouble(trace.rows().get(k)));
      }
      panel.curve(
          trace.pen(),
          k -> trace.trusted(k) ? value.applyAsDouble(trace.rows().get(k)) : Double.NaN);
    }
    return panel;
  }

  private Panel errors() {
    DoubleStream scale =
        approximate.stream()
            .flatMap(trace -> trace.rows().stream())
            .flatMapToDouble(row -> DoubleStream.of(row.errorEstimate(), trueError(row)));
    Panel panel = Panel.errors(timeline, HEIGHT, scale, result.options().epsilon());
    for (Trace trace : approximate) {
      panel.curve(trace.pen(), k -> trace.rows().get(k).errorEstimate());
      panel.curve(Pen.dashed(trace.pen().colour()), k -> trueError(trace.rows().get(k)));
    }
    return panel;
  }

  private double trueError(Row row) {
    return result.trueError(row).orElse(Double.NaN);
  }
}
