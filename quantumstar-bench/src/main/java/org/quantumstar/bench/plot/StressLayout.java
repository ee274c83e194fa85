package org.quantumstar.bench.plot;

import java.awt.geom.Point2D;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Places the nodes of a graph in a plane, so that their distances are near those along its edges.
 * It lowers the stress Σ (|xᵢ − xⱼ| − dᵢⱼ)²/dᵢⱼ² node by node. Time and memory are quadratic in the
 * nodes.
 */
final class StressLayout {
  private static final int SWEEPS = 150;

  private StressLayout() {}

  /**
   * Returns each node's place, given its neighbours. The same graph always gets the same places.
   */
  static List<Point2D> of(List<List<Integer>> neighbours) {
    int nodes = neighbours.size();
    int[][] distances = distances(neighbours);
    int diameter = Arrays.stream(distances).flatMapToInt(Arrays::stream).max().orElse(0);
    double[] x = new double[nodes];
    double[] y = new double[nodes];
    Arrays.setAll(x, k -> Math.cos(2 * Math.PI * k / nodes));
    Arrays.setAll(y, k -> Math.sin(2 * Math.PI * k / nodes));
    // Where most pairs are coupled, distances say little, and the circle shows every edge.
    boolean isDense =
        diameter <= 2 && neighbours.stream().mapToInt(List::size).sum() > nodes * (nodes - 1) / 2;
    if (!isDense) {
      start(distances, x, y);
      for (int sweep = 0; sweep < SWEEPS; sweep++) {
        for (int node = 0; node < nodes; node++) {
          move(node, distances[node], x, y);
        }
      }
    }
    return IntStream.range(0, nodes)
        .<Point2D>mapToObj(k -> new Point2D.Double(x[k], y[k]))
        .toList();
  }

  /** Nodes that no path joins count as one edge further apart than any that one does. */
  private static int[][] distances(List<List<Integer>> neighbours) {
    int[][] all = new int[neighbours.size()][neighbours.size()];
    int longest = 0;
    for (int from = 0; from < all.length; from++) {
      Arrays.fill(all[from], -1);
      all[from][from] = 0;
      for (Deque<Integer> open = new ArrayDeque<>(List.of(from)); !open.isEmpty(); ) {
        int node = open.remove();
        longest = Math.max(longest, all[from][node]);
        for (int next : neighbours.get(node)) {
          if (all[from][next] < 0) {
            all[from][next] = all[from][node] + 1;
            open.add(next);
          }
        }
      }
    }
    int apart = longest + 1;
    for (int[] row : all) {
      Arrays.setAll(row, k -> row[k] < 0 ? apart : row[k]);
    }
    return all;
  }

  /**
   * Unfolds the graph between four nodes that lie far apart. What is left of the circle parts equal
   * nodes.
   */
  private static void start(int[][] distances, double[] x, double[] y) {
    List<int[]> pivots = new ArrayList<>(List.of(distances[0]));
    for (int found = 0; found < 4; found++) {
      List<int[]> from =
          found == 0 ? List.of(distances[0]) : List.copyOf(pivots.subList(1, pivots.size()));
      pivots.add(
          distances[
              IntStream.range(0, x.length)
                  .boxed()
                  .max(
                      Comparator.comparingInt(
                          k -> from.stream().mapToInt(pivot -> pivot[k]).min().orElseThrow()))
                  .orElseThrow()]);
    }
    Arrays.setAll(x, k -> 0.1 * x[k] + (pivots.get(1)[k] - pivots.get(2)[k]) / 2.0);
    Arrays.setAll(y, k -> 0.1 * y[k] + (pivots.get(3)[k] - pivots.get(4)[k]) / 2.0);
  }

  /** Moves a node to the weighted mean of the places that each other node would have it at. */
  private static void move(int node, int[] distances, double[] x, double[] y) {
    double sumX = 0;
    double sumY = 0;
    double weights = 0;
    for (int other = 0; other < x.length; other++) {
      if (other != node) {
        double dx = x[node] - x[other];
        double dy = y[node] - y[other];
        double stretch = distances[other] / Math.max(1e-9, Math.sqrt(dx * dx + dy * dy));
        double weight = 1.0 / distances[other] / distances[other];
        sumX += weight * (x[other] + stretch * dx);
        sumY += weight * (y[other] + stretch * dy);
        weights += weight;
      }
    }
    if (weights > 0) {
      x[node] = sumX / weights;
      y[node] = sumY / weights;
    }
  }
}
