package org.quantumstar.trees.internal.loops;

import java.util.Arrays;

/**
 * Computes entries of one row of the Riccati equation's right side, C + Z Bᵀ + (B + Z A) Z, for a Z
 * that is zero beyond the {@link PairsInRange}. The time does not grow with the graph. Not
 * thread-safe.
 */
final class SparseRow {
  private static final int NONE = -1;

  private final PairsInRange kept;
  private final BondTerms terms;

  /** For each column, where its result goes. */
  private final int[] targets;

  /**
   * The row of B + Z A: for each column where its block lies, the columns that have one, and the
   * blocks.
   */
  private final int[] places;

  private final int[] columns;
  private double[] factors = new double[4 * Nodes.BLOCK];
  private int used;

  SparseRow(PairsInRange kept, BondTerms terms) {
    this.kept = kept;
    this.terms = terms;
    targets = new int[kept.graph.spins()];
    places = new int[targets.length];
    columns = new int[targets.length];
    Arrays.fill(targets, NONE);
    Arrays.fill(places, NONE);
  }

  /** Writes the kept entries with j ≥ i, at their numbers. */
  void writeKept(int i, double[] z, double[] out) {
    write(
        i,
        z,
        kept.partners[i],
        kept.diagonal[i],
        out,
        kept.numbers[i][kept.diagonal[i]] * Nodes.BLOCK);
  }

  /** Writes a block for each of some rising columns, from one of them on. */
  void write(int i, double[] z, int[] wanted, int from, double[] out, int at) {
    for (int k = from; k < wanted.length; k++) {
      targets[wanted[k]] = at + (k - from) * Nodes.BLOCK;
    }
    Arrays.fill(out, at, at + (wanted.length - from) * Nodes.BLOCK, 0);
    addOwnBonds(i, out);
    for (int k = 0; k < kept.partners[i].length; k++) {
      addBondsOf(kept.partners[i][k], z, kept.numbers[i][k] * Nodes.BLOCK, out);
    }
    for (int k = 0; k < used; k++) {
      addRow(columns[k], wanted[from], z, out);
      places[columns[k]] = NONE;
    }
    used = 0;
    for (int k = from; k < wanted.length; k++) {
      targets[wanted[k]] = NONE;
    }
  }

  /** Adds C_il to the result, and B_il to the factors. */
  private void addOwnBonds(int i, double[] out) {
    int[] neighbours = kept.graph.neighbours(i);
    int[] bonds = kept.graph.bonds(i);
    for (int m = 0; m < neighbours.length; m++) {
      int l = neighbours[m];
      int place = place(l);
      Nodes.add(terms.blocks, terms.b(bonds[m], i, l), factors, place);
      if (targets[l] != NONE) {
        Nodes.add(terms.blocks, terms.c(bonds[m]), out, targets[l]);
      }
    }
  }

  /** Adds Z_ik B_lk to the result, and Z_ik A_kl to the factors. */
  private void addBondsOf(int k, double[] z, int at, double[] out) {
    int[] neighbours = kept.graph.neighbours(k);
    int[] bonds = kept.graph.bonds(k);
    for (int m = 0; m < neighbours.length; m++) {
      int l = neighbours[m];
      int place = place(l);
      Nodes.addProduct(z, at, terms.blocks, terms.a(bonds[m]), factors, place);
      if (targets[l] != NONE) {
        Nodes.addProduct(z, at, terms.blocks, terms.b(bonds[m], l, k), out, targets[l]);
      }
    }
  }

  /** Adds the factor of column l times Z_lj, for j from a lowest one on. */
  private void addRow(int l, int lowest, double[] z, double[] out) {
    int[] partners = kept.partners[l];
    int[] numbers = kept.numbers[l];
    for (int m = partners.length - 1; m >= 0 && partners[m] >= lowest; m--) {
      int target = targets[partners[m]];
      if (target != NONE) {
        Nodes.addProduct(factors, places[l], z, numbers[m] * Nodes.BLOCK, out, target);
      }
    }
  }

  private int place(int column) {
    if (places[column] == NONE) {
      int place = used * Nodes.BLOCK;
      factors = place < factors.length ? factors : Arrays.copyOf(factors, 2 * place);
      Arrays.fill(factors, place, place + Nodes.BLOCK, 0);
      places[column] = place;
      columns[used++] = column;
    }
    return places[column];
  }
}
