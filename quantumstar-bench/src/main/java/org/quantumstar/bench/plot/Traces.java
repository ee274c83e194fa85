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
import org.quantumstar.core.method.Finding;
import org.quantumstar.core.method.Findings;
import org.quantumstar.core.method.Status;

/**
 * The curves of a run's methods, with the untrusted stretches shaded.
 *
 * @param <R> the kind of row
 */
final class Traces<R extends Finding> {
  private static final Color SOME_UNTRUSTED = new Color(0, 0, 0, 16);
  private static final Color ALL_UNTRUSTED = new Color(200, 30, 30, 40);
  private static final int ERROR_HEIGHT = 240;
  private static final Color EXACT = new Color(0x111111);

  private record Trace<R extends Finding>(String method, List<R> rows, Pen pen) {
    boolean trusted(int index) {
      return rows.get(index).status() == Status.OK;
    }
  }

  private final Findings<R> result;
  private final Timeline timeline;
  private final int height;
  private final List<Trace<R>> approximate = new ArrayList<>();
  private final List<Trace<R>> all = new ArrayList<>();

  /** Takes the rows, and the height of each panel of values. */
  Traces(Findings<R> result, int height) {
    this.height = height;
    this.result = result;
    timeline = new Timeline(result.model().times());
    for (String method : result.solvers().keySet()) {
      if (result.reference().filter(method::equals).isPresent() && result.solvers().size() > 1) {
        all.add(new Trace<>(method, result.rows(method), Pen.broad(EXACT)));
      } else {
        Pen pen = Pen.solid(Pen.colour(approximate.size()));
        approximate.add(new Trace<>(method, result.rows(method), pen));
      }
    }
    all.addAll(approximate);
  }

  /** Stacks panels under the title and the key. */
  Figure figure(Provenance provenance, List<Panel> panels) {
    Figure figure =
        new Figure(provenance.title(result.model()), Provenance.timeLabel(result.model()));
    all.forEach(trace -> figure.explainLine(trace.method(), trace.pen()));
    if (all.size() > approximate.size()) {
      figure.explainLine("true error (broad, in each colour)", Pen.broad(Pen.colour(0)));
    }
    figure.explainLine("ε = " + Text.rounded(result.epsilon(), 6), Pen.THRESHOLD);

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
    for (Panel panel : panels) {
      panel.shade(SOME_UNTRUSTED, some);
      panel.shade(ALL_UNTRUSTED, none);
      figure.add(panel);
    }
    return figure;
  }

  private boolean ever(IntPredicate test) {
    return IntStream.range(0, timeline.size()).anyMatch(test);
  }

  /** One value per time, trusted if any is: a series that has diverged must not set the scale. */
  DoubleStream scale(ToDoubleFunction<R> value) {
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

  Panel values(String label, ToDoubleFunction<R> value, DoubleStream scale) {
    DoubleStream trusted =
        result.rows().stream().filter(row -> row.status() == Status.OK).mapToDouble(value);
    Panel panel =
        new Panel(timeline, label, Scale.fitting(DoubleStream.concat(trusted, scale)), height);
    for (Trace<R> trace : all) {
      if (ever(index -> !trace.trusted(index))) {
        panel.curve(Pen.faint(trace.pen().colour()), k -> value.applyAsDouble(trace.rows().get(k)));
      }
      panel.curve(
          trace.pen(),
          k -> trace.trusted(k) ? value.applyAsDouble(trace.rows().get(k)) : Double.NaN);
    }
    return panel;
  }

  Panel errors(String label) {
    DoubleStream scale =
        approximate.stream()
            .flatMap(trace -> trace.rows().stream())
            .flatMapToDouble(row -> DoubleStream.of(row.errorEstimate(), trueError(row)));
    double epsilon = result.epsilon();
    Panel panel = new Panel(timeline, label, Scale.about(epsilon, scale), ERROR_HEIGHT);
    for (Trace<R> trace : approximate) {
      panel.curve(Pen.broad(trace.pen().colour()), k -> trueError(trace.rows().get(k)));
    }
    panel.rule(Pen.THRESHOLD, epsilon);
    for (Trace<R> trace : approximate) {
      panel.curve(trace.pen(), k -> trace.rows().get(k).errorEstimate());
    }
    return panel;
  }

  private double trueError(R row) {
    return result.trueError(row).orElse(Double.NaN);
  }
}
