package org.quantumstar.oracles.internal.statevector;

import org.quantumstar.core.model.Site;

/**
 * A group of identical spins ½, on which H acts only through their total spin.
 *
 * @param parent the parent's place in the list of groups, or {@link Node#ROOT}
 */
record CollectiveSpin(Site site, int parent, long spins, double polarization) {
  /** No array holds even one multiplet of a larger group. */
  private static final long MOST_SPINS = 1 << 29;

  static CollectiveSpin of(Site site, int parent, long spins) {
    return new CollectiveSpin(site, parent, spins, site.values().polarization());
  }

  boolean isMixed() {
    return polarization < 1;
  }

  /** Returns the group's state, leaving out at most a given weight. */
  TotalSpinMixture sectors(double negligible) {
    return new TotalSpinMixture(spins, polarization, negligible);
  }

  /** Returns about how many levels its purification has. */
  double purifiedSize(double negligible) {
    return isMixed() && spins <= MOST_SPINS ? sectors(negligible).size() : spins + 1.0;
  }

  Node node(Levels levels) {
    return new Node(site, parent, levels);
  }
}
