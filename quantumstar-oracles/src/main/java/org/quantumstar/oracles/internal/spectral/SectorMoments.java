package org.quantumstar.oracles.internal.spectral;

import java.util.function.UnaryOperator;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * The first and second moments of the leaves' total spin L in the sector with L² = j(j + 1). The
 * root's evolution depends on nothing else. They are not divided by the sector's weight.
 *
 * @param levels 2j + 1
 * @param spin ⟨L⟩
 * @param square takes r to ⟨L (L·r) + (L·r) L⟩
 */
record SectorMoments(double levels, double weight, Vector3D spin, UnaryOperator<Vector3D> square) {
  /** Below this, the Langevin function's two terms would cancel. */
  private static final double SMALL = 2;

  /**
   * Returns a sector of identical leaves of polarization p along a unit axis. Its levels weigh
   * exp(2hm) with p = tanh h, so ⟨m⟩ is Brillouin's function, and j(j + 1) − ⟨m²⟩ = ⟨m⟩/p.
   */
  static SectorMoments thermal(double levels, double weight, Vector3D axis, double p) {
    double h = (Math.log1p(p) - Math.log1p(-p)) / 2;
    double across =
        p == 1
            ? (levels - 1) / 2
            : (p == 0 ? 1 : h / p) * (levels * levels * langevin(levels * h) - langevin(h)) / 2;
    double excess = (levels * levels - 1) / 2 - 3 * across;
    return new SectorMoments(
        levels,
        weight,
        axis.scalarMultiply(weight * p * across),
        r -> new Vector3D(weight * across, r, weight * excess * axis.dotProduct(r), axis));
  }

  /** Returns (coth x − 1/x)/x, for small x by Lambert's continued fraction. */
  private static double langevin(double x) {
    if (x >= SMALL) {
      return (1 / Math.tanh(x) - 1 / x) / x;
    }
    double tail = 0;
    for (int odd = 27; odd > 3; odd -= 2) {
      tail = x * x / (odd + tail);
    }
    return 1 / (3 + tail);
  }
}
