package org.quantumstar.trees.message;

/** Chooses the message type for each entry of a model that has no {@code message} key. */
@FunctionalInterface
public interface SelectionRule {
  /** Chooses for the edges from one entry's copies to their parents. Children are asked first. */
  Choice choose(EdgeProfile edges);
}
