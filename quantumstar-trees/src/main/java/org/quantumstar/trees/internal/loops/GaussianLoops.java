package org.quantumstar.trees.internal.loops;

import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.method.Options;

/**
 * G1 of a whole graph.
 *
 * @param errors the numerical error on each panel. It is infinite where the Riccati equation could
 *     not be solved, and G1 then ends before that panel.
 * @param rangeError the estimate of what the loops beyond the range would add
 * @param complete whether no loop was left out
 * @param pairs the number of entries of Z
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record GaussianLoops(Complex g1, double[] errors, double rangeError, boolean complete, long pairs) {
  /** Solves the Riccati equation over the window, to an error in G1. */
  static GaussianLoops solve(
      WeakFrames frames,
      PairsInRange kept,
      BondImportance importance,
      double allowed,
      Options options) {
    SampledGraph graph = frames.graph;
    TaskPool pool = new TaskPool(options.threads());
    int bonds = graph.bonds.pairs().size();
    BondTerms terms = new BondTerms(bonds, 2);
    int[] done = {0};
    Riccati riccati =
        new Riccati(
            kept, terms, pool, () -> options.progress().report("loops", done[0], graph.panels));
    boolean complete = kept.isComplete();
    RangeError dropped = complete ? null : new RangeError(frames, kept, terms, importance);
    double sensitivity =
        sensitivity(IntStream.range(0, bonds).mapToDouble(graph::strength).max().orElse(0));
    Workers<double[]> workers = Workers.withScratch(pool, Nodes.VECTOR);
    double[] errors = new double[graph.panels];
    Complex g1 = Complex.ZERO;
    for (; done[0] < graph.panels; done[0]++) {
      int panel = done[0];
      if (graph.grid.panel(panel).isKick()) {
        continue;
      }
      workers.sum(
          bonds,
          256,
          0,
          (scratch, from, to, none) -> {
            for (int b = from; b < to; b++) {
              terms.fill(b, frames, panel, b, scratch);
            }
          });
      errors[panel] = riccati.cross(allowed / graph.panels / 4, sensitivity);
      if (!Double.isFinite(errors[panel])) {
        break;
      }
      g1 = riccati.g1();
      if (dropped != null) {
        dropped.add(panel, riccati.pairs());
      }
    }
    return new GaussianLoops(
        g1, errors, dropped == null ? 0 : dropped.estimate(), complete, kept.count);
  }

  /**
   * Returns about the most that G1 changes with an entry of Z, which is ∫|A| for the strongest
   * bond's angle.
   */
  static double sensitivity(double strength) {
    return Math.max(1e-100, Math.min(1, strength / 4));
  }
}
