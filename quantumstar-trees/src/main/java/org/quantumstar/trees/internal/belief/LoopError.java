package org.quantumstar.trees.internal.belief;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.method.Budget;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.Site;
import org.quantumstar.trees.internal.belief.Cones.Cone;
import org.quantumstar.trees.internal.belief.LoopList.Loop;

/**
 * The error that a graph's loops leave in one spin's expectation values.
 *
 * <ul>
 *   <li>While the {@link LoopList weights} are small, their sum is the estimate.
 *   <li>If the whole light cone fits in a state vector, the error is the distance from that
 *       solution.
 *   <li>Otherwise the heaviest loops are gathered in a few clusters, which are solved both ways.
 *       The other loops err in proportion to their weight, and a further term allows for what the
 *       spins outside a cluster do to its loops.
 * </ul>
 *
 * <p>The constants are empirical. They were set on random graphs of up to 12 spins, against the
 * exact values.
 */
final class LoopError {
  /**
   * The error for each unit of weight where nothing was measured. Kicked Ising models come nearest
   * to it.
   */
  private static final double PER_WEIGHT = 0.5;

  /**
   * The least error for each unit of weight of a loop that was not measured, however little the
   * measured ones show.
   */
  private static final double LEAST_PER_WEIGHT = 0.01;

  /** The factor on what the clusters show. */
  private static final double MARGIN = 3;

  /**
   * The least share that the loops have in the effect of the spins outside a cluster, for a weight
   * of 1.
   */
  private static final double LEAST_SHARE = 0.2;

  /**
   * A cluster is filled up to so many states. One loop, or the whole cone, may have four times as
   * many.
   */
  static final int STATES = 1 << 12;

  /**
   * Where all gates commute, a cluster may have this many times the states, since it costs far less
   * to solve. A loop of a heavy-hex lattice then fits with its six neighbours.
   */
  private static final int COMMUTING_FACTOR = 64;

  private static final int MOST_CLUSTERS = 6;

  /** About what one cluster costs: half a second. */
  private static final double CLUSTER_COST = Budget.PER_SECOND / 2;

  /** A cluster must add this share of the weight that has been gathered. */
  private static final double WORTHWHILE = 0.05;

  /**
   * Some spins, the observed one first, with the weight of the loops that no earlier cluster holds.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Cluster(List<Integer> spins, double[] weight) {}

  private record Measured(Cluster cluster, Map<Double, Probes.Finding> findings) {}

  private final Cones cones;
  private final Spreading spreading;
  private final Cone cone;
  private final int states;
  private final double[] total;
  private final List<Measured> measured = new ArrayList<>();
  private Map<Double, Probes.Finding> wholeCone = Map.of();

  /** Lists the loops, and measures those that matter. */
  LoopError(Cones cones, LoopedPart looped, Cone cone, Probes probes, Aims aims, int states) {
    this.cones = cones;
    this.cone = cone;

    spreading = cones.spreading;
    List<Integer> near = cone.spins();
    this.states = spreading.commute(near) ? COMMUTING_FACTOR * states : states;
    LoopList list = list(cones, looped, cone, aims);
    total = list.total();
    double[] felt =
        Arrays.stream(aims.times()).filter(time -> byWeight(time) > 2 * aims.part()).toArray();
    if (felt.length == 0) {
      return;
    }
    double end = felt[felt.length - 1];

    if (fits(near, 4 * this.states)) {
      wholeCone = new HashMap<>(probes.of(near, end, aims.epsilon()));
      wholeCone.keySet().removeIf(time -> byWeight(time) == 0);
    }
    if (wholeCone.isEmpty()) {
      double focus =
          Arrays.stream(felt)
              .filter(time -> byWeight(time) > aims.epsilon())
              .findFirst()
              .orElse(end);
      List<Cluster> clusters = clusters(list.loops, focus, near, aims.part());
      Arrays.stream(felt)
          .filter(
              time ->
                  LEAST_PER_WEIGHT * left(clusters, time)
                      < Math.min(aims.epsilon(), byWeight(time) / 4))
          .max()
          .ifPresent(
              last ->
                  clusters.forEach(
                      cluster ->
                          measured.add(
                              new Measured(
                                  cluster, probes.of(cluster.spins, last, 2 * aims.part())))));
    }
  }

  private static LoopList list(Cones cones, LoopedPart looped, Cone cone, Aims aims) {
    return new LoopList(looped, cones.spreading, cone, aims.part() / PER_WEIGHT / 4);
  }

  /** Returns about the operations that it takes to measure a spin's loops. */
  static double cost(Cones cones, LoopedPart looped, Cone cone, Aims aims) {
    LoopList list = list(cones, looped, cone, aims);
    return PER_WEIGHT * Spreading.atEnd(list.total()) > 2 * aims.part()
        ? Math.min(MOST_CLUSTERS, list.loops.size()) * CLUSTER_COST
        : 0;
  }

  private double byWeight(double time) {
    return PER_WEIGHT * spreading.at(total, time);
  }

  /** Returns the weight that some clusters leave out. */
  private double left(List<Cluster> clusters, double time) {
    return Math.max(0, spreading.at(total, time) - weight(clusters, time));
  }

  private double weight(List<Cluster> clusters, double time) {
    return clusters.stream().mapToDouble(cluster -> spreading.at(cluster.weight, time)).sum();
  }

  private boolean fits(Collection<Integer> spins, int most) {
    return spins.size() <= Heap.log2(most) + 0.5
        && ClusterState.states(spins.stream().map(cones.graph.sites()::get).toList()) <= most;
  }

  /**
   * Gathers the loops that are heaviest at a time, and fills each cluster with the nearest of its
   * neighbours.
   */
  private List<Cluster> clusters(
      List<Loop> loops, double time, List<Integer> near, double negligible) {
    List<Loop> left = new ArrayList<>(loops);
    left.removeIf(loop -> !fits(loop.spins(), 4 * states));
    left.sort(Comparator.comparingDouble(loop -> -spreading.at(loop.weight(), time)));
    List<Cluster> clusters = new ArrayList<>();
    while (!left.isEmpty() && clusters.size() < MOST_CLUSTERS) {
      Set<Integer> spins = new LinkedHashSet<>(left.get(0).spins());
      left.forEach(loop -> addIfFits(spins, loop.spins()));
      for (List<Integer> inner = List.of(); inner.size() < spins.size(); ) {
        List<Integer> members = List.copyOf(spins);
        near.stream()
            .filter(
                spin ->
                    members.stream()
                        .anyMatch(member -> cones.graph.bonds().between(member, spin) != null))
            .forEach(spin -> addIfFits(spins, List.of(spin)));
        inner = members;
      }
      double[] weight = spreading.none();
      left.stream()
          .filter(loop -> spins.containsAll(loop.spins()))
          .forEach(loop -> Spreading.add(weight, 1, loop.weight()));
      left.removeIf(loop -> spins.containsAll(loop.spins()));
      double gain = spreading.at(weight, time);
      if (!clusters.isEmpty()
          && (gain < WORTHWHILE * weight(clusters, time)
              || LEAST_PER_WEIGHT * Spreading.atEnd(weight) < negligible)) {
        break;
      }
      clusters.add(new Cluster(List.copyOf(spins), weight));
    }
    return clusters;
  }

  private void addIfFits(Set<Integer> spins, List<Integer> more) {
    Set<Integer> union = new HashSet<>(spins);
    union.addAll(more);
    if (fits(union, states)) {
      spins.addAll(more);
    }
  }

  /**
   * Returns whether the light cone was solved exactly up to a time. The error then includes that of
   * cutting the tree.
   */
  boolean isExact(double time) {
    return wholeCone.containsKey(time);
  }

  /** Returns the error that is known before the graph is solved. No refinement can lessen it. */
  double least(double time) {
    Probes.Finding whole = wholeCone.get(time);
    return whole == null
        ? estimate(time, finding -> 0)
        : Math.max(
            0, Probes.distance(whole.exact(), whole.unrolled()) - whole.unrolled().errorEstimate());
  }

  /** Returns the error of a reading by belief propagation on the whole graph. */
  double of(Reading row) {
    Probes.Finding whole = wholeCone.get(row.time());
    return whole == null
        ? estimate(row.time(), finding -> Probes.distance(finding.unrolled(), row))
        : Probes.distance(whole.exact(), row) + cone.error(cone.deepest(), row.time());
  }

  /** Takes how far the spins outside a cluster move the reading. */
  private double estimate(double time, ToDoubleFunction<Probes.Finding> outside) {
    List<Cluster> solved = new ArrayList<>();
    double shown = 0;
    double dressing = 0;
    double revival = 0;
    for (Measured one : measured) {
      Probes.Finding finding = one.findings.get(time);
      if (finding != null) {
        solved.add(one.cluster);
        shown += MARGIN * finding.difference();
        dressing =
            Math.max(
                dressing,
                dressing(
                    finding,
                    outside.applyAsDouble(finding),
                    Math.min(1, spreading.at(one.cluster.weight, time))));
        revival = Math.max(revival, revival(one.cluster, finding, time));
      }
    }
    double weight = weight(solved, time);
    if (weight == 0) {
      return byWeight(time);
    }
    double perWeight = Math.max(LEAST_PER_WEIGHT, Math.min(PER_WEIGHT, shown / weight));
    return Math.min(
        byWeight(time), shown + Math.max(dressing, revival) + perWeight * left(solved, time));
  }

  /**
   * Returns what a cluster's loops may make of the effect of the spins outside it. They are taken
   * to have the same share in that as in the cluster's own effect. Beyond the size of that effect
   * the cluster shows nothing, as when it rests until an excitation comes from outside.
   */
  private static double dressing(Probes.Finding finding, double outside, double weight) {
    double share =
        finding.effect() > finding.difference() ? finding.difference() / finding.effect() : 1;
    return Math.max(share, LEAST_SHARE * weight) * outside
        + weight * Math.max(0, outside - finding.effect());
  }

  /**
   * Returns what a cluster cannot show where its observed spin has lost its polarisation. On the
   * whole graph, a loop may bring that back: in a Clifford circuit, the cluster and the tree can
   * both read 0 where the truth is S. The lost share is squared, since a revival is of higher order
   * in the couplings than the loss.
   */
  private double revival(Cluster cluster, Probes.Finding finding, double time) {
    Site site = cones.graph.sites().get(cluster.spins.get(0));
    double length = site.qubitLevels().isEmpty() ? (site.dimension() - 1) / 2.0 : 0.5;
    double lost = 1 - finding.exact().spin().getNorm() / length;
    return length * lost * lost * Math.min(1, spreading.at(cluster.weight, time));
  }
}
