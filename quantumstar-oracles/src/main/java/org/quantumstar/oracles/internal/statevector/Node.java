package org.quantumstar.oracles.internal.statevector;

import org.quantumstar.core.internal.recipe.Copy;

/**
 * One factor of the Hilbert space: a {@link Group}, with the levels that its total spin has there.
 *
 * @param parent the parent's place in the list of nodes, or {@link #ROOT}
 */
record Node(Copy copy, int parent, Levels levels) {
  static final int ROOT = -1;
}
