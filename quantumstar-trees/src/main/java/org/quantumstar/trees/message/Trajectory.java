package org.quantumstar.trees.message;

import org.quantumstar.core.dense.DenseEvolution;
import org.quantumstar.trees.internal.hybrid.DenseMessages;

/** The root's expectation values throughout a {@link Window}. */
@FunctionalInterface
public interface Trajectory {
  /** Returns the values at a fraction of a panel. */
  Expectations at(int panel, double fraction);

  /**
   * Returns the values of the first spin of a system that was solved at the window's {@link
   * Window#nodes}. This has the walk repeated on finer panels if the nodes do not resolve them.
   */
  static Trajectory of(Window window, DenseEvolution evolution) {
    return DenseMessages.trajectory(window, evolution);
  }
}
