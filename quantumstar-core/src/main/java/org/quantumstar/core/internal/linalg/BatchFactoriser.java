package org.quantumstar.core.internal.linalg;

import static org.quantumstar.core.internal.linalg.BatchKernels.Fastest.KERNELS;
import static org.quantumstar.core.internal.linalg.MatrixBatch.ENTRY;
import static org.quantumstar.core.internal.linalg.MatrixBatch.SIZE;

import java.util.Arrays;

/**
 * The factorisations of {@link Factoriser} for a {@link MatrixBatch}, by Gram-Schmidt alone. A
 * factor has the rank of the lane that needs most, and the other lanes are filled up with zeros.
 * Not thread-safe.
 */
public final class BatchFactoriser {
  /** A row that keeps less than this share of its squared norm is made orthogonal once more. */
  private static final double CANCELLED = 1e-2;

  private final MatrixBatch residual = new MatrixBatch();
  private final MatrixBatch coefficients = new MatrixBatch();
  private final MatrixBatch left = new MatrixBatch();
  private final MatrixBatch unit = new MatrixBatch();
  private final double[] rest = new double[SIZE];
  private final double[] factors = new double[SIZE];
  private final double[] entry = new double[ENTRY];

  /** For each row and lane, the squared norm that is left. */
  private double[] weights = new double[SIZE];

  /**
   * Writes L of x ≈ L·Q, where Q has orthonormal rows. Overwrites x. Any order of the rows gives L
   * accurately, so all lanes share one.
   *
   * @param cutoffs for each lane, the share of x's squared norm that may be left out
   * @param discarded has the share that was left out added to it, for each lane
   */
  public void lowerFactor(MatrixBatch x, double[] cutoffs, MatrixBatch lower, double[] discarded) {
    int m = x.rows();
    int width = x.columns() * ENTRY;
    weigh(x);
    double[] inverse = new double[SIZE];
    for (int lane = 0; lane < SIZE; lane++) {
      inverse[lane] = rest[lane] < Double.MIN_NORMAL ? 0 : 1 / rest[lane];
    }
    Arrays.fill(coefficients.setShape(m, m).data, 0, m * m * ENTRY, 0);
    boolean[] done = new boolean[m];
    int rank = 0;
    do {
      int pivot = heaviest(done, inverse);
      done[pivot] = true;
      for (int lane = 0; lane < SIZE; lane++) {
        double weight = weights[pivot * SIZE + lane];
        double norm = Math.sqrt(weight);
        coefficients.data[(pivot * m + rank) * ENTRY + lane] = norm;
        factors[lane] = weight < Double.MIN_NORMAL ? 0 : 1 / norm;
        weights[pivot * SIZE + lane] = 0;
      }
      KERNELS.scale(x.data, pivot * width, width, factors);
      for (int i = 0; i < m; i++) {
        if (!done[i]) {
          KERNELS.project(
              x.data,
              i * width,
              x.data,
              pivot * width,
              width,
              coefficients.data,
              (i * m + rank) * ENTRY,
              weights,
              i * SIZE);
        }
      }
      sumWeights(m);
    } while (++rank < m && exceeds(cutoffs, inverse));
    lower.setColumns(coefficients, 0, rank);
    for (int lane = 0; lane < SIZE; lane++) {
      discarded[lane] += rest[lane] * inverse[lane];
    }
  }

  private int heaviest(boolean[] done, double[] inverse) {
    int best = 0;
    double most = -1;
    for (int i = 0; i < done.length; i++) {
      double share = 0;
      for (int lane = 0; lane < SIZE; lane++) {
        share += weights[i * SIZE + lane] * inverse[lane];
      }
      if (!done[i] && share > most) {
        best = i;
        most = share;
      }
    }
    return best;
  }

  private boolean exceeds(double[] cutoffs, double[] inverse) {
    boolean any = false;
    for (int lane = 0; lane < SIZE; lane++) {
      any |= rest[lane] * inverse[lane] > cutoffs[lane];
    }
    return any;
  }

  /**
   * Writes orthonormal rows that nearly span the leading right singular vectors of x. Pivoting
   * gives x = L·Q + E; then U is an orthonormal basis of L's columns, and the rows span U†·x. That
   * step of subspace iteration turns them towards the singular vectors, by the square of the ratio
   * of the first singular value that is dropped to each that is kept.
   *
   * @param cutoff the squared norm that may be left out
   * @param discarded has ‖E‖² − ‖U†·E‖² added to it for each lane, which bounds what was left out
   */
  public void leadingRows(
      MatrixBatch x, int most, double cutoff, MatrixBatch rows, double[] discarded) {
    int m = x.rows();
    int width = x.columns() * ENTRY;
    int limit = Math.min(most, Math.min(m, x.columns()));
    weigh(residual.setColumns(x, 0, x.columns()));
    coefficients.setShape(m, limit);
    int rank = 0;
    while (rank < limit && (takePivots(rank == 0 ? 0 : cutoff) || rank == 0)) {
      for (int i = 0; i < m; i++) {
        KERNELS.project(
            residual.data,
            i * width,
            unit.data,
            0,
            width,
            coefficients.data,
            (i * limit + rank) * ENTRY,
            weights,
            i * SIZE);
      }
      sumWeights(m);
      rank++;
    }
    orthonormalise(left.setAdjoint(coefficients).setShape(rank, m));
    rows.setProduct(left, residual).squaredNorms(factors);
    for (int lane = 0; lane < SIZE; lane++) {
      discarded[lane] += Math.max(0, rest[lane] - factors[lane]);
    }
    orthonormalise(rows.setProduct(left, x));
  }

  /**
   * Takes each lane's heaviest row as the unit row, or zeros if the lane meets the cutoff. Returns
   * whether any does not.
   */
  private boolean takePivots(double cutoff) {
    int width = residual.columns() * ENTRY;
    double[] to = unit.setShape(1, residual.columns()).data;
    boolean any = false;
    for (int lane = 0; lane < SIZE; lane++) {
      int best = lane;
      for (int at = lane + SIZE; at < residual.rows() * SIZE; at += SIZE) {
        best = weights[at] > weights[best] ? at : best;
      }
      boolean wanted = rest[lane] > cutoff && weights[best] >= Double.MIN_NORMAL;
      any |= wanted;
      factors[lane] = wanted ? 1 / Math.sqrt(weights[best]) : 0;
      for (int k = lane, from = best / SIZE * width; k < width; k += SIZE) {
        to[k] = residual.data[from + k];
      }
    }
    unit.scale(factors);
    return any;
  }

  /**
   * Makes the rows of x orthonormal, with the same span. One that adds nothing to it may become
   * zero.
   */
  public void orthonormalise(MatrixBatch x) {
    int width = x.columns() * ENTRY;
    for (int i = 0; i < x.rows(); i++) {
      KERNELS.squaredNorm(x.data, i * width, width, factors, 0);
      for (boolean again = i > 0; again; ) {
        for (int j = 0; j < i; j++) {
          KERNELS.project(x.data, i * width, x.data, j * width, width, entry, 0, weights, 0);
        }
        again = false;
        for (int lane = 0; lane < SIZE; lane++) {
          again |= weights[lane] < CANCELLED * factors[lane];
          factors[lane] = weights[lane];
        }
      }
      for (int lane = 0; lane < SIZE; lane++) {
        factors[lane] = factors[lane] < Double.MIN_NORMAL ? 0 : 1 / Math.sqrt(factors[lane]);
      }
      KERNELS.scale(x.data, i * width, width, factors);
    }
  }

  private void weigh(MatrixBatch x) {
    if (weights.length < x.rows() * SIZE) {
      weights = new double[x.rows() * SIZE];
    }
    int width = x.columns() * ENTRY;
    for (int i = 0; i < x.rows(); i++) {
      KERNELS.squaredNorm(x.data, i * width, width, weights, i * SIZE);
    }
    sumWeights(x.rows());
  }

  private void sumWeights(int rows) {
    for (int lane = 0; lane < SIZE; lane++) {
      double sum = 0;
      for (int at = lane; at < rows * SIZE; at += SIZE) {
        sum += weights[at];
      }
      rest[lane] = sum;
    }
  }
}
