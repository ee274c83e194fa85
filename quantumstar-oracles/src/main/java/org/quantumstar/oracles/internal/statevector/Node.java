package org.quantumstar.oracles.internal.statevector;

import java.util.ArrayList;
import java.util.List;
import org.quantumstar.core.internal.recipe.Brood;
import org.quantumstar.core.internal.recipe.Copy;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.oracles.internal.Structure;

/**
 * One factor of the Hilbert space: so many identical spins ½, which act as one large spin.
 *
 * @param parent the parent's place in the list of nodes, or {@link #ROOT}
 */
record Node(Copy copy, int parent, long spins) {
  static final int ROOT = -1;

  /** Lists the nodes of a tree, parents first; identical leaves of a star merge if asked to. */
  static List<Node> list(Recipe recipe, boolean merged) {
    List<Node> nodes = new ArrayList<>(List.of(new Node(recipe.root(), ROOT, 1)));
    for (int place = 0; place < nodes.size(); place++) {
      int parent = place;
      for (Brood brood : recipe.broods(nodes.get(place).copy)) {
        if (merged) {
          long spins = Structure.multiplicity(brood);
          brood.distinct().forEach(copy -> nodes.add(new Node(copy, parent, spins)));
        } else {
          brood.indices().forEach(index -> nodes.add(new Node(brood.copy(index), parent, 1)));
        }
      }
    }
    return nodes;
  }

  int levels() {
    return Math.toIntExact(spins + 1);
  }
}
