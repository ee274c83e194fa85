package org.quantumstar.trees.internal.belief;

import java.util.List;
import java.util.function.Function;
import org.quantumstar.core.internal.recipe.Unrolling;
import org.quantumstar.core.method.Budget;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;

/** Solves the trees of an {@link Unrolling}. */
public interface TreeSolver {
  /** Sends influence matrices. */
  TreeSolver IM = new InfluenceTrees();

  /**
   * Returns the operations that refinement may take where it is to be brief: some four seconds.
   * Where gates commute, most bonds of the sharp cone stay narrow, and costs are foreseen some ten
   * times too high.
   */
  static double brief(boolean commuting) {
    return (commuting ? 40 : 4) * Budget.PER_SECOND;
  }

  /** Returns whether it can do a model's trees, and at what cost. */
  Support support(Model trees, Options options);

  /** Returns what solves each of a model's roots, in order. */
  List<Function<Options, Observation>> observers(Model trees);

  /** Solves with a part of the budget. */
  static <T> T within(double operations, Options options, Function<Options, T> work) {
    double granted = Math.min(operations, options.budget().left());
    Budget own = Budget.of(granted);
    T result = work.apply(options.withBudget(own));
    options.budget().spend(Double.isFinite(granted) ? granted - own.left() : 0);
    return result;
  }
}
