package org.quantumstar.oracles.internal.lindblad;

import java.util.Arrays;
import java.util.List;
import org.quantumstar.core.model.BondValues;
import org.quantumstar.core.model.JumpOperator;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.oracles.internal.statevector.Coupling;

/**
 * The numbers that multiply the parts of Lindblad's equation at one time. Each spin has three for
 * its field, three for its kicks and a rate for each {@link JumpOperator}. Then each coupling has
 * nine. Not thread-safe.
 */
final class Weights {
  static final int FIELD = 0;
  static final int KICK = 3;
  static final int RATE = 6;
  private static final JumpOperator[] JUMPS = JumpOperator.values();
  private static final int PER_SPIN = RATE + JUMPS.length;

  final double[] values;

  /** A bound on the norm of each weight's map, in the trace norm as in that of the components. */
  private final double[] norms;

  private final SiteValues[] spins;
  private final BondValues[] bonds;
  private final double[] field = new double[3];
  private final double[] coupling = new double[9];

  Weights(DensityLayout layout) {
    spins = layout.sites.stream().map(Site::values).toArray(SiteValues[]::new);
    bonds = layout.couplings.stream().map(its -> its.values().get()).toArray(BondValues[]::new);
    values = new double[ofCoupling(bonds.length)];
    norms = new double[values.length];
    double[] spin =
        layout.sites.stream().mapToDouble(site -> (site.dimension() - 1) / 2.0).toArray();
    for (int k = 0; k < spins.length; k++) {
      Arrays.fill(norms, ofSpin(k), ofSpin(k) + RATE, 2 * spin[k]);
      for (int jump = 0; jump < JUMPS.length; jump++) {
        boolean ladder = JUMPS[jump] == JumpOperator.PLUS || JUMPS[jump] == JumpOperator.MINUS;
        norms[ofSpin(k) + RATE + jump] = 2 * Math.pow(ladder ? spin[k] + 0.5 : spin[k], 2);
      }
    }
    for (int k = 0; k < bonds.length; k++) {
      Coupling bond = layout.couplings.get(k);
      Arrays.fill(
          norms, ofCoupling(k), ofCoupling(k + 1), 2 * spin[bond.first()] * spin[bond.second()]);
    }
  }

  /** Returns where a spin's weights start. */
  int ofSpin(int spin) {
    return PER_SPIN * spin;
  }

  /** Returns where a coupling's weights start. The rows belong to its first spin. */
  int ofCoupling(int index) {
    return PER_SPIN * spins.length + 9 * index;
  }

  /**
   * Reads the drives at an offset on a segment, and returns a bound on the generator. No time
   * passes in a kick, so its rates are zero.
   */
  double load(Segment segment, double offset) {
    Arrays.fill(values, 0);
    for (int k = 0; k < spins.length; k++) {
      segment.field(spins[k], offset, field);
      System.arraycopy(field, 0, values, ofSpin(k) + (segment.isKick() ? KICK : FIELD), 3);
      for (int jump = 0; jump < JUMPS.length && !segment.isKick(); jump++) {
        values[ofSpin(k) + RATE + jump] = spins[k].jumpRate(JUMPS[jump]);
      }
    }
    for (int k = 0; k < bonds.length; k++) {
      segment.coupling(bonds[k], offset, coupling);
      System.arraycopy(coupling, 0, values, ofCoupling(k), 9);
    }
    return bound(values);
  }

  double norm(int weight) {
    return norms[weight];
  }

  /** Returns the bound 2‖H‖ + 2Σ‖L‖² on the generator that has some weights. */
  double bound(double[] weights) {
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += norms[k] * Math.abs(weights[k]);
    }
    return sum;
  }

  /** Returns a copy of the weights, which is equal to another only if the generators are. */
  List<Double> key() {
    return Arrays.stream(values).map(value -> value + 0.0).boxed().toList();
  }
}
