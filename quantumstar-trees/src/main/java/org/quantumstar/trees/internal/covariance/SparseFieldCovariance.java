package org.quantumstar.trees.internal.covariance;

import java.util.Arrays;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.trees.internal.loops.Workers;

/** Sums over the bonds of each spin, in a time proportional to the kept pairs times the degree. */
final class SparseFieldCovariance implements FieldCovariance {

  /** Finding a bond by bisection takes about as long as passing over so many neighbours. */
  static final int BISECTION = 16;

  /** The C_kj of one spin j. */
  private static final class Column {
    /** For each spin k, one more than the place of its blocks, or 0 if the pair is not kept. */
    final int[] places;

    double[] blocks = new double[0];

    Column(int spins) {
      places = new int[spins];
    }
  }

  private final ConnectedSpins component;
  private final KeptPairs pairs;
  private final CovarianceLayout layout;
  private final Workers<Column> workers;

  SparseFieldCovariance(
      ConnectedSpins component, KeptPairs pairs, CovarianceLayout layout, TaskPool pool) {
    this.component = component;
    this.pairs = pairs;
    this.layout = layout;
    workers = new Workers<>(pool, () -> new Column(component.spins()));
  }

  @Override
  public void compute(double[] couplings, double[] state, double[] out) {
    int spins = component.spins();
    double numbers = (double) SLOT * pairs.slots() * component.ends() / spins;
    workers.forEach(
        spins,
        numbers,
        (column, from, to) -> {
          for (int j = from; j < to; j++) {
            gather(state, j, column);
            multiply(couplings, j, column, out);
          }
        });
  }

  private void gather(double[] state, int j, Column column) {
    int first = pairs.firstSlot(j);
    int count = pairs.firstSlot(j + 1) - first;
    if (column.blocks.length < SLOT * count) {
      column.blocks = new double[SLOT * count];
    }
    for (int place = 0; place < count; place++) {
      int k = pairs.partner(first + place);
      int block = pairs.block(first + place);
      column.places[k] = place + 1;
      Blocks.copy(state, layout.covariance(1, block), k > j, column.blocks, SLOT * place);
      Blocks.copy(state, layout.covariance(2, block), k > j, column.blocks, SLOT * place + 9);
    }
  }

  private void multiply(double[] couplings, int j, Column column, double[] out) {
    int first = pairs.firstSlot(j);
    int last = pairs.firstSlot(j + 1);
    Arrays.fill(out, SLOT * first, SLOT * last, 0);
    for (int slot = first; slot < last; slot++) {
      int i = pairs.partner(slot);
      if (component.bonds().neighbours(i).length > BISECTION * (last - first)) {
        multiplyAtHub(couplings, slot, j, column, out);
        continue;
      }
      int coupling = 9 * component.firstEnd(i);
      for (int k : component.bonds().neighbours(i)) {
        int at = SLOT * (column.places[k] - 1);
        if (at >= 0) {
          Blocks.addProduct(couplings, coupling, column.blocks, at, out, SLOT * slot);
          Blocks.addProduct(couplings, coupling, column.blocks, at + 9, out, SLOT * slot + 9);
        }
        coupling += 9;
      }
    }
    for (int slot = first; slot < last; slot++) {
      column.places[pairs.partner(slot)] = 0;
    }
  }

  /** Sums a slot (i, j) over the partners of j, which are far fewer than the neighbours of i. */
  private void multiplyAtHub(double[] couplings, int slot, int j, Column column, double[] out) {
    for (int other = pairs.firstSlot(j), at = 0;
        other < pairs.firstSlot(j + 1);
        other++, at += SLOT) {
      int end = component.end(pairs.partner(slot), pairs.partner(other));
      if (end >= 0) {
        Blocks.addProduct(couplings, 9 * end, column.blocks, at, out, SLOT * slot);
        Blocks.addProduct(couplings, 9 * end, column.blocks, at + 9, out, SLOT * slot + 9);
      }
    }
  }
}
