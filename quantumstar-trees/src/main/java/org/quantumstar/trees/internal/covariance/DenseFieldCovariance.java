package org.quantumstar.trees.internal.covariance;

import java.util.Arrays;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.tensornet.internal.mpo.Backend;
import org.quantumstar.tensornet.internal.mpo.Backends;
import org.quantumstar.trees.internal.loops.Workers;

/**
 * Takes Pᵀ = C K as a product of full matrices with three rows for each spin. That takes a time
 * proportional to the cube of the spins, but uses the vector kernels, or BLAS for a few hundred
 * spins and more. Not thread-safe.
 */
final class DenseFieldCovariance implements FieldCovariance {
  /** The spins j in one product in Java. Their rows of C stay in the cache while K passes once. */
  private static final int NARROW_BAND = 8;

  /** The same for BLAS, which is handed a copy of K for each product. */
  private static final int WIDE_BAND = 64;

  private final ConnectedSpins component;
  private final KeptPairs pairs;
  private final CovarianceLayout layout;
  private final Workers<Band> workers;
  private final int width;
  private final Backend backend;
  private final int bands;
  private final int band;
  private final ComplexMatrix allCouplings;

  /** Room for the rows of C¹ and C² of some spins, and for their product with K. */
  private record Band(ComplexMatrix rows, ComplexMatrix.Scratch product) {}

  DenseFieldCovariance(
      ConnectedSpins component, KeptPairs pairs, CovarianceLayout layout, TaskPool pool) {
    this.component = component;
    this.pairs = pairs;
    this.layout = layout;

    width = 3 * component.spins();
    backend = backend(component.spins());
    bands =
        1 + (component.spins() - 1) / (backend.equals(Backend.IN_JAVA) ? NARROW_BAND : WIDE_BAND);
    allCouplings = new ComplexMatrix(0, 0).realPart().zeros(width, width);
    band = 1 + (component.spins() - 1) / bands;
    workers =
        new Workers<>(
            pool, () -> new Band(allCouplings.zeros(6 * band, width), new ComplexMatrix.Scratch()));
  }

  @Override
  public void compute(double[] couplings, double[] state, double[] out) {
    int spins = component.spins();
    for (int i = 0; i < spins; i++) {
      int end = component.firstEnd(i);
      for (int k : component.bonds().neighbours(i)) {
        place(couplings, 9 * end++, false, allCouplings.realEntries(), 3 * i * width + 3 * k);
      }
    }
    workers.forEach(
        bands,
        (double) width * width * spins,
        (room, from, to) -> {
          for (int first = from * band; first < to * band; first += band) {
            int last = Math.min(spins, first + band);
            gather(state, first, last, room.rows.realEntries());
            scatter(
                backend.timesEachBlock(room.rows, allCouplings, room.product).realEntries(),
                first,
                last,
                out);
          }
        });
  }

  /** Returns what multiplies the matrices of so many spins. */
  static Backend backend(double spins) {
    return Backends.forWork(4 * Math.pow(3 * spins, 3));
  }

  private void gather(double[] state, int first, int last, double[] rows) {
    Arrays.fill(rows, 0);
    for (int j = first; j < last; j++) {
      for (int slot = pairs.firstSlot(j); slot < pairs.firstSlot(j + 1); slot++) {
        int k = pairs.partner(slot);
        int corner = 6 * (j - first) * width + 3 * k;
        place(state, layout.covariance(1, pairs.block(slot)), k < j, rows, corner);
        place(state, layout.covariance(2, pairs.block(slot)), k < j, rows, corner + 3 * width);
      }
    }
  }

  private void scatter(double[] product, int first, int last, double[] out) {
    for (int j = first; j < last; j++) {
      for (int slot = pairs.firstSlot(j); slot < pairs.firstSlot(j + 1); slot++) {
        int corner = 6 * (j - first) * width + 3 * pairs.partner(slot);
        for (int row = 0; row < 6; row++) {
          for (int a = 0; a < 3; a++) {
            out[SLOT * slot + 9 * (row / 3) + 3 * a + row % 3] = product[corner + row * width + a];
          }
        }
      }
    }
  }

  /** Writes a block, or its transpose, into a full matrix. */
  private void place(double[] block, int at, boolean transposed, double[] matrix, int corner) {
    for (int a = 0; a < 3; a++) {
      for (int c = 0; c < 3; c++) {
        matrix[corner + a * width + c] = block[at + (transposed ? 3 * c + a : 3 * a + c)];
      }
    }
  }
}
