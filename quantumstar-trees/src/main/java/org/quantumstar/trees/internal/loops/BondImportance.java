package org.quantumstar.trees.internal.loops;

import java.util.Arrays;
import java.util.List;
import org.quantumstar.core.internal.graph.CoupledPair;
import org.quantumstar.core.internal.support.TaskPool;

/**
 * How much each bond is likely to add to log A. Samples are drawn by it, so that they find one
 * active place in a large, quiet graph. Immutable.
 */
final class BondImportance {
  /** The share of the samples that is drawn evenly, for where the importance misleads. */
  private static final double EVEN = 0.1;

  /**
   * For each bond, (∫‖K‖ dt)² over the |τ| of both ends: how readily it passes an excitation on.
   */
  final double[] passing;

  /** For each spin, the sum of that over its bonds. */
  final double[] ofSpins;

  /**
   * For each bond, the probability that a sample starts there. It follows how many pairs the bond
   * creates or ends, times what its ends pass on.
   */
  final double[] starting;

  /** For each bond, how many pairs it creates or ends. */
  final double[] creation;

  private final double[] cumulative;

  BondImportance(WeakFrames frames, TaskPool pool) {
    SampledGraph graph = frames.graph;
    List<CoupledPair> pairs = graph.bonds.pairs();
    passing = new double[pairs.size()];
    starting = new double[pairs.size()];
    creation = new double[pairs.size()];
    ofSpins = new double[graph.spins];
    for (int b = 0; b < pairs.size(); b++) {
      CoupledPair pair = pairs.get(b);
      passing[b] =
          graph.strength(b)
              * graph.strength(b)
              / (frames.atEnd[pair.first()] * frames.atEnd[pair.second()]);
      ofSpins[pair.first()] += passing[b];
      ofSpins[pair.second()] += passing[b];
    }
    double total =
        Workers.withScratch(pool, Nodes.VECTOR)
            .sum(
                pairs.size(),
                256,
                1,
                (scratch, from, to, sum) -> {
                  BondTerms terms = new BondTerms(1, 2);
                  for (int b = from; b < to; b++) {
                    double creating = 0;
                    for (int p = 0; p < graph.panels; p++) {
                      terms.fill(0, frames, p, b, scratch);
                      creating +=
                          Math.sqrt(
                              Nodes.squaredNorm(terms.blocks, terms.a(0), 1)
                                  + Nodes.squaredNorm(terms.blocks, terms.c(0), 1));
                    }
                    creation[b] = creating * creating;
                    starting[b] =
                        creation[b]
                            * (ofSpins[pairs.get(b).first()] + ofSpins[pairs.get(b).second()]);
                    sum[0] += starting[b];
                  }
                })[0];
    boolean usable = total > 0 && Double.isFinite(total);
    cumulative = new double[pairs.size()];
    for (int b = 0; b < pairs.size(); b++) {
      starting[b] =
          usable ? EVEN / pairs.size() + (1 - EVEN) * starting[b] / total : 1.0 / pairs.size();
      cumulative[b] = starting[b] + (b == 0 ? 0 : cumulative[b - 1]);
    }
  }

  /**
   * Returns the bond at which the cumulative {@link #starting} probability passes a number from 0
   * to 1.
   */
  int bondAt(double quantile) {
    return placeOf(quantile, cumulative);
  }

  static int placeOf(double quantile, double[] cumulative) {
    int place = Arrays.binarySearch(cumulative, quantile);
    return Math.min(cumulative.length - 1, place < 0 ? -place - 1 : place);
  }
}
