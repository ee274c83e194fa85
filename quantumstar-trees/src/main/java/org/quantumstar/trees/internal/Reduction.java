package org.quantumstar.trees.internal;

import java.util.List;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;

/**
 * What a {@link TreeWalk} does with messages, each of which stands for some subtrees of one spin.
 * Messages are immutable, and several threads use a reduction at once.
 *
 * @param <M> the message
 */
public interface Reduction<M> {
  /** Returns the message of spins that have no children. There may be none. */
  M leaves(List<Siblings> groups);

  /** Returns the message of two sets of subtrees of one spin, given in the model's order. */
  M combine(M one, M other);

  /** Returns the message of so many copies of the same subtrees. */
  M repeat(M message, long copies);

  /** Returns what a spin sends to its parent, given all that hangs from it. */
  M send(Site site, M below);

  /**
   * Returns what else decides the message of a spin, besides its subtree. Equal subtrees share a
   * message only if this is equal too.
   */
  default Object form(Site site) {
    return "";
  }
}
