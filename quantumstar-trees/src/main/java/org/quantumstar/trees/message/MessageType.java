package org.quantumstar.trees.message;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.model.Model;

/**
 * One way to represent what some subtrees do to the spin that they hang from. A type has no state
 * and is thread-safe. Its work is done by the {@link Messages} that it makes for each walk.
 *
 * @param <M> the message, which is immutable
 */
public interface MessageType<M> {
  /** A limit that the solver takes, by walking the tree several times. */
  enum Refinement {
    /** The error is a series in the square of 1/{@link Window#slices}, and is extrapolated away. */
    SLICES,

    /** The error falls as {@link Window#width} grows, and is measured by halving that. */
    WIDTH
  }

  /** Returns the name that a model's {@code message} key uses. */
  String name();

  /** Returns the class of the messages, by which conversions name this type and no other. */
  Class<M> messageClass();

  /** Returns the operations on messages, for one walk over a tree. */
  Messages<M> on(Window window);

  /** Returns the options that a {@code message} key may set; see {@link TreeSpin#options}. */
  default List<Setting<?>> settings() {
    return List.of();
  }

  /**
   * Returns the limits that must be taken, those of any type that this one builds on included.
   * Their errors are the solver's to estimate.
   */
  default Set<Refinement> refinements() {
    return Set.of();
  }

  /**
   * Returns the names of limits that only this type knows, such as the order of an expansion. The
   * type reads each by {@link Window#level}. Its error must fall by at least half with each level.
   * The solver raises the level until two steps in a row change little, and adds the last change to
   * its estimate.
   */
  default List<String> ownRefinements() {
    return List.of();
  }

  /**
   * Returns whether the type works on a {@link Window#isClosed closed} window too, and has {@link
   * Messages#observe}.
   */
  default boolean observes() {
    return false;
  }

  /**
   * Returns whether the type reads {@link TreeSpin#polarization}. If it does not, the solver
   * refuses a model in which the type would have to solve a mixed spin.
   */
  default boolean takesMixedSpins() {
    return false;
  }

  /**
   * Solves a tree in which every edge has this type and no options, if the type has a better way to
   * do that than one walk for each output time and refinement.
   *
   * @param method the name that the rows are to bear
   */
  default Optional<Result> solveAlone(String method, Model model, Options options) {
    return Optional.empty();
  }

  /** Does for expectation values what {@link #solveAlone} does for amplitudes. */
  default Optional<Observation> observeAlone(String method, Model model, Options options) {
    return Optional.empty();
  }
}
