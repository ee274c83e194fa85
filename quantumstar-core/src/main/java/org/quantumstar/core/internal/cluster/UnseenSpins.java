package org.quantumstar.core.internal.cluster;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import org.quantumstar.core.internal.graph.BondGraph;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.Superoperators;

/**
 * Guards against an expansion that only seems to have converged. If a spin flips only with a
 * partner many bonds away, or only in the field of many neighbours, all low orders change nothing.
 * So where they change next to nothing, although a spin has had time to feel more spins than a
 * cluster holds, the error is taken to be all that such spins could do to the root. If coupled
 * spins start in different states, or relax differently, that holds whatever the low orders change,
 * since the state may differ only farther away. Not thread-safe.
 */
final class UnseenSpins {
  /** Orders have changed next to nothing below this share of what the spins could do. */
  private static final double NEXT_TO_NOTHING = 0.02;

  /**
   * A signal takes at least this time over a bond of rate 1. The front of an XX chain takes 0.7.
   */
  private static final double PER_BOND = 0.5;

  /** States count as the same if they differ by less than this, a tenth of the default ε. */
  private static final double ALIKE = 1e-3;

  private record Arrival(int spin, double time) {}

  private final SpinBath bath;
  private final BondRanking ranking;
  private final double[] times;
  private final double spinLength;
  private final boolean hasOneState;

  /** Whether some spins may polarise others, which then turn the root at first order in A. */
  private final boolean isPumped;

  /**
   * How far the bath can move ⟨S⟩ by changing the populations of a root that is not secular. The
   * products over clusters do not carry that part.
   */
  private final double ofPopulations;

  /** Whether a steady flow of polarisation may pass through the root, to or from a distant spin. */
  private final boolean mayFlow;

  private final Map<Integer, double[]> effects = new HashMap<>();

  UnseenSpins(SpinBath bath, BondRanking ranking, double[] times, double spinLength) {
    this.bath = bath;
    this.ranking = ranking;
    this.times = times.clone();
    this.spinLength = spinLength;
    ofPopulations = 2 * spinLength * Math.min(1, ranking.rootMixing());
    mayFlow = !bath.rootJumps().isEmpty() && bath.spins().stream().anyMatch(SpinBath.Member::flips);
    hasOneState =
        bath.pairs().stream()
            .allMatch(pair -> areAlike(bath.spin(pair.first()), bath.spin(pair.second())));
    isPumped = !hasOneState && bath.spins().stream().anyMatch(SpinBath.Member::isPumped);
  }

  /** Returns whether two spins start in the same state, and their jump operators keep them so. */
  private boolean areAlike(SpinBath.Member one, SpinBath.Member other) {
    return (one.staysMixed() && other.staysMixed())
        || (one.dimension() == other.dimension()
            && one.state().copy().add(-1, other.state()).norm() < ALIKE
            && ((one.jumps().isEmpty() && other.jumps().isEmpty())
                || dissipator(one).subtract(dissipator(other)).norm() * times[times.length - 1]
                    < ALIKE));
  }

  private static ComplexMatrix dissipator(SpinBath.Member spin) {
    return Superoperators.lindblad(
        new ComplexMatrix(spin.dimension(), spin.dimension()), spin.jumps());
  }

  /**
   * Returns the least error of an order at each time.
   *
   * @param change at each time, the most that any order from 2 on has changed ⟨S⟩ so far
   * @param signal at each time, the size of what is left for the bath to dephase
   */
  double[] error(int order, double[] change, double[] signal) {
    double[] error = new double[times.length];
    double[] effect = effects.computeIfAbsent(order, this::effect);
    double possible = 0;
    for (int k = 1; k < times.length; k++) {
      possible = Math.max(possible, effect[k] * Math.max(signal[k - 1], signal[k]));
      double moved = effect[k] * ofPopulations;
      error[k] =
          Math.max(
              !hasOneState || change[k] < NEXT_TO_NOTHING * possible ? possible : 0,
              !hasOneState || mayFlow || change[k] < NEXT_TO_NOTHING * moved ? moved : 0);
    }
    return error;
  }

  /** Returns min(1, Σ (|A|t)²/8) over the spins that have felt more than a cluster by each time. */
  private double[] effect(int order) {
    BondGraph<SpinBath.Pair> graph = ranking.graph(ranking.complete());
    double[] effect = new double[times.length];
    for (int spin = 0; spin < bath.size(); spin++) {
      double coupling =
          SpinBath.norm(bath.spin(spin).hyperfine()) * bath.spin(spin).size() * 2 * spinLength;
      double from =
          coupling == 0
              ? Double.POSITIVE_INFINITY
              : Math.min(alongPaths(graph, spin, order), inWeakFields(graph, spin, order));
      for (int k = times.length - 1; k >= 0 && times[k] > from; k--) {
        double turn = isPumped ? coupling * (times[k] - from) / 2 : 0;
        effect[k] = Math.min(1, effect[k] + coupling * coupling * times[k] * times[k] / 8 + turn);
      }
    }
    return effect;
  }

  /**
   * Returns when a signal from a spin has reached more spins than the order, by Dijkstra's
   * algorithm.
   */
  private double alongPaths(BondGraph<SpinBath.Pair> graph, int start, int order) {
    Set<Integer> reached = new HashSet<>();
    PriorityQueue<Arrival> queue = new PriorityQueue<>(Comparator.comparingDouble(Arrival::time));
    queue.add(new Arrival(start, 0));
    while (!queue.isEmpty()) {
      Arrival next = queue.remove();
      if (!reached.add(next.spin)) {
        continue;
      }
      if (reached.size() > order) {
        return next.time;
      }
      for (int other : graph.neighbours(next.spin)) {
        double time = next.time + PER_BOND / rate(graph, next.spin, other);
        if (time < times[times.length - 1]) {
          queue.add(new Arrival(other, time));
        }
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Returns when the neighbours that do not fit in a spin's cluster have turned it by a radian. The
   * fields of fully mixed spins add as squares.
   */
  private double inWeakFields(BondGraph<SpinBath.Pair> graph, int spin, int order) {
    double[] rates =
        Arrays.stream(graph.neighbours(spin))
            .mapToDouble(other -> rate(graph, spin, other))
            .toArray();
    if (rates.length < order) {
      return Double.POSITIVE_INFINITY;
    }
    double strongestLeft = Arrays.stream(rates).sorted().toArray()[rates.length - order];
    double mean = 0;
    double variance = 0;
    for (int k = 0; k < rates.length; k++) {
      if (rates[k] <= strongestLeft) {
        mean += bath.spin(graph.neighbours(spin)[k]).staysMixed() ? 0 : rates[k];
        variance += rates[k] * rates[k];
      }
    }
    return 1 / (mean + Math.sqrt(variance));
  }

  private double rate(BondGraph<SpinBath.Pair> graph, int one, int other) {
    return bath.rate(Objects.requireNonNull(graph.between(one, other)));
  }
}
