package org.quantumstar.core.internal.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import org.quantumstar.core.internal.graph.BondGraph;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.HermitianEigen;
import org.quantumstar.core.internal.linalg.SpinMatrices;

/**
 * The pairs of a bath by falling importance, and the nested graphs that keep the first of them.
 *
 * <p>Over a window T, a bond's importance is min(1, |K|T) times the larger reach of its ends. A
 * spin's reach is min(1, |A|T), or more if a path of bonds from another spin gives more. A root
 * that is not secular also couples any two spins, by about A⊥_i A_j/Δ for a gap Δ between its
 * levels.
 *
 * <p>Graph 0 has no pairs. Each further one leaves out at most a quarter as much of Σ importance²
 * as the one before, and keeps ties together. The last has all pairs that can affect the root. Not
 * thread-safe.
 */
final class BondRanking {
  /** With no more pairs than this, leaving some out saves too little. Twelve spins have so many. */
  private static final int FEW_PAIRS = 66;

  /**
   * The Σ importance² of mediated pairs that a plain expansion may leave out: a hundredth of the
   * default ε.
   */
  private static final double NEGLIGIBLE = 1e-4;

  /**
   * Keeps every pair around a root that is not secular in the last graph, so that no smaller one
   * passes for exact.
   */
  private static final double LEAST_MEDIATED = 1e-9;

  private static final double[] NO_COUPLING = new double[9];

  private record Ranked(SpinBath.Pair pair, double importance) {}

  private record Reached(int spin, double reach) {}

  private final SpinBath bath;
  private final double window;
  private final double pulseLeak;
  private final double[] mixing;
  private final List<Ranked> ranked = new ArrayList<>();
  private final List<Integer> counts = new ArrayList<>(List.of(0));
  private final Map<Integer, BondGraph<SpinBath.Pair>> graphs = new HashMap<>();
  private final Map<Integer, Double> omitted = new HashMap<>();
  private int plain;

  /**
   * Ranks the pairs for a window.
   *
   * @param pulseLeak the {@link ClusterSolver#pulseLeak}, through which the root also joins any two
   *     spins
   */
  BondRanking(SpinBath bath, double window, double pulseLeak) {
    this.pulseLeak = pulseLeak;
    this.bath = bath;
    this.window = window;
    mixing = bath.isSecular() ? new double[bath.size()] : mixing(bath, window);
    BondGraph<SpinBath.Pair> bonds = new BondGraph<>(bath.size(), bath.pairs());
    double[] reach = reach(bonds);
    for (SpinBath.Pair pair : bath.pairs()) {
      rank(pair, strength(pair) * Math.max(reach[pair.first()], reach[pair.second()]));
    }
    for (int i = 0; i < bath.size() && !bath.isSecular(); i++) {
      for (int j = i + 1; j < bath.size(); j++) {
        if (bonds.between(i, j) == null) {
          rank(new SpinBath.Pair(i, j, NO_COUPLING), 0);
        }
      }
    }
    ranked.sort((one, other) -> Double.compare(other.importance, one.importance));
    cut();
  }

  /** Returns about the amplitude with which each spin takes the root out of an eigenstate. */
  private static double[] mixing(SpinBath bath, double window) {
    HermitianEigen root = HermitianEigen.of(bath.rootHamiltonian());
    int levels = root.values().length;
    List<ComplexMatrix> operators =
        SpinMatrices.of(levels).stream()
            .map(s -> root.vectors().adjoint().times(s).times(root.vectors()))
            .toList();
    double[] mixing = new double[bath.size()];
    for (int i = 0; i < mixing.length; i++) {
      SpinBath.Member spin = bath.spin(i);
      double spread = 2 * spin.hamiltonian().largestRowSum();
      // Off resonance, the probability (A⊥/Δ)² is lost anew in each lifetime of either spin.
      double renewal =
          Math.sqrt(
              1 + window * (SpinBath.jumpRate(spin.jumps()) + SpinBath.jumpRate(bath.rootJumps())));
      for (int b = 0; b < 3; b++) {
        ComplexMatrix coupling = new ComplexMatrix(levels, levels);
        for (int a = 0; a < 3; a++) {
          coupling.add(spin.hyperfine()[3 * a + b] * spin.size(), operators.get(a));
        }
        for (int m = 0; m < levels; m++) {
          for (int n = 0; n < m; n++) {
            double gap = Math.abs(root.values()[m] - root.values()[n]) - spread;
            mixing[i] =
                Math.max(
                    mixing[i],
                    Math.min(
                        1,
                        coupling.get(m, n).abs() * window / Math.max(1, gap * window / renewal)));
          }
        }
      }
    }
    return mixing;
  }

  /**
   * Returns min(1, |K|T). Half the Frobenius norm is about the splitting that K gives two spins ½.
   */
  private double strength(SpinBath.Pair pair) {
    return Math.min(1, bath.rate(pair) * window);
  }

  private double directReach(int spin) {
    return Math.min(
        1, SpinBath.norm(bath.spin(spin).hyperfine()) * window * bath.spin(spin).size());
  }

  /** Finds the path with the largest product to each spin, by Dijkstra's algorithm. */
  private double[] reach(BondGraph<SpinBath.Pair> bonds) {
    double[] reach = new double[bath.size()];
    PriorityQueue<Reached> queue =
        new PriorityQueue<>((one, other) -> Double.compare(other.reach, one.reach));
    for (int spin = 0; spin < reach.length; spin++) {
      reach[spin] = directReach(spin);
      queue.add(new Reached(spin, reach[spin]));
    }
    while (!queue.isEmpty()) {
      Reached next = queue.remove();
      for (int other : bonds.neighbours(next.spin)) {
        if (next.reach == reach[next.spin] && next.reach > reach[other]) {
          double through =
              next.reach * strength(Objects.requireNonNull(bonds.between(next.spin, other)));
          if (through > reach[other]) {
            reach[other] = through;
            queue.add(new Reached(other, through));
          }
        }
      }
    }
    return reach;
  }

  private void rank(SpinBath.Pair pair, double ofBond) {
    double mediated =
        bath.isSecular()
            ? 0
            : Math.max(
                mediated(pair.first(), pair.second()), mediated(pair.second(), pair.first()));
    double importance = Math.min(1, ofBond + mediated);
    if (importance > 0) {
      ranked.add(new Ranked(pair, importance));
    }
  }

  private double mediated(int flips, int other) {
    return mixing[flips]
            * SpinBath.norm(bath.spin(other).hyperfine())
            * bath.spin(other).size()
            * window
        + (pulseLeak + LEAST_MEDIATED) * directReach(flips) * directReach(other);
  }

  private void cut() {
    int all = ranked.size();
    double[] rest = new double[all + 1];
    int lastBond = -1;
    for (int k = all - 1; k >= 0; k--) {
      rest[k] = rest[k + 1] + ranked.get(k).importance * ranked.get(k).importance;
      lastBond = lastBond < 0 && SpinBath.norm(ranked.get(k).pair.coupling()) > 0 ? k : lastBond;
    }
    for (int kept = 0; kept < all; ) {
      boolean plainNeedsMore = kept == 0 || kept <= lastBond || rest[kept] > NEGLIGIBLE;
      double allowed = rest[kept] / 4;
      // The effect of a few pairs may be small by accident, and would then say nothing of the rest.
      kept = Math.min(all, kept + Math.max(FEW_PAIRS / 2, kept / 4));
      while (kept < all && (all <= FEW_PAIRS || rest[kept] > allowed || isTied(kept))) {
        kept++;
      }
      // A graph that has nearly all pairs costs as much as the whole.
      kept = kept > 0.9 * all ? all : kept;
      plain = plainNeedsMore ? counts.size() : plain;
      counts.add(kept);
    }
  }

  private boolean isTied(int rank) {
    return ranked.get(rank).importance >= (1 - 1e-9) * ranked.get(rank - 1).importance;
  }

  /** Returns the number of the graph that has all pairs. */
  int complete() {
    return counts.size() - 1;
  }

  /**
   * Returns the number of the first graph with all the model's bonds, and all but negligible
   * mediated pairs.
   */
  int plain() {
    return plain;
  }

  int pairs(int graph) {
    return counts.get(graph);
  }

  BondGraph<SpinBath.Pair> graph(int graph) {
    return graphs.computeIfAbsent(
        graph,
        key ->
            new BondGraph<>(
                bath.size(), ranked.subList(0, pairs(graph)).stream().map(Ranked::pair).toList()));
  }

  /**
   * Returns Σ importance, which is about the most that all pairs together can change a coherence.
   */
  double totalImportance() {
    return ranked.stream().mapToDouble(Ranked::importance).sum();
  }

  /** Returns about the probability with which the bath takes the root out of an eigenstate. */
  double rootMixing() {
    return Arrays.stream(mixing).map(amplitude -> amplitude * amplitude).sum();
  }

  /**
   * Returns the Σ importance² that a graph leaves out at a spin: the mean over spins, weighted by
   * their whole Σ importance².
   */
  double omittedPerSpin(int graph) {
    return omitted.computeIfAbsent(
        graph,
        key -> {
          double[] whole = new double[bath.size()];
          double total = 0;
          for (Ranked one : ranked) {
            whole[one.pair.first()] += one.importance * one.importance;
            whole[one.pair.second()] += one.importance * one.importance;
            total += 2 * one.importance * one.importance;
          }
          double sum = 0;
          for (Ranked one : ranked.subList(pairs(graph), ranked.size())) {
            sum +=
                one.importance
                    * one.importance
                    * (whole[one.pair.first()] + whole[one.pair.second()]);
          }
          return sum == 0 ? 0 : sum / total;
        });
  }
}
