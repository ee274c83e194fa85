package org.quantumstar.trees.internal.loops;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.graph.BondGraph;

/**
 * Gives the weight of a connected cluster: what is not Gaussian in it, less the weights of its
 * connected parts. It remembers the latest weights, since neighbouring clusters share their parts.
 * Not thread-safe.
 */
final class ClusterWeights {
  /** So many panels of weights are remembered, which takes a few megabytes. */
  private static final int REMEMBERED = 1 << 15;

  private final WeakFrames frames;
  private final int range;
  private final double accuracy;
  private final Map<List<VacuumSolver.Link>, VacuumSolver> solvers = new HashMap<>();
  private final Map<List<Integer>, ClusterWeight> known = new HashMap<>();

  /**
   * @param range the range of a cluster's own G1
   * @param accuracy the error allowed in a cluster on one panel
   */
  ClusterWeights(WeakFrames frames, int range, double accuracy) {
    this.frames = frames;
    this.range = range;
    this.accuracy = accuracy;
  }

  /** Returns the weight of some connected spins in rising order. Callers only read it. */
  ClusterWeight of(List<Integer> spins) {
    ClusterWeight weight = known.get(spins);
    if (weight == null) {
      weight = compute(spins);
      if ((long) known.size() * frames.graph.panels > REMEMBERED && known.size() > 256) {
        known.clear();
      }
      known.put(spins, weight);
    }
    return weight;
  }

  private ClusterWeight compute(List<Integer> spins) {
    BondGraph<?> graph = frames.graph.bonds;
    int size = spins.size();
    List<VacuumSolver.Link> links = new ArrayList<>();
    IntStream.Builder bonds = IntStream.builder();
    for (int i = 0; i < size; i++) {
      for (int j = i + 1; j < size; j++) {
        int place = Arrays.binarySearch(graph.neighbours(spins.get(i)), spins.get(j));
        if (place >= 0) {
          links.add(new VacuumSolver.Link(i, j));
          bonds.add(graph.bonds(spins.get(i))[place]);
        }
      }
    }
    ClusterWeight weight =
        solvers
            .computeIfAbsent(links, shape -> new VacuumSolver(frames, size, shape, range))
            .beyondGaussian(bonds.build().toArray(), accuracy);
    for (int part = 1; part < (1 << size) - 1; part++) {
      if (Integer.bitCount(part) > 1 && isConnected(part, links)) {
        int chosen = part;
        weight.subtract(
            of(
                IntStream.range(0, size)
                    .filter(k -> (chosen >> k & 1) == 1)
                    .mapToObj(spins::get)
                    .toList()));
      }
    }
    return weight;
  }

  /** Returns whether the links join the places whose bits are set. */
  private static boolean isConnected(int part, List<VacuumSolver.Link> links) {
    int reached = Integer.lowestOneBit(part);
    for (int step = 1; step < Integer.bitCount(part); step++) {
      for (VacuumSolver.Link link : links) {
        int ends = 1 << link.first() | 1 << link.second();
        reached |= (ends & part) == ends && (ends & reached) != 0 ? ends : 0;
      }
    }
    return reached == part;
  }
}
