package org.quantumstar.oracles.internal.statevector;

import org.quantumstar.core.model.Site;
import org.quantumstar.oracles.internal.Frame;

/**
 * One factor of the Hilbert space: a {@link CollectiveSpin}, with the levels that its total spin
 * has there.
 *
 * @param parent the parent's place in the list of nodes, or {@link #NO_PARENT}
 * @param frame the axes that the levels refer to
 */
record Node(Site site, int parent, Levels levels, Frame frame) {
  static final int NO_PARENT = -1;

  boolean isQubit() {
    return !site.qubitLevels().isEmpty();
  }
}
