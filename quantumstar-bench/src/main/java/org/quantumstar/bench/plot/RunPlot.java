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
  private static final Color EXACT = new Color(0x111111);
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
      figure.explainLine("true error (broad, in each colour)", Pen.broad(Pen.colour(0)));
    }
    figure.explainLine("ε = " + Text.rounded(result.options().epsilon(), 6), Pen.THRESHOLD);

    IntPredicate none = index -> approximate.stream().noneMatch(trace -> trace.trusted(index));
    IntPredicate any = index -> approximate.stream().anyMatch(trace -> !trace.trusted(index));
    IntPredicate some = any.and(none.negate());
    if (ever(any)) {
      figure.explainLine("not ok", Pen.faint(Color.BLACK));
    }
    if (ever(some)) {
      figure.explainShade("some approximations untrusted", SOME_UNTRUSTED);
    }
    if (ever(none)) {
      figure.explainShade(
          approximate.size() > 1 ? "all approximations untrusted" : "untrusted", ALL_UNTRUSTED);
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
    DoubleStream moduli = DoubleStream.of(logs).map(log -> Math.exp(Math.min(0, log)));
    return values("|A|", row -> Math.exp(row.logAbs()), moduli);
  }

  /** One value per time, trusted if any is: a series that has diverged must not set the scale. */
  private DoubleStream scale(ToDoubleFunction<Row> value) {
    return IntStream.range(0, timeline.size())
        .mapToObj(
            k ->
                all.stream()
                    .filter(trace -> trace.trusted(k))
                    .findFirst()
                    .orElse(all.get(0))
                    .rows()
                    .get(k))
        .mapToDouble(value);
  }

  private Panel values(String label, ToDoubleFunction<Row> value, DoubleStream scale) {
    DoubleStream trusted =
        result.rows().stream().filter(row -> row.status() == Status.OK).mapToDouble(value);
    Panel panel =
        new Panel(timeline, label, Scale.fitting(DoubleStream.concat(trusted, scale)), HEIGHT);
    for (Trace trace : all) {
      if (ever(index -> !trace.trusted(index))) {
        panel.curve(Pen.faint(trace.pen().colour()), k -> value.applyAsDouble(trace.rows().get(k)));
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
    double epsilon = result.options().epsilon();
    Panel panel = new Panel(timeline, "error in log A", Scale.about(epsilon, scale), HEIGHT);
    for (Trace trace : approximate) {
      panel.curve(Pen.broad(trace.pen().colour()), k -> trueError(trace.rows().get(k)));
    }
    panel.rule(Pen.THRESHOLD, epsilon);
    for (Trace trace : approximate) {
      panel.curve(trace.pen(), k -> trace.rows().get(k).errorEstimate());
    }
    return panel;
  }

  private double trueError(Row row) {
    return result.trueError(row).orElse(Double.NaN);
  }
}
