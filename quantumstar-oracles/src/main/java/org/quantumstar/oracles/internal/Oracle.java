package org.quantumstar.oracles.internal;

import java.util.List;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Setting;
import org.quantumstar.core.model.Model;

/** One exact solution, for the models that have its structure. Thread-safe. */
public interface Oracle {
  /** Returns the name that asks for this oracle. */
  String name();

  /**
   * Returns, quickly, how this oracle would solve a model.
   *
   * @throws Misfit if the model breaks one of its assumptions
   */
  Plan plan(Model model, Options options);

  /** Returns the options of its own that this oracle reads. */
  default List<Setting<?>> settings() {
    return List.of();
  }

  /** Returns whether its amplitude is the true one, to the tolerance. */
  default boolean isExact() {
    return true;
  }
}
