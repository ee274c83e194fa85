package org.quantumstar.trees.internal.covariance;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.quantumstar.core.model.JumpOperator;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;

/**
 * What the jump operators do to each spin ½ of a component: m' = −Γ m + c. Γ is diagonal, and with
 * the rates r of the operators
 *
 * <pre>
 * Γ_x = (r_y + r_z + r₊ + r₋)/2,    Γ_y = (r_x + r_z + r₊ + r₋)/2,    Γ_z = (r_x + r_y)/2 + r₊ + r₋,
 * c = (0, 0, r₊ − r₋)/2.
 * </pre>
 *
 * <p>Immutable.
 */
final class Damping {
  private final double[] rates;
  private final double[] pumping;
  private final double slowest;
  private final double fastest;

  Damping(List<Site> sites) {
    rates = new double[3 * sites.size()];
    pumping = new double[sites.size()];
    for (int spin = 0; spin < sites.size(); spin++) {
      if (sites.get(spin).hasJumps()) {
        SiteValues values = sites.get(spin).values();
        double x = values.jumpRate(JumpOperator.X);
        double y = values.jumpRate(JumpOperator.Y);
        double z = values.jumpRate(JumpOperator.Z);
        double up = values.jumpRate(JumpOperator.PLUS);
        double down = values.jumpRate(JumpOperator.MINUS);
        rates[3 * spin] = (y + z + up + down) / 2;
        rates[3 * spin + 1] = (x + z + up + down) / 2;
        rates[3 * spin + 2] = (x + y) / 2 + up + down;
        pumping[spin] = (up - down) / 2;
      }
    }
    slowest = StatUtils.min(rates);
    fastest = StatUtils.max(rates);
  }

  /** Returns whether any spin is damped. */
  boolean acts() {
    return fastest > 0;
  }

  /** Returns a spin's Γ along the axis 0, 1 or 2. */
  double rate(int spin, int axis) {
    return rates[3 * spin + axis];
  }

  /** Returns the largest Γ of any spin. */
  double fastest() {
    return fastest;
  }

  /** Returns the least Γ of any spin. */
  double slowest() {
    return slowest;
  }

  /** Returns a spin's least Γ. Whatever its field, a change in its ⟨S⟩ decays at least so fast. */
  double slowest(int spin) {
    return StatUtils.min(rates, 3 * spin, 3);
  }

  /**
   * Returns the mean of a spin's Γ over the plane normal to an axis, which damps a turn about that
   * axis.
   */
  double ofTurns(int spin, int axis) {
    return (rate(spin, (axis + 1) % 3) + rate(spin, (axis + 2) % 3)) / 2;
  }

  /** Adds −Γ m to the slope of a spin's term m in ⟨S⟩, and c at the order 0. */
  void addToMean(int spin, int order, double[] state, int at, double[] slope) {
    for (int a = 0; a < 3; a++) {
      slope[at + a] -= rate(spin, a) * state[at + a];
    }
    slope[at + 2] += order == 0 ? pumping[spin] : 0;
  }

  /** Adds −Γ_i C_ij to F_ij, for the two orders that follow one another in each array. */
  void addToCovariance(int i, double[] covariance, double[] out) {
    for (int a = 0; a < 3; a++) {
      double rate = rate(i, a);
      for (int k = 3 * a; k < 3 * a + 3; k++) {
        out[k] -= rate * covariance[k];
        out[k + 9] -= rate * covariance[k + 9];
      }
    }
  }

  /** Adds Γ/4 − c m⁰ᵀ to F¹_ii and −c m¹ᵀ to F²_ii, given the indices of m⁰ and m¹. */
  void addNoise(int i, double[] state, int mean, int shift, double[] out) {
    for (int a = 0; a < 3; a++) {
      out[4 * a] += rate(i, a) / 4;
      out[6 + a] -= pumping[i] * state[mean + a];
      out[15 + a] -= pumping[i] * state[shift + a];
    }
  }
}
