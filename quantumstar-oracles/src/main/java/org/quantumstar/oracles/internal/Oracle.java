package org.quantumstar.oracles.internal;

import java.util.Set;
import java.util.function.DoubleConsumer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;

/** One exact solution, for the models that have its structure. Thread-safe. */
public interface Oracle {
  /** What any spins on any graph can have under unitary evolution, sequences apart. */
  Set<Feature> OF_GRAPHS =
      Set.of(
          Feature.SUBTREES,
          Feature.MIXED_STATES,
          Feature.DRIVES,
          Feature.KICKS,
          Feature.HIGHER_SPINS,
          Feature.QUADRATIC_TERMS,
          Feature.QUBIT_LEVELS,
          Feature.LOOPS);

  /** Returns the name that asks for this oracle. */
  String name();

  /**
   * Returns the features that this oracle takes into account. It is given no model with another.
   */
  default Set<Feature> features() {
    return Feature.OF_TREES;
  }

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

  /** Returns what reports the fraction of this oracle's work that is done, in thousandths. */
  default DoubleConsumer progress(Options options) {
    return fraction -> options.progress().report(name(), Math.round(1000 * fraction), 1000);
  }
}
