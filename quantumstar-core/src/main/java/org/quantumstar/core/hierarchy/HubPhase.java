package org.quantumstar.core.hierarchy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.bath.MeanSums;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.Moment;
import org.quantumstar.core.internal.time.Stop;
import org.quantumstar.core.internal.weak.ReturnPath;
import org.quantumstar.core.internal.weak.ReturnPath.Point;

/**
 * Keeps the hub's phase continuous in the final time T.
 *
 * <p>The hub's amplitude f(t; T) depends on T through B_eff as well, and a {@link ReturnPath}
 * follows it in t alone. So the window is covered by a chain of final times, guides where there are
 * no outputs, and each path is joined to the one before at that one's end. A link is sure if the
 * two paths differ there by much less than the later one then keeps away from zero. One that is not
 * is halved, for as long as that is cheap.
 */
final class HubPhase {
  private static final int MOST_GUIDES = 48;
  private static final int MOST_ROUNDS = 10;

  /** The spins times panels that halving may cost. */
  private static final double BUDGET = 3e5;

  /** This close to zero, an amplitude's phase is not promised to be continuous. */
  private static final double THROUGH_ZERO = 0.01;

  private static final Point ORIGIN = new Point(0, Complex.ZERO, 1);

  /** What is kept of a path. */
  record Link(Moment from, Point mark, Point end, double nearest, double nearestTime, int parts) {}

  private final Star star;
  private final TreeMap<Moment, Link> links = new TreeMap<>();
  private final NavigableSet<Moment> chain = new TreeSet<>(Set.of(Moment.START));
  private final Set<Moment> unsplittable = new HashSet<>();

  HubPhase(Star star) {
    this.star = star;
  }

  /** Returns rising outputs with guides between those that are far apart. */
  List<Moment> withGuides(List<Moment> outputs) {
    Grid grid = star.grid();
    double spacing = Math.max(0.5, position(outputs.get(outputs.size() - 1)) / MOST_GUIDES);
    Set<Moment> all = new TreeSet<>(outputs);
    Moment before = Moment.START;
    for (Moment output : outputs) {
      double steps = Math.ceil((position(output) - position(before)) / spacing - 1e-9);
      for (int k = 1; k < steps; k++) {
        all.add(grid.between(before, output, k / steps));
      }
      before = output;
    }
    return List.copyOf(all);
  }

  private double position(Moment moment) {
    Stop stop = star.grid().locate(moment);
    return stop.panel() + stop.fraction();
  }

  /** Solves the hub for a batch of moments, and links each to the chain. */
  List<MeanField> extend(List<Moment> batch, MeanSums sums, Predicate<Moment> isOutput) {
    List<MeanField> solved =
        MeanField.solve(
            star,
            batch,
            sums,
            isOutput,
            (tame, moment) ->
                Collections.max(List.of(tame, Objects.requireNonNull(chain.lower(moment)))));
    for (MeanField one : solved) {
      ReturnPath path = one.path();
      int parts = Arrays.stream(path.parts()).sum();
      links.put(
          one.moment(),
          new Link(one.mark(), path.mark(), path.end(), path.nearest(), path.nearestTime(), parts));
      if (!one.isWild()) {
        chain.add(one.moment());
      }
    }
    return solved;
  }

  /** Halves the links that are not sure. */
  void tighten() {
    double spent = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Map<Moment, Moment> middles = new HashMap<>();
      for (Moment end : doubtful()) {
        Link link = link(end);
        if (!unsplittable.contains(end)) {
          middles.put(end, star.grid().between(link.from, end, 0.5));
          spent += 8.0 * link.parts + star.bath.distinct() * position(end) / 25;
        }
      }
      spent += (double) star.bath.distinct() * star.grid().size();
      if (middles.isEmpty() || spent > BUDGET) {
        return;
      }
      Set<Moment> moments = new TreeSet<>(middles.keySet());
      moments.addAll(middles.values());
      moments.remove(Moment.START);
      for (List<Moment> batch : MeanField.batches(star, List.copyOf(moments))) {
        extend(batch, MeanField.sums(star, batch, moment -> false), moment -> false);
      }
      middles.forEach(
          (end, middle) -> {
            if (!chain.contains(middle)) {
              unsplittable.add(end);
            }
          });
    }
  }

  private List<Moment> doubtful() {
    List<Moment> ends = new ArrayList<>();
    double laterGap = 0;
    for (Moment end : chain.tailSet(Moment.START, false).descendingSet()) {
      Link link = link(end);
      Point before = end(link.from);
      double angle = link.mark.log().getImaginary() - before.log().getImaginary();
      double gap =
          Math.hypot(
              link.mark.modulus() * Math.cos(angle) - before.modulus(),
              link.mark.modulus() * Math.sin(angle));
      if (Math.max(gap, laterGap) > Math.max(1e-6, link.nearest / 2)) {
        ends.add(end);
      }
      laterGap = gap;
    }
    return ends;
  }

  private Link link(Moment end) {
    return Objects.requireNonNull(links.get(end));
  }

  private Point end(Moment moment) {
    return moment.equals(Moment.START) ? ORIGIN : link(moment).end;
  }

  /** Returns the hub's continuous phase at each moment that was solved. */
  Map<Moment, Double> phases() {
    Map<Moment, Double> phases = new HashMap<>();
    links.forEach(
        (moment, link) -> {
          double jump = phases.getOrDefault(link.from, 0.0) - link.mark.log().getImaginary();
          double turns = Math.rint(jump / (2 * Math.PI));
          phases.put(moment, link.end.log().getImaginary() + 2 * Math.PI * turns);
        });
    return phases;
  }

  /** Returns the first time at which the phase may have slipped although no zero was met. */
  Optional<Double> firstDoubt() {
    return doubtful().stream()
        .filter(end -> !unsplittable.contains(end) && link(end).nearest > THROUGH_ZERO)
        .map(end -> link(end).nearestTime)
        .min(Double::compare);
  }

  /** Returns the link on which the hub comes nearest to zero. */
  Optional<Link> nearest() {
    return chain.tailSet(Moment.START, false).stream()
        .map(this::link)
        .min((one, other) -> Double.compare(one.nearest, other.nearest));
  }
}
