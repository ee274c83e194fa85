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
  private final List<Site> sites;
  private final List<Coupling> couplings;
  private final SiteValues[] spins;
  private final BondValues[] bonds;
  private final double[] field = new double[3];
  private final double[] coupling = new double[9];

  Weights(DensityLayout layout) {
    sites = layout.sites;
    couplings = layout.couplings;
    spins = sites.stream().map(Site::values).toArray(SiteValues[]::new);
    bonds = couplings.stream().map(its -> its.values().get()).toArray(BondValues[]::new);
    values = new double[ofCoupling(bonds.length)];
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
   * Reads the drives at an offset on a segment, and returns the bound 2‖H‖ + 2Σ‖L‖² on the
   * generator. No time passes in a kick, so its rates are zero.
   */
  double load(Segment segment, double offset) {
    Arrays.fill(values, 0);
    double bound = 0;
    for (int k = 0; k < spins.length; k++) {
      double spin = spin(k);
      segment.field(spins[k], offset, field);
      System.arraycopy(field, 0, values, ofSpin(k) + (segment.isKick() ? KICK : FIELD), 3);
      bound += 2 * spin * length(field);
      for (int jump = 0; jump < JUMPS.length && !segment.isKick(); jump++) {
        double rate = spins[k].jumpRate(JUMPS[jump]);
        values[ofSpin(k) + RATE + jump] = rate;
        boolean ladder = JUMPS[jump] == JumpOperator.PLUS || JUMPS[jump] == JumpOperator.MINUS;
        bound += 2 * rate * Math.pow(ladder ? spin + 0.5 : spin, 2);
      }
    }
    for (int k = 0; k < bonds.length; k++) {
      segment.coupling(bonds[k], offset, coupling);
      System.arraycopy(coupling, 0, values, ofCoupling(k), 9);
      bound +=
          2
              * spin(couplings.get(k).first())
              * spin(couplings.get(k).second())
              * Math.sqrt(3)
              * length(coupling);
    }
    return bound;
  }

  double spin(int index) {
    return (sites.get(index).dimension() - 1) / 2.0;
  }

  private static double length(double[] entries) {
    double sum = 0;
    for (double entry : entries) {
      sum += entry * entry;
    }
    return Math.sqrt(sum);
  }

  /** Returns a copy of the weights, which is equal to another only if the generators are. */
  List<Double> key() {
    return Arrays.stream(values).map(value -> value + 0.0).boxed().toList();
  }
}
