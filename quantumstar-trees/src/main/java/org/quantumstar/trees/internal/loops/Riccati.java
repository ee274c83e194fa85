package org.quantumstar.trees.internal.loops;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.internal.support.TaskPool;

/**
 * Sums the Gaussian loops of a graph or a cluster, panel by panel:
 *
 * <pre>i Z' = C + B Z + Z Bᵀ + Z A Z,   Z(0) = 0,   G1 = −(i/2) ∫ tr(A Z) dt.</pre>
 *
 * <p>Z is zero beyond the {@link PairsInRange}. Not thread-safe.
 */
final class Riccati {
  private static final int CHUNK = 128;

  private final PairsInRange kept;
  private final BondTerms terms;
  private final PanelIteration iteration;
  private final BiConsumer<double[], double[]> slopes;
  private final int[] pairOfBond;
  private final double[] trace = new double[Nodes.BLOCK];
  private Complex g1 = Complex.ZERO;

  /** Whether Z is still zero, so that the right side is C alone. */
  private boolean fresh = true;

  /**
   * @param beforeRound is run before each evaluation of the right side
   */
  Riccati(PairsInRange kept, BondTerms terms, TaskPool pool, Runnable beforeRound) {
    this.kept = kept;
    this.terms = terms;
    iteration = new PanelIteration(pool, kept.count);
    pairOfBond =
        kept.graph.pairs().stream()
            .mapToInt(pair -> kept.number(pair.first(), pair.second()))
            .toArray();
    BiConsumer<double[], double[]> bare =
        LoopCosts.isDense(kept.graph.spins(), 2.0 * kept.count / kept.graph.spins())
            ? dense(pool)
            : sparse(pool);
    slopes =
        (z, out) -> {
          beforeRound.run();
          if (fresh) {
            writeSources(out);
          } else {
            bare.accept(z, out);
          }
          fresh = false;
        };
  }

  private BiConsumer<double[], double[]> dense(TaskPool pool) {
    double bytes = 8.0 * DenseNode.MATRICES * kept.graph.spins() * kept.graph.spins();
    TaskPool fitting =
        new TaskPool((int) Math.max(1, Math.min(pool.threads(), Heap.batchBytes() / bytes)));
    Workers<DenseNode> workers = new Workers<>(fitting, () -> new DenseNode(kept, terms));
    return (z, out) ->
        workers.sum(Nodes.COUNT, 1, 0, (dense, node, next, none) -> dense.write(node, z, out));
  }

  private BiConsumer<double[], double[]> sparse(TaskPool pool) {
    Workers<SparseRow> workers = new Workers<>(pool, () -> new SparseRow(kept, terms));
    return (z, out) ->
        workers.sum(
            kept.graph.spins(),
            CHUNK,
            0,
            (row, from, to, none) -> {
              for (int i = from; i < to; i++) {
                row.writeKept(i, z, out);
              }
            });
  }

  private void writeSources(double[] out) {
    Arrays.fill(out, 0);
    for (int bond = 0; bond < pairOfBond.length; bond++) {
      Nodes.add(terms.blocks, terms.c(bond), out, pairOfBond[bond] * Nodes.BLOCK);
    }
  }

  /** Goes back to the start of the window. */
  void reset() {
    Arrays.fill(iteration.start, 0);
    fresh = true;
    g1 = Complex.ZERO;
  }

  /**
   * Crosses the panel that the terms are for, and returns the estimated error in G1, which is
   * infinite if the iteration fails.
   *
   * @param sensitivity about the most that G1 changes with an entry of Z
   */
  double cross(double accuracy, double sensitivity) {
    double error = iteration.cross(slopes, accuracy / sensitivity);
    Arrays.fill(trace, 0);
    for (int bond = 0; bond < pairOfBond.length; bond++) {
      Nodes.addProduct(
          terms.blocks, terms.a(bond), iteration.values, pairOfBond[bond] * Nodes.BLOCK, trace, 0);
    }
    g1 = g1.subtract(Nodes.integral(trace, 0).multiply(Complex.I));
    return Double.isFinite(error) ? sensitivity * error + Nodes.error(trace, 0, 2) : error;
  }

  /** Returns G1 up to the end of the latest panel. */
  Complex g1() {
    return g1;
  }

  /** Returns a block of Z for each kept pair, on the latest panel. Callers only read them. */
  double[] pairs() {
    return iteration.values;
  }
}
