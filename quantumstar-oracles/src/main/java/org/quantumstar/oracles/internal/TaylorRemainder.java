package org.quantumstar.oracles.internal;

import java.util.List;

/**
 * The error of a Taylor series p(τ) = Σ c_n τ^n for dp/dτ = (Σ G_j τ^j)·p, if that equation
 * magnifies no error.
 */
public final class TaylorRemainder {
  private TaylorRemainder() {}

  /**
   * Returns a bound on ∫‖G p − p′‖ dτ from 0 to 1, given bounds on the ‖G_j‖ and the norms of all
   * c_n that are kept.
   */
  public static double of(double[] bounds, List<Double> norms) {
    int last = norms.size() - 1;
    double rest = 0;
    for (int j = 0; j < bounds.length; j++) {
      for (int n = Math.max(0, last - j); n <= last; n++) {
        rest += bounds[j] * norms.get(n) / (n + j + 1);
      }
    }
    return rest;
  }
}
