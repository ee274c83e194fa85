package org.quantumstar.core.internal.cluster;

import java.util.List;
import org.quantumstar.core.method.Budget;

/**
 * The work of diagonalising a cluster and carrying out some plans, in the operations of {@link
 * Budget}. The factors are timings.
 */
final class ClusterCost {
  private static final double PER_CLUSTER = 1e4;
  private static final double EIGEN_SQUARE = 600;
  private static final double EIGEN_CUBE = 25;

  /** Per channel and time, for its logarithm. */
  private static final double PER_RESULT = 100;

  /**
   * The number of states at which products take twice as long per operation, as they leave the
   * cache.
   */
  private static final double CACHED_STATES = 200;

  private final double[] powers = {PER_CLUSTER, 0, 0, 0};
  private final int spectra;

  ClusterCost(List<ProductPlan> plans, int spectra) {
    this.spectra = spectra;
    for (ProductPlan plan : plans) {
      powers[0] += PER_RESULT * plan.overlaps().size() * plan.schedule().times().size();
      double[] cost = plan.cost();
      for (int k = 0; k < cost.length; k++) {
        powers[k + 1] += cost[k];
      }
    }
  }

  double of(double n) {
    double products = powers[3] * Math.min(4, 1 + n / CACHED_STATES);
    return powers[0]
        + n
            * (powers[1]
                + n * (powers[2] + spectra * EIGEN_SQUARE + n * (products + spectra * EIGEN_CUBE)));
  }
}
