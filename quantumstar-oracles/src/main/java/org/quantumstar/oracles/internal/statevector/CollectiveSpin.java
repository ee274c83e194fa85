package org.quantumstar.oracles.internal.statevector;

import org.quantumstar.core.model.Site;

/**
 * So many identical spins ½, which H sees only through their total spin.
 *
 * @param parent the parent's place in the list of groups, or {@link Node#ROOT}
 */
record CollectiveSpin(Site copy, int parent, long spins, double polarization) {
  /** No array holds even one multiplet of a larger group. */
  private static final long MOST_SPINS = 1 << 29;

  static CollectiveSpin of(Site copy, int parent, long spins) {
    return new CollectiveSpin(copy, parent, spins, copy.values().polarization());
  }

  boolean isMixed() {
    return polarization < 1;
  }

  /** Returns the group's state, but for a given weight at most. */
  Sectors sectors(double negligible) {
    return new Sectors(spins, polarization, negligible);
  }

  /** Returns about how many levels its purification has. */
  double purifiedSize(double negligible) {
    return isMixed() && spins <= MOST_SPINS ? sectors(negligible).size() : spins + 1.0;
  }

  Node node(Levels levels) {
    return new Node(copy, parent, levels);
  }
}
