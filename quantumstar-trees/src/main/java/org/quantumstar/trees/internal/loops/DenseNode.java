package org.quantumstar.trees.internal.loops;

import java.util.Arrays;
import java.util.stream.Stream;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.simd.ComplexArray;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.tensornet.internal.mpo.Backend;
import org.quantumstar.tensornet.internal.mpo.Backends;

/**
 * Computes the Riccati equation's right side at one node by dense products: C + M + Mᵀ, with M = (B
 * + Z A/2) Z. A complex product takes three real ones, which go to BLAS when they are large. Not
 * thread-safe.
 */
final class DenseNode {
  /** The square real matrices that this holds. */
  static final int MATRICES = 11;

  private final PairsInRange kept;
  private final BondTerms terms;
  private final Backend backend;
  private final int n;

  /** Each has its real part, its imaginary part and their sum. */
  private final ComplexMatrix[] pairs;

  private final ComplexMatrix[] factor;
  private final ComplexArray product;
  private final ComplexMatrix.Scratch scratch = new ComplexMatrix.Scratch();

  DenseNode(PairsInRange kept, BondTerms terms) {
    this.kept = kept;
    this.terms = terms;
    n = kept.graph.spins();
    backend = Backends.forWork(LoopCosts.ofDensePanel(n));
    pairs = threeParts(n);
    factor = threeParts(n);
    product = new ComplexArray(n * n);
  }

  private static ComplexMatrix[] threeParts(int n) {
    return Stream.generate(() -> new ComplexMatrix(n, n).realPart())
        .limit(3)
        .toArray(ComplexMatrix[]::new);
  }

  /** Writes the kept entries at a node. */
  void write(int node, double[] z, double[] out) {
    double[] blocks = terms.blocks;
    for (ComplexMatrix part : factor) {
      Arrays.fill(part.realEntries(), 0);
    }
    for (int i = 0; i < n; i++) {
      int[] partners = kept.partners[i];
      for (int k = 0; k < partners.length; k++) {
        int at = kept.numbers[i][k] * Nodes.BLOCK + node;
        set(pairs, i * n + partners[k], z[at], z[at + Nodes.COUNT]);
      }
      int[] neighbours = kept.graph.neighbours(i);
      for (int k = 0; k < neighbours.length; k++) {
        int at = terms.a(kept.graph.bonds(i)[k]) + node;
        set(factor, i * n + neighbours[k], blocks[at] / 2, blocks[at + Nodes.COUNT] / 2);
      }
    }
    multiply(pairs, factor);
    addToProduct(node, /* sources= */ false);
    for (int k = 0; k < n * n; k++) {
      set(factor, k, product.re[k], product.im[k]);
    }
    multiply(factor, pairs);
    addToProduct(node, /* sources= */ true);
    for (int i = 0; i < n; i++) {
      for (int k = kept.diagonal[i]; k < kept.partners[i].length; k++) {
        int j = kept.partners[i][k];
        int at = kept.numbers[i][k] * Nodes.BLOCK + node;
        out[at] = product.re[i * n + j] + product.re[j * n + i];
        out[at + Nodes.COUNT] = product.im[i * n + j] + product.im[j * n + i];
      }
    }
  }

  /** Adds B, or else the sources C/2. */
  private void addToProduct(int node, boolean sources) {
    double share = sources ? 0.5 : 1;
    for (int i = 0; i < n; i++) {
      int[] neighbours = kept.graph.neighbours(i);
      int[] bonds = kept.graph.bonds(i);
      for (int k = 0; k < neighbours.length; k++) {
        int at = (sources ? terms.c(bonds[k]) : terms.b(bonds[k], i, neighbours[k])) + node;
        product.re[i * n + neighbours[k]] += share * terms.blocks[at];
        product.im[i * n + neighbours[k]] += share * terms.blocks[at + Nodes.COUNT];
      }
    }
  }

  private static void set(ComplexMatrix[] parts, int index, double re, double im) {
    parts[0].realEntries()[index] = re;
    parts[1].realEntries()[index] = im;
    parts[2].realEntries()[index] = re + im;
  }

  private void multiply(ComplexMatrix[] left, ComplexMatrix[] right) {
    product.clear();
    for (int part = 0; part < 3; part++) {
      double[] real = backend.timesEachBlock(left[part], right[part], scratch).realEntries();
      Lanes.scalar().add(1, product.re, part == 0 ? 1 : part - 2, real, product.re, n * n);
      Lanes.scalar().add(1, product.im, part == 2 ? 1 : -1, real, product.im, n * n);
    }
  }
}
