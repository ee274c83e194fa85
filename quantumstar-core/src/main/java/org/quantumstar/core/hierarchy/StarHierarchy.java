package org.quantumstar.core.hierarchy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.quantumstar.core.internal.bath.FirstPass;
import org.quantumstar.core.internal.open.MeanField;
import org.quantumstar.core.internal.solve.Rows;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.internal.star.CorrectionTerms;
import org.quantumstar.core.internal.star.Corrections;
import org.quantumstar.core.internal.star.MeanFields;
import org.quantumstar.core.internal.star.RootPhase;
import org.quantumstar.core.internal.star.StarCosts;
import org.quantumstar.core.internal.star.StarSeries;
import org.quantumstar.core.internal.star.StarSupport;
import org.quantumstar.core.internal.star.StarWarnings;
import org.quantumstar.core.internal.time.WindowPosition;
import org.quantumstar.core.internal.vertex.Vertex;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.NearZero;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;

/**
 * The 1/d hierarchy for a star: {@code l0}, {@code g1} and {@code g2}, each of which includes those
 * before it.
 *
 * <pre>{@code
 * Result result = new StarHierarchy().solve(List.of("g1"), model, Options.defaults());
 * }</pre>
 *
 * <p>The root is a spin ½. Except for {@code g2}, the leaves may have any spin and quadratic terms.
 *
 * <p>Time is linear in the number of distinct leaves, and memory does not depend on it. Levels that
 * are asked for together share their work. This class has no state, and is thread-safe.
 */
public final class StarHierarchy implements Method {

  /** Creates the method. */
  public StarHierarchy() {}

  @Override
  public List<String> names() {
    return Diagnosis.LEVELS;
  }

  @Override
  public Set<Feature> features(String name) {
    return StarSupport.features(name);
  }

  @Override
  public Support support(String name, Model model, Options options) {
    int order = Math.max(0, names().indexOf(name));
    return StarSupport.ifRootIsSpinHalf(
        model,
        SolverChecks.onPanels(
            features(name),
            model,
            scale ->
                StarCosts.amplitudes(model, scale, order)
                    + StarCosts.generalAmplitudes(model, scale),
            () -> fitted(model, options, order)));
  }

  /**
   * Returns the root, on a grid that fits a few leaves, unless the corrections will not fit in
   * memory.
   */
  private static Vertex fitted(Model model, Options options, int order) {
    Vertex star = Vertex.ofStar(model, options);
    WindowPosition end = star.grid().position(model.end());
    if (!end.equals(WindowPosition.START)) {
      Corrections.requireMemory(star, order);
      if (Arrays.stream(model.times()).allMatch(time -> time == 0 || time == model.end())) {
        star.fitGridToEnd(end, order < 2);
      } else {
        star.fitGrid(end, true);
      }
      Corrections.requireMemory(star, order);
    }
    return star;
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    int order = names.stream().mapToInt(names()::indexOf).max().orElse(0);
    StarSupport.requireSpinHalfRoot(names, model);
    return SolverChecks.run(this, names, model, () -> solve(names, order, model, options));
  }

  private Result solve(List<String> names, int order, Model model, Options options) {
    long started = System.nanoTime();
    Vertex star = fitted(model, options, order);
    TreeSet<WindowPosition> outputs = new TreeSet<>();
    Arrays.stream(model.times()).forEach(time -> outputs.add(star.grid().position(time)));
    outputs.remove(WindowPosition.START);
    RootPhase rootPhase = new RootPhase(star);
    Map<WindowPosition, StarSeries> series = new HashMap<>();
    List<NearZero> nearZeros = new ArrayList<>();
    if (!outputs.isEmpty()) {

      nearZeros.addAll(expand(star, rootPhase, outputs, order, series));
      rootPhase.tighten();
    }
    String root = model.system().root().name();
    rootPhase
        .nearest()
        .filter(link -> link.nearest() < FirstPass.NEAR_ZERO)
        .ifPresent(
            link -> nearZeros.add(new NearZero(root, 0, link.nearestTime(), link.nearest(), 1)));
    nearZeros.sort(Comparator.comparingDouble(NearZero::magnitude).thenComparing(NearZero::spin));

    Map<WindowPosition, Double> phases = rootPhase.phases();
    double seconds = Rows.secondsSince(started);
    List<Row> rows =
        Rows.byTime(
            model,
            names,
            (time, name) -> {
              WindowPosition position = star.grid().position(time);
              Row row =
                  series
                      .getOrDefault(position, StarSeries.START)
                      .row(
                          time,
                          name,
                          names().indexOf(name),
                          phases.getOrDefault(position, 0.0),
                          options.epsilon());
              return row.withCost(seconds, row.messageSize());
            });
    return Result.of(model, options, rows, Rows.solvers(names, name -> "the star's hierarchy"))
        .withNearZeros(nearZeros)
        .withWarnings(StarWarnings.of(star, rootPhase, series.values(), rows));
  }

  /** Fills in the series at each output, and returns the leaves that come near zero. */
  private static List<NearZero> expand(
      Vertex star,
      RootPhase rootPhase,
      Set<WindowPosition> outputs,
      int order,
      Map<WindowPosition, StarSeries> series) {
    List<NearZero> nearZeros = List.of();
    for (List<WindowPosition> batch :
        MeanFields.batches(star, rootPhase.withExtraTimes(List.copyOf(outputs)))) {
      FirstPass sums = star.firstPass(batch, outputs::contains);
      nearZeros = sums.nearZeros();
      List<MeanField> means =
          rootPhase.extend(batch, sums, outputs::contains).stream()
              .filter(mean -> outputs.contains(mean.position()))
              .toList();
      List<CorrectionTerms> terms = Corrections.of(star, means, order);
      for (int k = 0; k < means.size(); k++) {
        series.put(means.get(k).position(), StarSeries.of(means.get(k), terms.get(k)));
      }
    }
    return nearZeros;
  }
}
