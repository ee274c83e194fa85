package org.quantumstar.oracles.internal.statevector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quantumstar.core.internal.Words;
import org.quantumstar.core.internal.recipe.Brood;
import org.quantumstar.core.internal.recipe.Copy;
import org.quantumstar.core.internal.recipe.Quantity;
import org.quantumstar.core.internal.recipe.Recipe;
import org.quantumstar.core.internal.recipe.Site;
import org.quantumstar.oracles.internal.Misfit;

/**
 * Spins that are coupled to one another and to no other spin.
 *
 * @param nodes parents first
 * @param repeats how many identical parts this one stands for
 */
record Part(List<Node> nodes, double repeats) {
  private static final int MOST_PARTS = 100_000;

  /** No state vector holds so many nodes. */
  static final int MOST_NODES = 64;

  /**
   * Cuts a tree wherever a coupling is steady and zero. If a part passes {@link #MOST_NODES}, the
   * search ends, and the list holds only what was found so far.
   *
   * @param merged whether the identical leaves of a star form one node
   * @throws Misfit if there are too many different parts
   */
  static List<Part> list(Recipe recipe, boolean merged) {
    List<Part> parts = new ArrayList<>(List.of(under(recipe.root(), 1)));
    for (int next = 0; next < parts.size(); next++) {
      Part part = parts.get(next);
      for (int place = 0; place < part.nodes.size(); place++) {
        for (Brood brood : recipe.broods(part.nodes.get(place).copy())) {
          if (!part.adopt(brood, place, merged, parts)) {
            return parts;
          }
        }
      }
    }
    return parts;
  }

  private static Part under(Copy top, double repeats) {
    return new Part(new ArrayList<>(List.of(new Node(top, Node.ROOT, 1))), repeats);
  }

  /** Adds each copy to this part, or starts a new part with it; false if this part overflows. */
  private boolean adopt(Brood brood, int parent, boolean merged, List<Part> parts) {
    long alike = brood.isIdentical() ? brood.size() : 1;
    return brood
        .distinct()
        .allMatch(
            copy -> {
              if (isUncoupled(copy)) {
                parts.add(under(copy, repeats * (double) alike));
                requireFew(parts);
              } else if (merged) {
                nodes.add(new Node(copy, parent, alike));
              } else {
                for (long k = 0; k < alike && nodes.size() <= MOST_NODES; k++) {
                  nodes.add(new Node(copy, parent, 1));
                }
              }
              return nodes.size() <= MOST_NODES;
            });
  }

  private static void requireFew(List<Part> parts) {
    if (parts.size() > MOST_PARTS) {
      throw new Misfit(
          "it has more than the limit of "
              + Words.number(MOST_PARTS)
              + " different uncoupled parts");
    }
  }

  private static boolean isUncoupled(Copy copy) {
    List<Quantity> entries = copy.entry().template().coupling();
    if (entries.stream().anyMatch(entry -> entry.term().isTimed())) {
      return false;
    }
    double[] coupling = new double[9];
    new Site(copy).coupling(0, coupling);
    return Arrays.stream(coupling).allMatch(entry -> entry == 0);
  }

  /** Returns log₂ of the number of amplitudes. */
  double bits() {
    return nodes.stream().mapToDouble(node -> Math.log1p((double) node.spins())).sum()
        / Math.log(2);
  }
}
