package org.quantumstar.core.method;

import java.util.List;
import java.util.Set;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;

/**
 * What a {@link Method} and an {@link Observer} say about themselves before they run.
 *
 * <p>One object may answer to several names, so that levels which share their work are computed
 * together; and several objects may answer to one name, each for the models that it supports.
 * Implementations are thread-safe, and neither print nor read files.
 */
public interface Solver {
  /** Returns the names that this method answers to, as {@code --method} takes them. */
  List<String> names();

  /** Returns the options of its own that one of {@link #names} reads. */
  default List<Setting<?>> settings(String name) {
    return List.of();
  }

  /**
   * Returns whether one of {@link #names} gives the true answer, to the tolerance, so that other
   * methods' errors can be measured against it.
   */
  default boolean isExact(String name) {
    return false;
  }

  /**
   * Returns the features of a model that one of {@link #names} takes into account. {@link Solvers}
   * refuses it for a model that has any other, without asking for its {@link #support}.
   *
   * <p>The default is {@link Feature#OF_TREES}. So a solver is never given a kind of model that it
   * was not written for.
   */
  default Set<Feature> features(String name) {
    return Feature.OF_TREES;
  }

  /**
   * Says, quickly and before any work, whether one of {@link #names} can do a model.
   *
   * @throws IllegalArgumentException if the options contradict one another
   */
  Support support(String name, Model model, Options options);
}
