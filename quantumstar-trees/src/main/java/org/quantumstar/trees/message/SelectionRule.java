package org.quantumstar.trees.message;

import java.util.List;

/** Chooses the message type for the edges of each entry that has no {@code message} key. */
@FunctionalInterface
public interface SelectionRule {
  /** Chooses for some edges. Children are asked before parents, and strong edges before weak. */
  Choice choose(EdgeProfile edges);

  /**
   * Looks at all choices together, before each attempt to solve the tree. It is not asked if the
   * model fixes the type of any edge.
   *
   * @return the choices to use, in the same order; by default those that were made
   */
  default List<Choice> reconsider(List<EdgeProfile> edges, List<Choice> choices) {
    return choices;
  }
}
