package org.quantumstar.bench.plot;

import java.awt.geom.Point2D;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.model.BondValues;
import org.quantumstar.core.model.GridShape;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;

/** The part of a model's graph that a figure has room for, and where its spins lie in the plane. */
final class DrawnGraph {
  /** The most spins that are drawn where the model gives their places, and where a layout must. */
  private static final int MOST_PLACED = 1600;

  private static final int MOST_LAID_OUT = 500;

  /** The weakest pairs past this number are left out. */
  private static final int MOST_EDGES = 5000;

  /** The spins are chosen among so many first ones, so that a huge bath costs nothing. */
  private static final int MOST_READ = 100_000;

  /** Where in the window a coupling's strength is looked at. A drive may vanish at round times. */
  private static final double[] MOMENTS = {0.09, 0.31, 0.53, 0.71, 0.97};

  /** A third axis is drawn slanted, and the further ones less so. */
  private static final Point2D DEPTH = new Point2D.Double(0.37, -0.26);

  /**
   * Two coupled spins, by their places among the {@link #spins}.
   *
   * @param strength the size of K, summed over the pair's bonds
   * @param wraps whether it joins the two sides of a periodic grid
   */
  record Edge(int first, int second, double strength, boolean wraps) {}

  /** The root is the first. */
  final List<Site> spins;

  final List<Point2D> places;

  /** The weakest first. */
  final List<Edge> edges;

  /** Says what is drawn, and how it was placed. */
  final String caption;

  private final Model model;
  private final @Nullable GridShape grid;

  DrawnGraph(Model model) {
    this.model = model;
    List<Site> first = model.system().sites().limit(MOST_READ).toList();
    boolean hasPositions = first.stream().allMatch(site -> model.position(site).isPresent());
    grid =
        model
            .grid()
            .filter(
                shape ->
                    !hasPositions
                        && first.stream().allMatch(site -> site.name().equals(shape.entry())))
            .orElse(null);
    spins = hasPositions || grid != null ? nearRoot(first) : fewBondsFromRoot(first);
    List<Edge> all = edges(spins);
    edges = all.subList(Math.max(0, all.size() - MOST_EDGES), all.size());
    places =
        hasPositions || grid != null
            ? projected(spins.stream().map(this::coordinates).toList())
            : StressLayout.of(neighbours(spins.size(), all));
    caption =
        (spins.size() < model.spinCount() ? spins.size() + " spins near the root" : "All spins")
            + (hasPositions
                ? ", at their positions"
                : grid != null ? ", on their grid" : ", placed by their bonds")
            + (edges.size() < all.size()
                ? "; the " + MOST_EDGES + " strongest of their " + all.size() + " bonds"
                : "");
  }

  private double[] coordinates(Site site) {
    return grid == null
        ? model.position(site).orElseThrow().toArray()
        : Arrays.stream(grid.place(site.index())).asDoubleStream().toArray();
  }

  /** Takes a ball of positions, or a cube of a grid. */
  private List<Site> nearRoot(List<Site> all) {
    double[] root = coordinates(all.get(0));
    Map<Site, Double> distances = new HashMap<>();
    all.forEach(
        site ->
            distances.put(
                site,
                grid == null
                    ? MathArrays.distance(root, coordinates(site))
                    : MathArrays.distanceInf(root, coordinates(site))));
    return all.stream()
        .sorted(Comparator.comparingDouble(site -> distances.getOrDefault(site, 0.0)))
        .limit(MOST_PLACED)
        .toList();
  }

  private List<Site> fewBondsFromRoot(List<Site> all) {
    if (all.size() <= MOST_LAID_OUT) {
      return all;
    }
    List<List<Integer>> neighbours = neighbours(all.size(), edges(all));
    Set<Integer> found = new LinkedHashSet<>(List.of(0));
    for (Deque<Integer> open = new ArrayDeque<>(found);
        !open.isEmpty() && found.size() < MOST_LAID_OUT; ) {
      neighbours.get(open.remove()).stream().filter(found::add).forEach(open::add);
    }
    return found.stream().limit(MOST_LAID_OUT).map(all::get).toList();
  }

  private List<Edge> edges(List<Site> among) {
    Map<Site, Integer> numbers = new HashMap<>();
    among.forEach(site -> numbers.put(site, numbers.size()));
    Map<List<Integer>, Double> strengths = new LinkedHashMap<>();
    for (Site site : among) {
      site.parent()
          .map(numbers::get)
          .ifPresent(
              parent ->
                  add(
                      parent,
                      numbers.getOrDefault(site, 0),
                      site.values(),
                      site.hasDrivenCoupling(),
                      strengths));
    }
    model
        .system()
        .furtherBonds()
        .forEach(
            bond -> {
              Integer first = numbers.get(bond.first());
              Integer second = numbers.get(bond.second());
              if (first != null && second != null) {
                add(first, second, bond.values(), bond.isDriven(), strengths);
              }
            });
    return strengths.entrySet().stream()
        .map(
            pair -> {
              int first = pair.getKey().get(0);
              int second = pair.getKey().get(1);
              boolean wraps = grid != null && wraps(grid, among.get(first), among.get(second));
              return new Edge(first, second, pair.getValue(), wraps);
            })
        .sorted(Comparator.comparingDouble(Edge::strength))
        .toList();
  }

  private static boolean wraps(GridShape shape, Site one, Site other) {
    int[] from = shape.place(one.index());
    int[] to = shape.place(other.index());
    int apart = MathArrays.distance1(from, to);
    return from.length > 1
        && apart > 1
        && IntStream.range(0, from.length)
            .anyMatch(
                axis ->
                    Math.abs(from[axis] - to[axis]) == apart
                        && apart == shape.sizes().get(axis) - 1);
  }

  private void add(
      int first,
      int second,
      BondValues values,
      boolean isDriven,
      Map<List<Integer>, Double> strengths) {
    double[] coupling = new double[9];
    double strength = 0;
    for (double moment : MOMENTS) {
      values.coupling(moment * model.end(), coupling);
      strength = Math.max(strength, MathArrays.safeNorm(coupling));
    }
    if (strength > 0 || isDriven) {
      strengths.merge(
          List.of(Math.min(first, second), Math.max(first, second)), strength, Double::sum);
    }
  }

  private static List<List<Integer>> neighbours(int spins, List<Edge> edges) {
    List<List<Integer>> neighbours =
        Stream.<List<Integer>>generate(ArrayList::new).limit(spins).toList();
    for (Edge edge : edges) {
      neighbours.get(edge.first).add(edge.second);
      neighbours.get(edge.second).add(edge.first);
    }
    return neighbours;
  }

  /**
   * A grid's last axis runs to the right and the one before it down, as in a map; or x to the right
   * and y up. A ring is a circle.
   */
  private List<Point2D> projected(List<double[]> points) {
    int axes = points.get(0).length;
    if (grid != null && axes == 1) {
      double turn = 2 * Math.PI / Math.min(grid.sizes().get(0), 1.05 * MOST_PLACED);
      return points.stream()
          .<Point2D>map(at -> new Point2D.Double(Math.sin(turn * at[0]), -Math.cos(turn * at[0])))
          .toList();
    }
    return points.stream()
        .<Point2D>map(
            at -> {
              double x = grid == null ? at[0] : at[axes - 1];
              double y = grid == null ? -at[1] : at[axes - 2];
              for (int more = 1; more <= axes - 2; more++) {
                double depth = grid == null ? at[2] : at[axes - 2 - more];
                x += depth * DEPTH.getX() / more / more;
                y += depth * DEPTH.getY() / more;
              }
              return new Point2D.Double(x, y);
            })
        .toList();
  }
}
