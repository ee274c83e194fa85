package org.quantumstar.trees.internal.covariance;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.graph.CoupledPair;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.model.BondValues;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.trees.internal.loops.Workers;

/**
 * The fields and couplings of a component at one place in time. Only what can change is evaluated
 * again. Not thread-safe.
 */
final class Drives {
  /** Evaluating a field or a coupling takes about as long as touching so many numbers. */
  private static final int EVALUATION = 100;

  /** The field b_i of each spin, in its {@linkplain RotatingFrames frame}. */
  final double[] fields;

  /** The coupling K_ij at each end of a bond. Its rows belong to the spin i of that end. */
  final double[] couplings;

  private record DrivenBond(BondValues values, int firstEnd, int secondEnd) {}

  private final Workers<double[]> forFields;
  private final Workers<double[]> forCouplings;
  private final boolean steady;
  private final RotatingFrames frames;
  private final List<SiteValues> spins;
  private final int[] drivenSpins;
  private final List<DrivenBond> drivenBonds = new ArrayList<>();
  private @Nullable Segment segment;

  /**
   * Prepares the drives.
   *
   * @param steady whether they are constant on each segment
   */
  Drives(ConnectedSpins component, boolean steady, TaskPool pool) {
    forFields = Workers.withScratch(pool, 3);
    forCouplings = Workers.withScratch(pool, 9);
    this.steady = steady;
    frames = component.frames();
    spins = component.sites().stream().map(Site::values).toList();
    drivenSpins =
        IntStream.range(0, spins.size())
            .filter(i -> component.sites().get(i).hasDrivenField())
            .toArray();
    fields = new double[3 * spins.size()];
    couplings = new double[9 * component.ends()];
    double[] coupling = new double[9];
    for (CoupledPair pair : component.bonds().pairs()) {
      DrivenBond bond =
          new DrivenBond(
              pair.values(),
              component.end(pair.first(), pair.second()),
              component.end(pair.second(), pair.first()));
      if (pair.isDriven()) {
        drivenBonds.add(bond);
      } else {
        bond.values.coupling(0, coupling);
        store(bond, coupling);
      }
    }
  }

  private void store(DrivenBond bond, double[] coupling) {
    Blocks.copy(coupling, 0, false, couplings, 9 * bond.firstEnd);
    Blocks.copy(coupling, 0, true, couplings, 9 * bond.secondEnd);
  }

  /**
   * Evaluates the drives at an offset. During a kick the couplings do not act, and are left as they
   * were.
   */
  @SuppressWarnings("ReferenceEquality") // A pass holds each segment once.
  void moveTo(Segment now, double offset) {
    boolean entering = now != segment;
    segment = now;
    if (!entering && (steady || now.isKick())) {
      return;
    }
    int count = entering ? spins.size() : drivenSpins.length;
    forFields.forEach(
        count,
        (double) EVALUATION * count,
        (field, from, to) -> {
          for (int k = from; k < to; k++) {
            int spin = entering ? k : drivenSpins[k];
            now.field(spins.get(spin), offset, field);
            frames.toFrame(spin, now, field);
            System.arraycopy(field, 0, fields, 3 * spin, 3);
          }
        });
    int bonds = now.isKick() ? 0 : drivenBonds.size();
    forCouplings.forEach(
        bonds,
        (double) EVALUATION * bonds,
        (coupling, from, to) -> {
          for (DrivenBond bond : drivenBonds.subList(from, to)) {
            now.coupling(bond.values, offset, coupling);
            store(bond, coupling);
          }
        });
  }
}
