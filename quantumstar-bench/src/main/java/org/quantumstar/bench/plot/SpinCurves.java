package org.quantumstar.bench.plot;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quantumstar.bench.report.Curve;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Reading;

/**
 * Chooses the curves of several spins: a colour for each spin, and a kind of line for each method.
 */
final class SpinCurves {
  /** So many spins have a colour and a label. */
  private static final int MOST_LABELLED = 8;

  /** So many others are drawn in grey, by one method. */
  private static final int MOST_FAINT = 200;

  private SpinCurves() {}

  /**
   * Returns the method that a figure shows if it has room for one: the reference, or else the last.
   */
  static String mainMethod(Observation observation) {
    return observation
        .reference()
        .orElseGet(() -> Objects.requireNonNull(Iterables.getLast(observation.solvers().keySet())));
  }

  /** Returns at most so many of a list's members, evenly spread from the first to the last. */
  static <T> List<T> spread(List<T> all, int most) {
    return all.size() <= most
        ? all
        : IntStream.range(0, most)
            .mapToObj(k -> all.get((int) ((all.size() - 1L) * k / Math.max(1, most - 1))))
            .toList();
  }

  /** Returns the curves. Spins and means that were asked for by name are labelled first. */
  static List<MethodCharts.MethodRows<Reading>> of(Observation observation) {
    Map<Boolean, List<String>> byNamed =
        observation.spins().stream()
            .collect(Collectors.partitioningBy(observation.options().spins()::contains));
    List<String> labelled =
        new ArrayList<>(spread(byNamed.getOrDefault(true, List.of()), MOST_LABELLED));
    labelled.addAll(
        spread(byNamed.getOrDefault(false, List.of()), MOST_LABELLED - labelled.size()));
    List<String> others =
        observation.spins().stream().filter(spin -> !labelled.contains(spin)).toList();
    List<MethodCharts.MethodRows<Reading>> curves = new ArrayList<>();
    String main = mainMethod(observation);
    String rest =
        "%s, %s%s other spins"
            .formatted(
                main, others.size() > MOST_FAINT ? MOST_FAINT + " of the " : "", others.size());
    for (String spin : spread(others, MOST_FAINT)) {
      curves.add(
          new MethodCharts.MethodRows<>(
              new Curve(main, spin), rest, observation.rows(main, spin), SeriesStyle.FAINT));
    }
    List<String> approximate =
        observation.solvers().keySet().stream()
            .filter(method -> !MethodCharts.isReference(observation, method))
            .toList();
    for (String spin : labelled) {
      SeriesStyle own = SeriesStyle.of(labelled.indexOf(spin));
      for (String method : observation.solvers().keySet()) {
        int fromLast = approximate.size() - 1 - approximate.indexOf(method);
        SeriesStyle style =
            !approximate.contains(method)
                ? own.broad()
                : fromLast == 0 ? own : fromLast == 1 ? own.dashed() : own.dotted();
        Curve curve = new Curve(method, spin);
        curves.add(
            new MethodCharts.MethodRows<>(
                curve, curve.name(), observation.rows(method, spin), style));
      }
    }
    return curves;
  }
}
