package org.quantumstar.core.internal.linalg;

import java.util.Arrays;

/**
 * Gram-Schmidt with pivoting, and one-sided Jacobi rotations on the triangle that it leaves. Both
 * work on whole rows, which suits vector lanes, and neither squares the condition number.
 */
final class JavaFactoriser implements Factoriser {
  /** A downdated squared norm that has fallen so far has lost its digits, and is summed anew. */
  private static final double CANCELLED = 1e-8;

  /** The squared cosine below which two rows count as orthogonal. */
  private static final double ORTHOGONAL = 1e-7;

  /** Jacobi converges quadratically, so a sweep with no larger squared cosine is the last. */
  private static final double NEARLY_ORTHOGONAL = 1e-3;

  private static final int MOST_SWEEPS = 30;

  @Override
  public Factor lowerFactor(ComplexMatrix x, int most, double cutoff) {
    int m = x.rows();
    int n = x.columns();
    ComplexMatrix lower = x.zeros(Math.min(most, Math.min(m, n)), m);
    double[] dot = new double[2];
    double[] weights = squaredNorms(x, dot);
    double[] summed = weights.clone();
    int[] open = new int[m];
    double[] along = new double[2 * m];
    Arrays.setAll(open, i -> i);
    for (int rank = 0; ; rank++) {
      double rest = 0;
      int best = rank;
      for (int k = rank; k < m; k++) {
        rest += weights[open[k]];
        best = weights[open[k]] > weights[open[best]] ? k : best;
      }
      if (rank == lower.rows() || rest == 0 || (rank > 0 && rest <= cutoff)) {
        return new Factor(lower.firstRows(Math.max(1, rank)), rest);
      }
      int pivot = open[best];
      open[best] = open[rank];
      double weight = squaredNorm(x, pivot, dot);
      double norm = Math.sqrt(weight);
      lower.add(rank, pivot, norm, 0);
      Kernels.of(x).project(x, open, rank + 1, pivot, weight, along);
      for (int k = rank + 1; k < m; k++) {
        int i = open[k];
        double re = along[2 * k];
        double im = along[2 * k + 1];
        lower.add(rank, i, re * norm, im * norm);
        weights[i] -= (re * re + im * im) * weight;
        if (weights[i] < CANCELLED * summed[i]) {
          weights[i] = squaredNorm(x, i, dot);
          summed[i] = weights[i];
        }
      }
    }
  }

  /**
   * The rotations give the left singular vectors U roughly, and the rows of U†·x, made orthonormal,
   * are the answer. Errors in U thus never spoil the orthonormality, nor an untruncated product.
   */
  @Override
  public Factor leadingRows(ComplexMatrix x, int most, double cutoff) {

    Factor triangle = lowerFactor(x.copy(), Factoriser.candidates(x, most), cutoff / 4);
    ComplexMatrix left = triangle.rows();
    double[] weights = orthogonalise(left);
    int kept = Factoriser.rank(weights, most, cutoff - triangle.discarded());
    double discarded = triangle.discarded();
    for (int k = kept; k < weights.length; k++) {
      discarded += weights[k];
    }
    ComplexMatrix rows = left.firstRows(kept).conjugate().times(x);
    orthonormalise(rows);
    return new Factor(rows, discarded);
  }

  /** Rotates the rows until they are orthogonal, sorts them, and returns their squared norms. */
  private static double[] orthogonalise(ComplexMatrix x) {
    double[] dot = new double[2];
    double[] weights = squaredNorms(x, dot);
    boolean again = x.rows() > 1;
    for (int sweep = 0; again && sweep < MOST_SWEEPS; sweep++) {
      again = false;
      // Pairs at one distance follow one another, as they are independent and so overlap in time.
      for (int gap = 1; gap < x.rows(); gap++) {
        for (int start = 0; start < 2 * gap; start += gap) {
          for (int first = start; first + gap < x.rows(); first += 2 * gap) {
            for (int i = first; i < first + gap && i + gap < x.rows(); i++) {
              again |= rotate(x, i, i + gap, weights, dot);
            }
          }
        }
      }
      weights = squaredNorms(x, dot);
    }
    sort(x, weights);
    return weights;
  }

  /** Makes two rows orthogonal, and returns whether they were far from it. */
  private static boolean rotate(ComplexMatrix x, int i, int j, double[] weights, double[] dot) {
    int n = x.columns();
    Kernels.of(x).dot(x, i * n, j * n, n, dot);
    double overlap = dot[0] * dot[0] + dot[1] * dot[1];
    double product = Math.abs(weights[i] * weights[j]);
    if (overlap <= ORTHOGONAL * product) {
      return false;
    }
    double half = (weights[j] - weights[i]) / 2;
    double slope = 1 / (half + Math.copySign(Math.sqrt(half * half + overlap), half));
    double cosine = 1 / Math.sqrt(1 + slope * slope * overlap);
    Kernels.of(x)
        .rotate(x, i * n, j * n, n, cosine, cosine * slope * dot[0], cosine * slope * dot[1]);
    weights[i] -= slope * overlap;
    weights[j] += slope * overlap;
    return overlap > NEARLY_ORTHOGONAL * product;
  }

  private static void sort(ComplexMatrix x, double[] weights) {
    int n = x.columns();
    for (int i = 0; i < weights.length; i++) {
      int best = i;
      for (int k = i + 1; k < weights.length; k++) {
        best = weights[k] > weights[best] ? k : best;
      }
      if (best != i) {
        // A quarter turn swaps two rows, up to a sign.
        Kernels.of(x).rotate(x, i * n, best * n, n, 0, 1, 0);
        double weight = weights[best];
        weights[best] = weights[i];
        weights[i] = weight;
      }
    }
  }

  /** Gram-Schmidt, repeated for a row that loses more than half of its squared norm. */
  private static void orthonormalise(ComplexMatrix x) {
    int n = x.columns();
    double[] dot = new double[2];
    for (int i = 0; i < x.rows(); i++) {
      double after = squaredNorm(x, i, dot);
      double before;
      do {
        before = after;
        for (int j = 0; j < i; j++) {
          Kernels.of(x).dot(x, i * n, j * n, n, dot);
          Kernels.of(x).subtract(x, i * n, j * n, n, dot[0], dot[1]);
        }
        after = squaredNorm(x, i, dot);
      } while (after < before / 2);
      if (after > 0) {
        x.scaleRow(i, 1 / Math.sqrt(after));
      } else if (i == 0) {
        x.add(0, 0, 1, 0);
      }
    }
  }

  private static double[] squaredNorms(ComplexMatrix x, double[] dot) {
    double[] weights = new double[x.rows()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = squaredNorm(x, i, dot);
    }
    return weights;
  }

  private static double squaredNorm(ComplexMatrix x, int row, double[] dot) {
    Kernels.of(x).dot(x, row * x.columns(), row * x.columns(), x.columns(), dot);
    return dot[0];
  }
}
