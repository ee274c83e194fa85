package org.quantumstar.trees.message;

import org.quantumstar.core.internal.time.Gauss;

/**
 * The time from 0 to one output time, or for expectation values to the last one, as one walk over a
 * tree sees it. The solver implements this.
 *
 * <p>The window is cut into panels, inside which every drive is smooth. A place in it is a panel
 * and a fraction from 0 to 1, and a {@link TreeSpin} gives its drives per unit of that fraction. A
 * kick is a panel too, which takes no time. So a type that solves i dψ/dx = H(x) ψ over each panel
 * in turn needs no code for jumps, kicks or units.
 *
 * <p>A panel may hold many turns of a spin. Only the built-in types and {@link GaussianMessage#of}
 * ask for shorter ones, so a type must follow its phase on steps of its own.
 *
 * <p>{@link #slices}, {@link #width}, {@link #level} and {@link #messages} throw {@link
 * IllegalStateException} if they need a limit that no type has asked for.
 */
public interface Window {
  /** Returns the number of panels. */
  int panels();

  /**
   * Returns the rising Gauss-Legendre fractions at which a {@link NodeFunction} is read in a panel.
   */
  double[] nodes();

  /** Returns the numerical error in log A that each spin is allowed. */
  double tolerance();

  /** Returns the equal slices per panel, for a type with {@link MessageType.Refinement#SLICES}. */
  int slices();

  /** Returns the bond allowed to a type with {@link MessageType.Refinement#WIDTH}. */
  int width();

  /** Returns a type's operations in this window, so that one type can build on another. */
  <M> Messages<M> messages(MessageType<M> type);

  /** Returns the weights of the {@link #nodes} in an integral over a panel. They add up to 1. */
  default double[] weights() {
    return Gauss.WEIGHTS.clone();
  }

  /**
   * Returns whether this walk is for expectation values, on the closed contour. Moments are then
   * ordinary averages and not weak ones, and every ℓ is 0. Only a type that {@link
   * MessageType#observes} gets such a window.
   */
  default boolean isClosed() {
    return false;
  }

  /** Returns the level, from 0 up, of one of the {@link MessageType#ownRefinements}. */
  default int level(String refinement) {
    return 0;
  }
}
