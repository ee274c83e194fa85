package org.quantumstar.core.internal.circuit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SpinSystem;

/**
 * A pair gate's place in the tree. Spins are numbered from 0, which is the root.
 *
 * @param spin the child, whose field and kicks the gate includes
 */
public record GatePair(int parent, int child, Site spin) {
  /**
   * Returns every edge in the order in which the gates of a slice act: children in the model's
   * order, each after all of its own subtree. A subtree's gates thus follow one another, which is
   * what lets one influence matrix stand for them.
   */
  public static List<GatePair> inGateOrder(SpinSystem system) {
    List<GatePair> edges = new ArrayList<>();
    Deque<GatePair> open = new ArrayDeque<>(List.of(new GatePair(0, 0, system.root())));
    int spins = 1;
    while (!open.isEmpty()) {
      GatePair edge = open.pop();
      edges.add(edge);
      for (Siblings siblings : edge.spin.children()) {
        for (long index : siblings.indices().toArray()) {
          open.push(new GatePair(edge.child, spins++, siblings.site(index)));
        }
      }
    }
    edges.remove(0);
    Collections.reverse(edges);
    return edges;
  }
}
