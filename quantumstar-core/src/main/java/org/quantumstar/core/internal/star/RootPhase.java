package org.quantumstar.core.internal.star;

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
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.bath.EarliestDips;
import org.quantumstar.core.internal.bath.FirstPass;
import org.quantumstar.core.internal.open.MeanField;
import org.quantumstar.core.internal.spin.ReturnPath;
import org.quantumstar.core.internal.spin.ReturnPath.Point;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.GridPoint;
import org.quantumstar.core.internal.time.WindowPosition;
import org.quantumstar.core.internal.vertex.Vertex;

/**
 * Keeps the root's phase continuous in the final time T.
 *
 * <p>The root's amplitude f(t; T) depends on T through B_eff as well, and a {@link ReturnPath}
 * follows it in t alone. So the window is covered by a chain of final times, with extra ones where
 * there are no outputs. Each path is joined to the one before at that one's end. The two paths
 * agree there up to whole turns, which appear when a zero of f crosses the path as T grows. A link
 * whose branch is ambiguous is halved, for as long as that is cheap.
 */
public final class RootPhase {
  /** The fewest final times into which a long window is cut. A cheap model gets more. */
  private static final int EXTRA_TIMES = 32;

  private static final int MOST_ROUNDS = 14;

  /** The spins times panels that halving may cost. */
  private static final double MOST_WORK = 3e5;

  /** The change in log f that one link may have. */
  private static final double SMALL_CHANGE = 0.8;

  private static final Point ORIGIN = new Point(0, Complex.ZERO, 1);

  /**
   * What is kept of a path.
   *
   * @param drift near a leaf's pole, a bound on how far the phase can drift from the last path's
   */
  public record Link(
      WindowPosition from,
      Point mark,
      Point end,
      double nearest,
      double nearestTime,
      int parts,
      double drift) {}

  private final Vertex star;
  private final EarliestDips leafDips = new EarliestDips();
  private final TreeMap<WindowPosition, Link> links = new TreeMap<>();
  private final NavigableSet<WindowPosition> linked = new TreeSet<>(Set.of(WindowPosition.START));
  private final Map<WindowPosition, WindowPosition> otherHalf = new HashMap<>();
  private final Set<WindowPosition> unsplittable = new HashSet<>();

  public RootPhase(Vertex star) {
    this.star = star;
  }

  /** Returns rising outputs with extra final times between those that are far apart. */
  public List<WindowPosition> withExtraTimes(List<WindowPosition> outputs) {
    Grid grid = star.grid();
    double panels = panelsUpTo(outputs.get(outputs.size() - 1));
    double affordable = MOST_WORK / 8 / cost(star.ownField().work(), panels);
    double spacing =
        panels / Math.max(Math.min(EXTRA_TIMES, 2 * panels), Math.min(affordable, 8 * panels));
    Set<WindowPosition> all = new TreeSet<>(outputs);
    WindowPosition before = WindowPosition.START;
    for (WindowPosition output : outputs) {
      double steps = Math.ceil((panelsUpTo(output) - panelsUpTo(before)) / spacing - 1e-9);
      for (int k = 1; k < steps; k++) {
        all.add(grid.between(before, output, k / steps));
      }
      before = output;
    }
    return List.copyOf(all);
  }

  /** Returns the cost of one more final time, in spins times panels. */
  private double cost(double rootPanels, double leafPanels) {
    return 4 * rootPanels + (double) star.bath.distinct() * leafPanels / 50;
  }

  private double panelsUpTo(WindowPosition position) {
    GridPoint point = star.grid().locate(position);
    return point.panel() + point.fraction();
  }

  /** Solves the root for a batch of positions, and links each to the chain. */
  public List<MeanField> extend(
      List<WindowPosition> batch, FirstPass sums, Predicate<WindowPosition> isOutput) {
    leafDips.merge(sums.dips());
    List<MeanField> solved =
        MeanFields.solve(
            star,
            batch,
            sums,
            isOutput,
            (lastRegular, position) ->
                Collections.max(
                    List.of(lastRegular, Objects.requireNonNull(linked.lower(position)))));
    Map<WindowPosition, MeanField> byPosition = new HashMap<>();
    for (MeanField one : solved) {
      byPosition.put(one.position(), one);
      MeanField last = byPosition.getOrDefault(one.mark(), one);
      boolean nearPole = one.leaves().pole() + last.leaves().pole() > 0;
      double drift = nearPole ? one.field().distanceTo(last.field()) : 0;
      ReturnPath path = one.path();
      int parts = Arrays.stream(path.parts()).sum();
      links.put(
          one.position(),
          new Link(
              one.mark(),
              path.mark(),
              path.end(),
              path.nearest(),
              path.nearestTime(),
              parts,
              drift));
      if (!one.nearPole()) {
        linked.add(one.position());
      }
    }
    return solved;
  }

  /** Halves the links whose branch is ambiguous. */
  public void tighten() {
    double spent = 0;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Map<WindowPosition, WindowPosition> middles = new HashMap<>();
      Set<WindowPosition> positions = new TreeSet<>();
      for (WindowPosition end : ambiguousLinks()) {
        Link link = link(end);
        if (!unsplittable.contains(end)) {
          middles.put(end, star.grid().between(link.from, end, 0.5));
          positions.add(link.from);
          spent += 3 * cost(link.parts, panelsUpTo(end));
        }
      }
      spent += (double) star.bath.distinct() * star.grid().size();
      if (middles.isEmpty() || spent > MOST_WORK) {
        return;
      }
      positions.addAll(middles.keySet());
      positions.addAll(middles.values());
      positions.remove(WindowPosition.START);
      for (List<WindowPosition> batch : MeanFields.batches(star, List.copyOf(positions))) {
        extend(batch, star.firstPass(batch, position -> false), position -> false);
      }
      middles.forEach(
          (end, middle) -> {
            if (middle.compareTo(WindowPosition.START) > 0 && linked.contains(middle)) {
              otherHalf.put(middle, end);
              otherHalf.put(end, middle);
            } else {
              unsplittable.add(end);
            }
          });
    }
  }

  /**
   * Returns the ends of the links whose branch is ambiguous. How much the paths differ at a link's
   * start, and at the next one's, tells how much f changes with T there. That must be little, and
   * less than the depth of a dip that the link passes. A whole turn must stay in one half of a
   * link, or it may be a drift.
   */
  private List<WindowPosition> ambiguousLinks() {
    List<WindowPosition> ends = new ArrayList<>();
    double later = 0;
    for (WindowPosition end : linked.tailSet(WindowPosition.START, false).descendingSet()) {
      Link link = link(end);
      Point before = end(link.from);
      double angle = angle(end);
      double change =
          Math.hypot(
              Math.log(link.mark.modulus() / before.modulus()),
              Math.IEEEremainder(angle, 2 * Math.PI));
      double gap = Math.min(1, change) * Math.max(link.mark.modulus(), before.modulus());
      boolean dips = link.nearest < 0.9 * Math.min(link.mark.modulus(), link.end.modulus());
      WindowPosition half = otherHalf.get(end);
      boolean turns =
          Math.abs(angle) > Math.PI && (half == null || Math.abs(angle(half)) > SMALL_CHANGE);
      boolean slips = dips && Math.max(gap, later) > 1e-6 + link.nearest / 2;
      boolean fast = link.drift > Math.PI || change > SMALL_CHANGE;
      if (turns || slips || fast || unsplittable.contains(end)) {
        ends.add(end);
      }
      later = gap;
    }
    return ends;
  }

  /**
   * Returns by how much the phase of a link's path differs from the last one's, where they join.
   */
  private double angle(WindowPosition end) {
    Link link = link(end);
    return link.mark.log().getImaginary() - end(link.from).log().getImaginary();
  }

  private Link link(WindowPosition end) {
    return Objects.requireNonNull(links.get(end));
  }

  private Point end(WindowPosition position) {
    return position.equals(WindowPosition.START) ? ORIGIN : link(position).end;
  }

  /** Returns the root's continuous phase at each position that was solved. */
  public Map<WindowPosition, Double> phases() {
    Map<WindowPosition, Double> phases = new HashMap<>();
    links.forEach(
        (position, link) -> {
          double jump = phases.getOrDefault(link.from, 0.0) - link.mark.log().getImaginary();
          double turns = Math.rint(jump / (2 * Math.PI));
          phases.put(position, link.end.log().getImaginary() + 2 * Math.PI * turns);
        });
    return phases;
  }

  /**
   * Returns the time after which the phase may have slipped.
   *
   * @param threshold the modulus below which a weak amplitude may pass zero on the wrong side
   */
  Optional<Double> firstAmbiguity(double threshold) {
    return Stream.of(
            ambiguousLinks().stream().map(end -> end(link(end).from).time()),
            linked.tailSet(WindowPosition.START, false).stream()
                .map(this::link)

                // An amplitude that is still falling at a link's end has its dip in a later link.
                .filter(link -> link.nearest < Math.min(threshold, 0.999 * link.end.modulus()))
                .map(Link::nearestTime),
            leafDips.firstBelow(threshold).stream())
        .flatMap(times -> times)
        .min(Double::compare);
  }

  /** Returns the link on which the root comes nearest to zero. */
  public Optional<Link> nearest() {
    return linked.tailSet(WindowPosition.START, false).stream()
        .map(this::link)
        .min((one, other) -> Double.compare(one.nearest, other.nearest));
  }
}
