package org.quantumstar.oracles.internal.statevector;

import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Site;
import org.quantumstar.oracles.internal.Frame;
import org.quantumstar.oracles.internal.RootStates;

/**
 * One spin, or a group of identical ones on which H acts only through their total spin.
 *
 * @param parent the parent's place in the list of groups, or {@link Node#NO_PARENT}
 * @param spins the number of copies
 */
record CollectiveSpin(Site site, int parent, long spins, double polarization) {
  /** No array holds even one multiplet of a larger group. */
  private static final long MOST_SPINS = 1 << 29;

  static CollectiveSpin of(Site site, int parent, long spins) {
    return new CollectiveSpin(site, parent, spins, site.values().polarization());
  }

  /**
   * Returns whether copies of a spin act as 2S spins ½ each: it is a spin ½, or it starts with m =
   * S, and nothing but S itself acts on it.
   */
  static boolean canMerge(Site site) {
    if (site.hasQuadraticTerm() || !site.qubitLevels().isEmpty()) {
      return false;
    }
    return site.dimension() == 2
        || (site.values().polarization() == 1 && site.values().populations()[0] == 1);
  }

  boolean isMixed() {
    return polarization < 1;
  }

  /** Returns the number of levels of the largest total spin. */
  double levels() {
    return (double) spins * (site.dimension() - 1) + 1;
  }

  /** Returns the group's state, leaving out at most a given weight. */
  Mixture sectors(double negligible) {
    return canMerge(site)
        ? new TotalSpinMixture(spins * (site.dimension() - 1), polarization, negligible)
        : Mixture.OfOneSpin.of(site);
  }

  /** Returns about how many levels its purification has. */
  double purifiedSize(double negligible) {
    return isMixed() && spins <= MOST_SPINS ? sectors(negligible).size() : levels();
  }

  /** The z axis is the initial direction, unless a qubit's levels tie it to the model's. */
  Node node(Levels levels) {
    return new Node(
        site,
        parent,
        levels,
        site.qubitLevels().isEmpty() ? Frame.along(site.values().direction()) : Frame.MODEL);
  }

  /** Returns the node of the root, with a multiplet for each state that it has to be started in. */
  Node asRoot(Options options) {
    if (!site.isSpinHalf()) {
      return MatrixProbe.node(site, new RootStates(site, options));
    }
    return node(
        isMixed() || !options.correlators().isEmpty() ? Levels.BOTH_STATES : Levels.coherent(1));
  }
}
