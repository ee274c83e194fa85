package org.quantumstar.core.internal.star;

import org.quantumstar.core.internal.bath.LeafSample;
import org.quantumstar.core.internal.diagrams.MixedKernel;
import org.quantumstar.core.internal.solve.ModelScale;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;

/**
 * The predicted operations of the hierarchy at one vertex. The coefficients are fitted to the times
 * of the reference models, and {@code auto} uses them to order the methods and to share out its
 * time.
 */
public final class StarCosts {
  /**
   * Up to so many distinct leaves, the estimate costs more than the pass over all. So every level
   * costs the same.
   */
  private static final double FEW = 2000;

  /** For each order, the operations for one driven leaf on one panel. */
  private static final double[] PER_LEAF = {3e4, 3e4, 7e4};

  /** The share of that for a leaf that is not driven. */
  private static final double STATIC_SHARE = 0.1;

  private StarCosts() {}

  /** Returns the cost of log A at an order. */
  public static double amplitudes(Model model, ModelScale scale, int order) {
    double times = model.times().length;
    double modes = Math.min(LeafSample.SIZE, scale.distinct() * rank(model)) + 4;
    return scale.panels()
        * (times * modes * (1 + 0.15 * modes) * 1e5
            + passes(scale, order) * (1 + rank(model) * times / 4));
  }

  /** Returns the cost of ⟨S⟩ at an order. */
  public static double expectations(ModelScale scale, int order) {
    return scale.panels()
        * (Math.min(LeafSample.SIZE, scale.distinct() + 4) * 1e6 + 2 * passes(scale, order));
  }

  /** Returns the cost of ⟨S⟩ by {@code gaussian}, which needs more paths for a smaller ε. */
  public static double gaussian(ModelScale scale, double epsilon) {
    return 8 * scale.bathPanels() * passes(scale, 2)
        + 2.5e8 * Math.pow(scale.panels(), 0.75) * Math.max(1, Math.sqrt(0.01 / epsilon));
  }

  private static double passes(ModelScale scale, int order) {
    return (scale.driven() + STATIC_SHARE * scale.distinct())
        * PER_LEAF[scale.distinct() > FEW ? order : 2];
  }

  private static int rank(Model model) {
    return model.system().features().contains(Feature.MIXED_STATES) ? MixedKernel.RANK : 1;
  }
}
