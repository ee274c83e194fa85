package org.quantumstar.trees.message;

import org.quantumstar.core.method.UnsupportedModelException;

/**
 * The operations on the messages of one type, in one {@link Window}. Several threads call them at
 * once. Any of them may throw {@link UnsupportedModelException}. They must let other exceptions
 * pass, as that is how a window is refined.
 *
 * @param <M> the message
 */
public interface Messages<M> {
  /** Returns the message of no spins. */
  M none();

  /** Returns the message of two sets of subtrees of one spin. */
  M combine(M one, M other);

  /** Returns what a spin sends to its parent, given all that hangs from it. */
  M send(TreeSpin spin, M below);

  /** Returns log A of the whole tree, given all that hangs from its root. */
  LogAmplitude close(TreeSpin root, M below);

  /**
   * Returns the root's expectation values, given all that hangs from it. On a {@link
   * Window#isClosed closed} window, this is called in place of {@link #close}.
   */
  default Trajectory observe(TreeSpin root, M below) {
    throw new IllegalStateException("a message type that observes must override Messages.observe");
  }

  /** Returns one or more copies of what {@link #send} gave, by default by repeated squaring. */
  default M repeat(M sent, long copies) {
    M product = sent;
    for (long bit = Long.highestOneBit(copies) >> 1; bit > 0; bit >>= 1) {
      product = combine(product, product);
      product = (copies & bit) == 0 ? product : combine(product, sent);
    }
    return product;
  }

  /** Returns the message of spins that have no children, by default by sending each. */
  default M leaves(Leaves leaves) {
    return leaves
        .distinct()
        .map(leaf -> repeat(send(leaf, none()), leaves.copies()))
        .reduce(this::combine)
        .orElseGet(this::none);
  }
}
