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
   * Returns, quickly, how this oracle would find a model's return amplitude.
   *
   * @throws NotApplicableException if the model breaks one of its assumptions
   */
  OraclePlan<AmplitudeSeries> plan(Model model, Options options);

  /**
   * Returns, quickly, how this oracle would find the root's expectation values.
   *
   * @throws NotApplicableException if the model breaks one of its assumptions
   */
  OraclePlan<BlochSeries> observe(Model model, Options options);

  /** Returns the options of its own that this oracle reads. */
  default List<Setting<?>> settings() {
    return List.of();
  }

  /** Returns whether its answer is the true one, to the tolerance. */
  default boolean isExact() {
    return true;
  }
}
