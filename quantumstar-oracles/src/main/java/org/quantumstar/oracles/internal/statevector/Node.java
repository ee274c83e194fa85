package org.quantumstar.oracles.internal.statevector;

import org.quantumstar.core.model.Site;

/**
 * One factor of the Hilbert space: a {@link CollectiveSpin}, with the levels that its total spin
 * has there.
 *
 * @param parent the parent's place in the list of nodes, or {@link #ROOT}
 */
record Node(Site site, int parent, Levels levels) {
  static final int ROOT = -1;
}
