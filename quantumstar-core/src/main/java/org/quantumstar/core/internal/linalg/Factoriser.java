package org.quantumstar.core.internal.linalg;

/** The two rank-revealing factorisations that compress a tensor network. Thread-safe. */
public interface Factoriser {
  /** The default, in pure Java. */
  Factoriser JAVA = new JavaFactoriser();

  /**
   * One factor of a matrix, with one row for each direction that was kept.
   *
   * @param discarded the squared Frobenius norm of what was left out
   */
  record Factor(ComplexMatrix rows, double discarded) {}

  /**
   * Returns Lᵀ of x ≈ L·Q, where Q has orthonormal rows: from 1 to {@code most} of them, and no
   * more than it takes to leave out a squared norm of at most {@code cutoff}. May overwrite x.
   */
  Factor lowerFactor(ComplexMatrix x, int most, double cutoff);

  /**
   * Returns orthonormal rows that span the leading right singular vectors of x: from 1 to {@code
   * most} of them, and no more than it takes to leave out a squared norm of at most {@code cutoff}.
   */
  Factor leadingRows(ComplexMatrix x, int most, double cutoff);

  /** Returns how many of some falling squared singular values are kept. */
  static int rank(double[] weights, int most, double cutoff) {
    int kept = weights.length;
    double tail = 0;
    while (kept > 1 && (kept > most || tail + weights[kept - 1] <= cutoff)) {
      tail += weights[--kept];
    }
    return kept;
  }

  /**
   * Returns the rows of a pivoted factor among which to seek so many singular vectors. Pivoting
   * finds the leading directions roughly, so a few more than are wanted is enough.
   */
  static int candidates(ComplexMatrix x, int most) {
    return (int) Math.min(x.rows(), most + 6L + most / 4);
  }
}
