package org.quantumstar.trees.internal.covariance;

import org.quantumstar.core.internal.graph.Shells;

import org.apache.commons.math3.stat.StatUtils;
import org.quantumstar.core.internal.graph.BondGraph;

/**
 * Estimates what each spin loses because pairs more than R bonds apart are dropped.
 *
 * <p>The covariance C_ij of a pair at the distance R would flow on to the neighbours k of i at the
 * distance R + 1, and reach about z_kj = Σ_i φ_ik |m_k| |C_ij| / (R + 1), for the bonds'
 * {@linkplain CovarianceLayout#angle angles} φ. It would then return along the shortest paths from
 * k to j, and shift each spin on them. A path of R + 1 bonds has the weight Π φ / (R + 1)!, times
 * the |m| of the spins inside it. So the way out is measured, and the way back is bounded.
 *
 * <p>With jump operators, no bond of a path weighs more than its {@linkplain
 * BondIntegrals#recentAngle recent angle}. But the shift of a spin adds up for as long as its ⟨S⟩
 * lasts. Not thread-safe.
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

  private final ConnectedSpins component;
  private final BondIntegrals integrals;
  private final BondGraph<?> graph;
  private final KeptPairs pairs;
  private final CovarianceLayout layout;
  private final Shells shells;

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
      double recent = integrals.sum(integrals.recentAngle, i);
      double lasting =
          recent > 0 ? Math.max(1, integrals.sum(integrals.lastingAngle, i) / recent) : 1;
      envelope[i] = Math.max(left * envelope[i], share * lasting * errors[i]);
    }
  }

  /** Returns the weight of a bond, at its end, as the n-th of a path. */
  private double hop(int end, int n) {
    return Math.min(integrals.angle[end] / n, integrals.recentAngle[end]);
  }

  private double covariance(double[] state, int i, int j) {
    return Blocks.norm(state, layout.covariance(1, pairs.block(pairs.slot(i, j))), 9);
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
