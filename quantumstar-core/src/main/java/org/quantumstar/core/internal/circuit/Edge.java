package org.quantumstar.core.internal.circuit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.quantumstar.core.internal.recipe.Brood;
import org.quantumstar.core.internal.recipe.Copy;
import org.quantumstar.core.internal.recipe.Recipe;

/**
 * A pair gate's place in the tree. Spins are numbered from 0, which is the root.
 *
 * @param spin the child, whose field and kicks the gate includes
 */
public record Edge(int parent, int child, Copy spin) {
  /**
   * Returns every edge in the order in which the gates of a slice act: children in the model's
   * order, each after all of its own subtree. A subtree's gates thus follow one another, which is
   * what lets one influence matrix stand for them.
   */
  public static List<Edge> inGateOrder(Recipe recipe) {
    List<Edge> edges = new ArrayList<>();
    Deque<Edge> open = new ArrayDeque<>(List.of(new Edge(0, 0, recipe.root())));
    int spins = 1;
    while (!open.isEmpty()) {
      Edge edge = open.pop();
      edges.add(edge);
      for (Brood brood : recipe.broods(edge.spin)) {
        for (long index : brood.indices().toArray()) {
          open.push(new Edge(edge.child, spins++, brood.copy(index)));
        }
      }
    }
    edges.remove(0);
    Collections.reverse(edges);
    return edges;
  }
}
