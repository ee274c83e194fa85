package org.quantumstar.trees.internal.covariance;

import java.util.Arrays;

/**
 * Adds to each spin's error what it inherits from the errors of the others.
 *
 * <p>An error e_j that has grown as tⁿ⁻¹ changes the field at a neighbour i, and turns it by φ_ij
 * |m_i| e_j / n, for the bond's {@linkplain CovarianceLayout#angle angle} φ_ij. It also passes
 * polarisation to i, even if i has none: about φ_ij² e_j / (n (n + 1)). These terms are summed bond
 * after bond, until they are negligible. With jump operators, φ_ij / n is at most the {@linkplain
 * BondIntegrals#turn damped turn}, and φ_ij² / (n + 1) at most the {@linkplain BondIntegrals#noise
 * noise} Φ²_ij. Polarisation then diffuses, which raises no error above those of its neighbours.
 *
 * <p>The turns from many neighbours add up to no more than the mean of their errors. A larger sum
 * would assume the fastest instability that the couplings allow, while the actual one is already in
 * C¹ and m².
 */
record ErrorSpread(ConnectedSpins component, BondIntegrals integrals) {
  /** The n of the first bond. G1's errors start as t³. */
  private static final int FIRST_POWER = 4;

  /** No two values of ⟨S⟩ are further apart, so no more is passed on. */
  private static final double LARGEST = 1;

  /**
   * Returns the whole errors.
   *
   * @param own each spin's own error
   * @param lengths each spin's |m|
   * @param negligible the size of a term at which the sum ends
   */
  double[] of(double[] own, double[] lengths, double negligible) {
    double[] total = Arrays.stream(own).map(error -> error < LARGEST ? error : LARGEST).toArray();
    double[] term = total.clone();
    double[] next = new double[own.length];
    for (int n = FIRST_POWER; Arrays.stream(term).anyMatch(size -> size > negligible); n++) {
      for (int i = 0; i < own.length; i++) {
        next[i] = Math.min(LARGEST - total[i], passed(i, n, term, total, lengths[i]));
      }
      Arrays.setAll(total, i -> total[i] + next[i]);
      System.arraycopy(next, 0, term, 0, term.length);
    }
    Arrays.setAll(total, i -> Math.max(total[i], own[i]));
    return total;
  }

  private double passed(int i, int n, double[] errors, double[] total, double length) {
    double angles = 0;
    double turn = 0;
    double polarisation = 0;
    double diffused = 0;
    double room = 0;
    int end = component.firstEnd(i);
    for (int j : component.bonds().neighbours(i)) {
      double angle = integrals.angle[end];
      double turned = Math.min(angle, n * integrals.turn[end]);
      angles += turned;
      turn += turned * errors[j];
      double moved = Math.min(angle * angle / (n + 1), integrals.noise[end]) / n * errors[j];
      double coherent = 1 - integrals.narrowing(end++);
      polarisation += coherent * coherent * moved;
      diffused += (1 - coherent * coherent) * moved;
      room = Math.max(room, total[j] - total[i]);
    }
    return length * turn / Math.max(n, length * angles) + polarisation + Math.min(room, diffused);
  }
}
