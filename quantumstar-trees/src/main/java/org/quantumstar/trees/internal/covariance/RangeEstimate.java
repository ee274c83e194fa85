package org.quantumstar.trees.internal.covariance;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.quantumstar.core.internal.graph.BondGraph;
import org.quantumstar.core.internal.graph.Shells;

/**
 * Estimates what each spin loses because pairs more than R bonds apart are dropped.
 *
 * <p>The covariance C_ij of a pair at the distance R would flow on to the neighbours k of i at the
 * distance R + 1, and reach about z_kj = Σ_i φ_ik |m_k| |C_ij| / (R + 1), for the bonds'
 * {@linkplain CovarianceLayout#angle angles} φ. It would then return along the shortest paths from
 * k to j, and shift each spin on them. A path of R + 1 bonds has the weight Π φ / (R + 1)!, times
 * the |m| of the spins inside it. So the way out is measured, and the way back is bounded.
 *
 * <p>With jump operators, a covariance that crosses a bond turns a spin, by no more than the
 * {@linkplain BondIntegrals#turn damped turn}. Only the last bond, which shifts a mean, adds up for
 * as long as that mean lasts. At the range 1, the dropped pairs around one spin may also feed
 * themselves, as in superradiance through a damped hub, which no kept pair shows. So their paths
 * are weighted by 1/(1 − G), for the gain G of one round. Not thread-safe.
 */
final class RangeEstimate {
  /**
   * The share of the bound that is taken at the range 1. Norms ignore the directions of the spins,
   * and the two ways share one window of time. Against the results with all pairs, the largest
   * share seen was 0.35.
   */
  private static final double FIRST_SHARE = 0.7;

  /**
   * The factor in that share for each further bond. The largest shares seen at the ranges 2 and 3
   * were 0.04 and 0.01.
   */
  private static final double FURTHER_SHARE = 0.35;

  /**
   * The share is larger by this factor in motional narrowing, where the sources are steady.
   * Superradiance through a decaying hub needs most of it.
   */
  private static final double NARROWED = 4;

  /**
   * The weight of the gain. With it, flip-flop couplings to a decaying hub have G = 1.25 at the
   * threshold of their maser, and G = 0.94 when the covariance of undamped leaves has grown by e.
   */
  private static final double GAIN = 2;

  /** The cap on G. It only keeps the estimate finite. */
  private static final double WORST_GAIN = 1 - 1e-6;

  private final ConnectedSpins component;
  private final BondIntegrals integrals;
  private final BondGraph<?> graph;
  private final KeptPairs pairs;
  private final CovarianceLayout layout;
  private final Shells shells;

  /** Each spin's 1/(1 − G). */
  private final double[] growth;

  /** The summed weight of the paths from the centre to each spin. */
  private final double[] outward;

  /**
   * The summed weight of the paths from each spin to the distance R + 1, each times the z at its
   * end.
   */
  private final double[] inward;

  /**
   * The largest error that each spin has had, so that a covariance which passes through zero earns
   * no trust.
   */
  private final double[] envelope;

  RangeEstimate(
      ConnectedSpins component, KeptPairs pairs, CovarianceLayout layout, BondIntegrals integrals) {
    this.component = component;
    this.integrals = integrals;
    graph = component.bonds();
    this.pairs = pairs;
    this.layout = layout;
    shells = new Shells(graph);
    outward = new double[graph.spins()];
    inward = new double[graph.spins()];
    envelope = new double[graph.spins()];
    growth = new double[graph.spins()];
  }

  /**
   * Returns whether the paths are summed with no search around each spin, which takes a hub's
   * degree squared.
   */
  static boolean isLinear(BondGraph<?> graph, int range) {
    return range == 1 && graph.pairs().size() < graph.spins();
  }

  /**
   * Takes note of the unknowns after a step, given each spin's |m|, and the share that the step
   * leaves of any earlier error.
   */
  void follow(double[] state, double[] lengths, double left) {
    if (pairs.isComplete()) {
      return;
    }
    Arrays.setAll(growth, i -> pairs.range() == 1 ? 1 / (1 - gain(i, lengths)) : 1);
    double[] errors = new double[graph.spins()];
    for (int j = 0; j < errors.length; j++) {
      if (isLinear(graph, pairs.range())) {
        passThrough(j, state, lengths, errors);
        continue;
      }
      int count = shells.search(j, pairs.range() + 1);
      if (count > pairs.firstSlot(j + 1) - pairs.firstSlot(j)) {
        goOut(j, count, state, lengths);
        comeBack(count, lengths, errors);
      }
    }
    double share = FIRST_SHARE * Math.pow(FURTHER_SHARE, pairs.range() - 1);
    for (int i = 0; i < errors.length; i++) {
      double angle = integrals.sum(integrals.angle, i);
      double lasting = angle > 0 ? integrals.sum(integrals.lastingAngle, i) / angle : 1;
      envelope[i] = Math.max(left * envelope[i], share * lasting * errors[i]);
    }
  }

  /**
   * Returns G for a spin i: it turns each neighbour, which turns it back. Only damped bonds count.
   */
  private double gain(int i, double[] lengths) {
    double gain = 0;
    int end = component.firstEnd(i);
    for (int k : graph.neighbours(i)) {
      gain +=
          integrals.narrowing(end)
              * integrals.turn[end]
              * integrals.turn[component.opposite(end)]
              * lengths[k];
      end++;
    }
    return Math.min(WORST_GAIN, GAIN * lengths[i] * gain);
  }

  /**
   * Returns the weight of a bond as the n-th from the centre, given the end of the spin that it
   * turns. The first also allows for the centre's damping of their covariance.
   */
  private double hop(int end, int n) {
    if (n > 1) {
      return Math.min(integrals.angle[end] / n, integrals.turn[end]);
    }
    int other = component.opposite(end);
    return integrals.turn[other] > 0
        ? (1 + (NARROWED - 1) * integrals.narrowing(end))
            * integrals.angle[end]
            * (integrals.recentAngle[other] / integrals.turn[other])
        : 0;
  }

  private double covariance(double[] state, int i, int j) {
    return growth[i] * Blocks.norm(state, layout.covariance(1, pairs.block(pairs.slot(i, j))), 9);
  }

  /**
   * Adds the weights of the paths j, i, k through a spin i of a tree. Each is a factor of j times
   * one of k, for all j ≠ k.
   */
  private void passThrough(int i, double[] state, double[] lengths, double[] errors) {
    int[] neighbours = graph.neighbours(i);
    double[] starts = new double[neighbours.length];
    double[] ends = new double[neighbours.length];
    for (int n = 0; n < neighbours.length; n++) {
      int k = neighbours[n];
      int here = component.firstEnd(i) + n;
      starts[n] = hop(component.opposite(here), 1) * covariance(state, i, k) * lengths[i];
      ends[n] = hop(component.opposite(here), 2) * lengths[k] * hop(here, 2);
    }
    double allStarts = StatUtils.sum(starts);
    double allEnds = StatUtils.sum(ends);
    for (int n = 0; n < neighbours.length; n++) {
      double from = starts[n] * (allEnds - ends[n]);
      errors[i] += from;
      errors[neighbours[n]] += from + ends[n] * (allStarts - starts[n]);
    }
  }

  /** Sums the paths from the centre j, and the z_kj. */
  private void goOut(int j, int count, double[] state, double[] lengths) {
    for (int place = 0; place < count; place++) {
      outward[shells.spin(place)] = place == 0 ? 1 : 0;
      inward[shells.spin(place)] = 0;
    }
    for (int place = 0; shells.distance(shells.spin(place)) <= pairs.range(); place++) {
      int i = shells.spin(place);
      int next = shells.distance(i) + 1;
      double covariance = next <= pairs.range() ? 0 : covariance(state, i, j);
      double passed = outward[i] * (i == j ? 1 : lengths[i]);
      for (int n = 0; n < graph.neighbours(i).length; n++) {
        int k = graph.neighbours(i)[n];
        if (shells.distance(k) == next) {
          int end = component.firstEnd(i) + n;
          outward[k] += hop(end, next) * passed;
          inward[k] += hop(component.opposite(end), next) * lengths[k] * covariance;
        }
      }
    }
  }

  /**
   * Adds to each spin the weights of the paths through it. The last spin of a path is the first of
   * its reverse.
   */
  private void comeBack(int count, double[] lengths, double[] errors) {
    for (int place = count - 1; place >= 0; place--) {
      int i = shells.spin(place);
      int next = shells.distance(i) + 1;
      if (next <= pairs.range() + 1) {
        for (int n = 0; n < graph.neighbours(i).length; n++) {
          int k = graph.neighbours(i)[n];
          if (shells.distance(k) == next) {
            inward[i] += hop(component.firstEnd(i) + n, next) * inward[k];
          }
        }
        inward[i] *= place == 0 ? 1 : lengths[i];
      }
      errors[i] += outward[i] * inward[i];
    }
  }

  /** Returns each spin's error, without what it inherits. */
  double[] errors() {
    return envelope.clone();
  }
}
