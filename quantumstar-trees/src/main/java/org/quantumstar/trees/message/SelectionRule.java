package org.quantumstar.trees.message;

/** Chooses the message type for the edges of each entry that has no {@code message} key. */
@FunctionalInterface
public interface SelectionRule {
  /** Chooses for some edges. Children are asked before parents, and strong edges before weak. */
  Choice choose(EdgeProfile edges);
}
