package org.quantumstar.oracles.internal.statevector;

import org.quantumstar.core.internal.recipe.Copy;

/**
 * One factor of the Hilbert space: so many identical spins ½, which act as one large spin.
 *
 * @param parent the parent's place in the list of nodes, or {@link #ROOT}
 */
record Node(Copy copy, int parent, long spins) {
  static final int ROOT = -1;

  int levels() {
    return Math.toIntExact(spins + 1);
  }
}
