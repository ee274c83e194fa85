package org.quantumstar.trees.internal.covariance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.internal.closed.Readout;
import org.quantumstar.core.internal.graph.BondGraph;
import org.quantumstar.core.internal.graph.LoopRange;
import org.quantumstar.core.internal.graph.SpinGraph;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;

/**
 * Reads spins of a graph at the levels L0 and G1. Each connected component that has such a spin is
 * solved by itself.
 *
 * <p>A spin's correlators follow from the linear map that takes its initial state to its later one.
 * That map is found by six more solutions, in which the spin starts along ±x, ±y and ±z.
 */
public final class GraphReadings {
  /**
   * The most spins whose correlators are computed in one call, since each takes six passes of its
   * own.
   */
  private static final int MOST_WITH_CORRELATORS = 100;

  /** The bytes of a spin's value and its readings at one time. */
  private static final double ROW_BYTES = 900;

  /** The bytes of a spin in a {@link SpinGraph}. */
  private static final double SPIN_BYTES = 300;

  /** The work of setting up a pass, for each spin and each end of a bond. */
  private static final double SETUP = 1e4;

  /** The passes of a typical search for the range take this many times the work of the first. */
  private static final double SEARCH = 3;

  /** The angle past which a pass takes tens of seconds even on a few spins. */
  private static final double LONG_WINDOW = 1e4;

  private static final List<String> LEVELS = Diagnosis.LEVELS.subList(0, 2);

  private final List<String> names;
  private final Model model;
  private final Options options;

  /** Prepares the readings of some of the {@link #levels}. */
  public GraphReadings(List<String> names, Model model, Options options) {
    this.names = names;
    this.model = model;
    this.options = options;
  }

  /** Returns the levels' names, in order. */
  public static List<String> levels() {
    return LEVELS;
  }

  /** Returns the cost of reading a model's root, or why it does not fit in memory. */
  public static Support support(Model model, Options options) {
    Optional<String> tooMany =
        Heap.shortage(
            "a graph of %.0f spins".formatted(model.spinCount()),
            Heap.log2(SPIN_BYTES * model.spinCount()));
    if (tooMany.isEmpty() && !model.system().features().contains(Feature.LOOPS)) {
      tooMany =
          PassCost.ofTree(model.spinCount()).shortage(1, CovariancePass.tolerance(model, options));
    }
    if (tooMany.isPresent()) {
      return Support.refused(tooMany.get());
    }
    SpinGraph graph = SpinGraph.of(model);
    ConnectedSpins component = new ConnectedSpins(graph, components(graph).get(0));
    BondGraph<?> bonds = component.bonds();
    int range = RangeSearch.firstRange(bonds, options);
    PassCost pass = PassCost.of(bonds, range);
    boolean searches =
        LoopRange.of(options).isEmpty() && pass.slots() < pass.spins() * pass.spins();
    double passes = (searches ? SEARCH : 1) * (options.correlators().isEmpty() ? 1 : 7);
    double work =
        passes
            * (SETUP * (pass.spins() + pass.ends())
                + PassCost.evaluations(model, options, component) * pass.perEvaluation());
    return pass.shortage(range, CovariancePass.tolerance(model, options))
        .map(Support::refused)
        .orElseGet(
            () ->
                Support.at(work)
                    .withCheck(
                        () ->
                            SolverChecks.withinPanelLimit(
                                model,
                                () -> {
                                  CovariancePass.allow(model, component);
                                  return work;
                                })));
  }

  /** Returns the spins of each component in rising order. The root's comes first. */
  private static List<int[]> components(SpinGraph graph) {
    List<int[]> components = graph.bonds().components();
    components.forEach(Arrays::sort);
    return components;
  }

  /** Returns the readings of each of some spins: by time, and then by name. */
  public List<List<Reading>> of(List<Site> spins) {
    requireRoom(spins.size());
    SpinGraph graph = SpinGraph.of(model);
    Set<Integer> wanted = spins.stream().map(graph::number).collect(Collectors.toSet());
    Map<Integer, List<Reading>> readings = new HashMap<>();
    for (int[] members : components(graph)) {
      int[] read =
          IntStream.range(0, members.length).filter(k -> wanted.contains(members[k])).toArray();
      if (read.length > 0) {
        ConnectedSpins component = new ConnectedSpins(graph, members);
        CovariancePass.allow(model, component);
        noticeLongWindow(component);
        RangeSearch search = new RangeSearch(model, options, component);
        double[] means = component.initialMeans();
        RangeSearch.Solution solution = search.solve(means, read);
        for (int k = 0; k < read.length; k++) {
          Vector3D bloch =
              new Vector3D(Arrays.copyOfRange(means, 3 * read[k], 3 * read[k] + 3))
                  .scalarMultiply(2);
          readings.put(
              members[read[k]], rows(solution, k, bloch, alongAxes(search, means, read[k])));
        }
      }
    }
    return spins.stream()
        .map(spin -> Objects.requireNonNull(readings.get(graph.number(spin))))
        .toList();
  }

  private void noticeLongWindow(ConnectedSpins component) {
    double angle = component.frames().angle(model);
    double lifetimes = component.damping().fastest() * model.end();
    if (Math.max(angle, lifetimes) > LONG_WINDOW) {
      String cause =
          angle >= lifetimes
              ? "turns through about %d radians, and each takes a step or more; shorten the window, or keep only the secular couplings"
                  .formatted(Math.round(angle))
              : "relaxes about %d times over, and each takes a step; shorten the window, or lower the largest rate"
                  .formatted(Math.round(lifetimes));
      options
          .progress()
          .notice("%s will be slow: a spin %s".formatted(String.join(", ", names), cause));
    }
  }

  private void requireRoom(int spins) {
    String who = String.join(", ", names);
    if (!options.correlators().isEmpty() && spins > MOST_WITH_CORRELATORS) {
      throw SolverChecks.refusal(
          who,
          "on a graph, each spin's correlators take six passes of their own, so at most %s spins can be read with them, not %s"
              .formatted(MOST_WITH_CORRELATORS, spins));
    }
    int times = model.times().length;
    Heap.shortage(
            "the readings of %s spins at %s times".formatted(spins, times),
            Heap.log2(ROW_BYTES * spins * times))
        .ifPresent(
            reason -> {
              throw SolverChecks.refusal(who, reason);
            });
  }

  /**
   * Returns a spin's solutions from the states +x, −x, +y, −y, +z and −z, if correlators are
   * wanted.
   */
  private List<RangeSearch.Solution> alongAxes(RangeSearch search, double[] means, int spin) {
    List<RangeSearch.Solution> solutions = new ArrayList<>();
    for (int k = 0; k < 6 && !options.correlators().isEmpty(); k++) {
      double[] changed = means.clone();
      Arrays.fill(changed, 3 * spin, 3 * spin + 3, 0);
      changed[3 * spin + k / 2] = k % 2 == 0 ? 0.5 : -0.5;
      solutions.add(search.solve(changed, new int[] {spin}));
    }
    return solutions;
  }

  private List<Reading> rows(
      RangeSearch.Solution solution,
      int place,
      Vector3D bloch,
      List<RangeSearch.Solution> alongAxes) {
    double[] times = model.times();
    Map<String, Object> details =
        Map.of("range", solution.range() == LoopRange.ALL ? "all" : solution.range());
    List<Reading> rows = new ArrayList<>();
    for (int time = 0; time < times.length; time++) {
      List<SpinValue> fromAxes = new ArrayList<>();
      for (RangeSearch.Solution other : alongAxes) {
        fromAxes.add(other.values().get(time).get(0));
      }
      for (String name : names) {
        rows.add(
            reading(times[time], name, solution.values().get(time).get(place), bloch, fromAxes)
                .withDetails(details)
                .withCost(0, solution.numbers()));
      }
    }
    return rows;
  }

  private Reading reading(
      double time, String name, SpinValue value, Vector3D bloch, List<SpinValue> fromAxes) {
    int level = LEVELS.indexOf(name);
    List<Vector3D> evolution = new ArrayList<>(List.of(value.at(level).scalarMultiply(2)));
    double columnError = 0;
    for (int k = 0; k < fromAxes.size(); k += 2) {
      evolution.add(fromAxes.get(k).at(level).subtract(fromAxes.get(k + 1).at(level)));
      columnError =
          Math.hypot(columnError, fromAxes.get(k).error(level) + fromAxes.get(k + 1).error(level));
    }
    // A correlator takes a quarter of each column, with weights whose squares add up to at most 2.
    double error =
        Math.max(value.error(level), value.error(level) / 2 + Math.sqrt(2) * columnError / 4);
    return new Readout(bloch, options).reading(time, name, evolution, error);
  }
}
