package org.quantumstar.core.internal.star;

import java.util.List;
import org.quantumstar.core.internal.bath.LeafSample;
import org.quantumstar.core.internal.diagrams.MixedKernel;
import org.quantumstar.core.internal.solve.ModelScale;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Siblings;
import org.quantumstar.core.model.Site;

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

  /**
   * The operations for one pass over a static general leaf on one panel, for each entry of its
   * matrices.
   */
  private static final double PER_ENTRY = 1e4;

  /** How many times as much the dense solver takes for a driven one. */
  private static final double DRIVEN_FACTOR = 5;

  /**
   * The operations that an estimate takes for a general leaf of its sample, on one panel and for
   * each entry of its matrices.
   */
  private static final double SAMPLED_PER_ENTRY = 5e5;

  /** About the number of general leaves in a sample. */
  private static final int SAMPLED = 10;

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

  /** Returns what a star's general leaves add to {@link #amplitudes}. */
  public static double generalAmplitudes(Model model, ModelScale scale) {
    double times = model.times().length;
    return general(model, (2 + times / 2) * scale.panels(), times * scale.panels());
  }

  /** Returns what they add to {@link #expectations} or to {@link #gaussian}. */
  public static double generalExpectations(Model model, ModelScale scale, boolean gaussian) {
    return gaussian
        ? general(model, 4 * scale.bathPanels(), 8 * scale.panels())
        : general(model, scale.bathPanels() + scale.panels(), scale.panels());
  }

  /**
   * Returns the cost of the leaves that are no plain spins ½, given the panels of all passes, and
   * of all estimates.
   */
  private static double general(Model model, double passPanels, double samplePanels) {
    double cost = 0;
    for (Siblings siblings : model.system().root().children()) {
      List<Site> some =
          siblings.areSpinHalves() ? List.of() : siblings.distinct().limit(SAMPLED).toList();
      for (Site site : some) {
        double distinct = siblings.isIdentical() ? 1 : (double) siblings.size();
        double perEntry =
            distinct
                    / some.size()
                    * PER_ENTRY
                    * passPanels
                    * (site.hasDrivenField() ? DRIVEN_FACTOR : 1)
                + SAMPLED_PER_ENTRY * samplePanels;
        cost += perEntry * site.dimension() * site.dimension();
      }
    }
    return cost;
  }

  private static double passes(ModelScale scale, int order) {
    return (scale.driven() + STATIC_SHARE * scale.distinct())
        * PER_LEAF[scale.distinct() > FEW ? order : 2];
  }

  private static int rank(Model model) {
    return model.system().features().contains(Feature.MIXED_STATES) ? MixedKernel.RANK : 1;
  }
}
