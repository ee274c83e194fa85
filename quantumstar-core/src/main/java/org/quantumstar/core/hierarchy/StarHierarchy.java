package org.quantumstar.core.hierarchy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.bath.MeanSums;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.time.Moment;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.NearZero;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;

/**
 * The 1/d hierarchy for a star: {@code l0}, {@code g1} and {@code g2}, each of which includes those
 * before it.
 *
 * <pre>{@code
 * Result result = new StarHierarchy().solve(List.of("g1"), model, Options.defaults());
 * }</pre>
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
  public Support support(String name, Model model, Options options) {
    return Star.support(model);
  }

  @Override
  public Result solve(List<String> names, Model model, Options options) {
    int order = names.stream().mapToInt(this::order).max().orElse(0);
    requireStar(String.join(", ", names), model);
    return Star.withinLimits(model, () -> solve(names, order, model, options));
  }

  private int order(String name) {
    if (!names().contains(name)) {
      throw new IllegalArgumentException(
          "the hierarchy has the levels l0, g1 and g2, but no " + Words.quote(name));
    }
    return names().indexOf(name);
  }

  static void requireStar(String who, Model model) {
    Support support = Star.support(model);
    if (!support.isSupported()) {
      throw new UnsupportedModelException(who + " cannot do this model: " + support.reason());
    }
  }

  private Result solve(List<String> names, int order, Model model, Options options) {
    long started = System.nanoTime();
    Star star = new Star(model, options);
    TreeSet<Moment> outputs = new TreeSet<>();
    Arrays.stream(model.times()).forEach(time -> outputs.add(star.grid().moment(time)));
    outputs.remove(Moment.START);
    HubPhase hub = new HubPhase(star);
    Map<Moment, Expansion> expansions = new HashMap<>();
    List<NearZero> nearZeros = new ArrayList<>();
    if (!outputs.isEmpty()) {
      star.fitGrid(outputs.last());
      nearZeros.addAll(expand(star, hub, outputs, order, expansions));
      hub.tighten();
    }
    String root = Recipe.of(model).root().entry().name();
    hub.nearest()
        .filter(link -> link.nearest() < MeanSums.NEAR_ZERO)
        .ifPresent(
            link -> nearZeros.add(new NearZero(root, 0, link.nearestTime(), link.nearest(), 1)));
    nearZeros.sort(Comparator.comparingDouble(NearZero::magnitude).thenComparing(NearZero::spin));

    Map<Moment, Double> phases = hub.phases();
    double seconds = (double) (System.nanoTime() - started) / 1e9;
    List<Row> rows = new ArrayList<>();
    for (double time : model.times()) {
      Moment moment = star.grid().moment(time);
      Expansion expansion = expansions.getOrDefault(moment, Expansion.START);
      for (String name : names) {
        Row row =
            expansion.row(
                time, name, order(name), phases.getOrDefault(moment, 0.0), options.epsilon());
        rows.add(row.withCost(seconds, row.messageSize()));
      }
    }
    Map<String, String> solvers = new LinkedHashMap<>();
    names.forEach(name -> solvers.put(name, "the star's hierarchy"));
    return Result.of(model, options, rows, solvers)
        .withNearZeros(nearZeros)
        .withWarnings(Warnings.of(star, hub, nearZeros, expansions.values(), rows));
  }

  /** Fills in the series at each output, and returns the leaves that come near zero. */
  private static List<NearZero> expand(
      Star star, HubPhase hub, Set<Moment> outputs, int order, Map<Moment, Expansion> expansions) {
    List<NearZero> nearZeros = List.of();
    for (List<Moment> batch : MeanField.batches(star, hub.withGuides(List.copyOf(outputs)))) {
      MeanSums sums = MeanField.sums(star, batch, outputs::contains);
      nearZeros = sums.nearZeros();
      List<MeanField> means =
          hub.extend(batch, sums, outputs::contains).stream()
              .filter(mean -> outputs.contains(mean.moment()))
              .toList();
      List<Terms> terms = Corrections.of(star, means, order);
      for (int k = 0; k < means.size(); k++) {
        expansions.put(means.get(k).moment(), Expansion.of(means.get(k), terms.get(k)));
      }
    }
    return nearZeros;
  }
}
