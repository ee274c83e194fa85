package org.quantumstar.trees.internal.loops;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.graph.CoupledPair;

/**
 * Every spin's weak frame in its mean field, and L0. What L0 leaves out is Σ_bonds δS_iᵀ K δS_j
 * between vacuum states, with δS = u σ⁻ + v σ⁺ − 2μ n. Only {@link SpinSweep} writes to it.
 */
final class WeakFrames {
  /** The places of u, v and −2μ among the {@link #vectors}. */
  static final int LOWER = 0;

  static final int RAISE = 1;
  static final int NUMBER = 2;

  final SampledGraph graph;

  /** The factors of σ⁻, σ⁺ and n, each laid out by {@link SampledGraph#vector}. */
  final double[][] vectors;

  /** Each spin's |τ|, over the norm of its final ket. */
  final double[] atEnd;

  /** The least such overlap of each spin on its way. */
  final double[] onTheWay;

  /** For each panel, the estimated error of L0. */
  final double[] errors;

  Complex l0 = Complex.ZERO;

  WeakFrames(SampledGraph graph) {
    this.graph = graph;
    vectors = new double[3][graph.vector(graph.panels, 0)];
    atEnd = new double[graph.spins];
    onTheWay = new double[graph.spins];
    errors = new double[graph.panels];
  }

  double leastAtEnd() {
    return least(atEnd);
  }

  double leastOnTheWay() {
    return least(onTheWay);
  }

  private static double least(double[] moduli) {
    return Arrays.stream(moduli).map(x -> x > 0 ? x : 0).min().orElse(1);
  }

  /**
   * Writes the blocks xᵀ K y of a bond on a panel, row by row, for the first few {@link #vectors} x
   * of its first spin and y of its second.
   *
   * @param scratch room for a vector
   */
  void writeTerms(int panel, int bond, int kinds, double[] scratch, double[] out, int at) {
    CoupledPair pair = graph.bonds.pairs().get(bond);
    Arrays.fill(out, at, at + kinds * kinds * Nodes.BLOCK, 0);
    for (int y = 0; y < kinds; y++) {
      Arrays.fill(scratch, 0, Nodes.VECTOR, 0);
      graph.addCoupled(
          panel,
          bond,
          /* transposed= */ false,
          vectors[y],
          graph.vector(panel, pair.second()),
          scratch);
      for (int x = 0; x < kinds; x++) {
        Nodes.addDot(
            vectors[x],
            graph.vector(panel, pair.first()),
            scratch,
            0,
            out,
            at + (x * kinds + y) * Nodes.BLOCK);
      }
    }
  }
}
