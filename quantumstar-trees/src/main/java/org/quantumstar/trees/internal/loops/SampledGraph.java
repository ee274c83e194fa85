package org.quantumstar.trees.internal.loops;

import java.util.Arrays;
import org.quantumstar.core.internal.graph.BondGraph;
import org.quantumstar.core.internal.graph.CoupledPair;
import org.quantumstar.core.internal.graph.SpinGraph;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.internal.time.Gauss;
import org.quantumstar.core.internal.time.Grid;
import org.quantumstar.core.internal.time.Panel;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.BondValues;
import org.quantumstar.core.model.SiteValues;

/**
 * A graph's initial states, and its fields and couplings at the {@link Nodes} of a grid. Rates are
 * angles per panel. Immutable once made.
 */
final class SampledGraph {
  /**
   * The largest angle per panel, by a spin's own field and its neighbours, that is tried at first.
   * The spinors then turn by half of it.
   */
  private static final double FIRST_ANGLE = 3;

  private static final int CHUNK = 256;
  private static final int FIELD = 3 * Nodes.COUNT;
  private static final int COUPLING = 9 * Nodes.COUNT;

  final BondGraph<CoupledPair> bonds;
  final Grid grid;
  final int spins;
  final int panels;

  /** Each spin's {@link SiteValues#spinor}. */
  final double[] spinors;

  /** Each spin's initial ⟨S⟩. */
  private final double[] initialMeans;

  /** By panel, spin, axis and node. */
  private final double[][] fields;

  /**
   * For each bond, nine entries per unit of time, or if it is driven, those by panel, entry and
   * node.
   */
  private final double[] couplings;

  private final int[] offsets;

  /** For each panel, the time that it takes, which is none for a kick. */
  private final double[] durations;

  /** By panel and bond, the angle ∫‖K‖ dt, where ‖K‖ = J for an isotropic J. */
  private final float[][] strengths;

  /** For each panel, the estimated error in log A from sampling the drives. */
  private final double[] errors;

  private SampledGraph(SpinGraph graph, Grid grid, TaskPool pool) {
    this.grid = grid;
    bonds = graph.bonds();
    spins = bonds.spins();
    panels = grid.size();
    int pairs = bonds.pairs().size();
    offsets = new int[pairs + 1];
    long length = 0;
    for (int b = 0; b < pairs; b++) {
      length += bonds.pairs().get(b).isDriven() ? (long) COUPLING * panels : 9;
      offsets[b + 1] = (int) length;
    }
    LoopCosts.requireRoom(spins, length, panels);
    couplings = new double[offsets[pairs]];
    spinors = new double[4 * spins];
    initialMeans = new double[3 * spins];
    fields = new double[panels][FIELD * spins];
    strengths = new float[panels][pairs];
    durations = new double[panels];
    Arrays.setAll(durations, p -> grid.panel(p).isKick() ? 0 : grid.panel(p).scale());
    Workers<double[]> workers = Workers.withScratch(pool, 9);
    errors =
        workers.sum(
            spins,
            CHUNK,
            panels,
            (entries, from, to, sums) -> {
              for (int spin = from; spin < to; spin++) {
                sampleSpin(spin, graph.sites().get(spin).values(), sums);
              }
            });
    double[] ofBonds =
        workers.sum(
            pairs,
            CHUNK,
            panels,
            (entries, from, to, sums) -> {
              for (int b = from; b < to; b++) {
                sampleBond(b, entries, sums);
              }
            });
    Lanes.scalar().add(1, errors, 1, ofBonds, errors, panels);
  }

  /**
   * Samples a graph on a grid, or on a finer one if its drives or angles need that.
   *
   * @param allowed the error in log A that the sampling may cause
   * @throws Grid.TooFine if no grid will do
   */
  static SampledGraph resolving(SpinGraph graph, Grid first, double allowed, Options options) {
    TaskPool pool = new TaskPool(options.threads());
    for (Grid grid = first; ; ) {
      options.progress().report("drives", 0, grid.size());
      SampledGraph sampled = new SampledGraph(graph, grid, pool);
      double[] factors = shrinkage(sampled.errors, allowed);
      Arrays.setAll(factors, p -> Math.max(factors[p], sampled.largestAngle(p) / FIRST_ANGLE));
      if (Arrays.stream(factors).allMatch(factor -> factor < 1.01)) {
        return sampled;
      }
      grid = grid.refine(factors);
    }
  }

  /**
   * Returns the factor by which each panel must shrink for the errors to add up to no more than is
   * allowed.
   */
  static double[] shrinkage(double[] errors, double allowed) {
    boolean met = Arrays.stream(errors).sum() <= allowed;
    return Arrays.stream(errors)
        .map(error -> error * errors.length / allowed)
        .map(
            excess ->
                met || excess <= 1
                    ? 1
                    : 1.05 * Gauss.shrinkage(Double.isNaN(excess) ? Double.MAX_VALUE : excess))
        .toArray();
  }

  private void sampleSpin(int spin, SiteValues values, double[] errorSums) {
    System.arraycopy(values.spinor(), 0, spinors, 4 * spin, 4);
    double[] vector = values.direction().scalarMultiply(0.5).toArray();
    System.arraycopy(vector, 0, initialMeans, 3 * spin, 3);
    for (int p = 0; p < panels; p++) {
      Panel panel = grid.panel(p);
      for (int j = 0; j < Nodes.COUNT; j++) {
        if (!panel.isKick()) {
          values.field(panel.time(Nodes.POINTS[j]), vector);
        } else if (j == 0) {
          values.kick(panel.kick(), panel.start(), vector);
        }
        for (int axis = 0; axis < 3; axis++) {
          fields[p][FIELD * spin + axis * Nodes.COUNT + j] = vector[axis] * panel.scale();
        }
      }
      errorSums[p] += error(fields[p], FIELD * spin, 3, panel) / 2;
    }
  }

  private void sampleBond(int bond, double[] entries, double[] errorSums) {
    BondValues values = bonds.pairs().get(bond).values();
    if (!isDriven(bond)) {
      values.coupling(0, entries);
      System.arraycopy(entries, 0, couplings, offsets[bond], 9);
      for (int p = 0; p < panels; p++) {
        strengths[p][bond] = (float) (durations[p] * norm(entries));
      }
      return;
    }
    for (int p = 0; p < panels; p++) {
      int at = offsets[bond] + COUPLING * p;
      double strength = 0;
      for (int j = 0; j < Nodes.COUNT && durations[p] > 0; j++) {
        values.coupling(grid.panel(p).time(Nodes.POINTS[j]), entries);
        for (int entry = 0; entry < 9; entry++) {
          couplings[at + entry * Nodes.COUNT + j] = entries[entry];
        }
        strength += Nodes.WEIGHTS[j] * norm(entries);
      }
      strengths[p][bond] = (float) (durations[p] * strength);
      errorSums[p] += durations[p] * error(couplings, at, 9, grid.panel(p)) / 4;
    }
  }

  private static double norm(double[] entries) {
    double sum = 0;
    for (double entry : entries) {
      sum += entry * entry;
    }
    return Math.sqrt(sum / 3);
  }

  /** Returns the error of a drive beyond what rounding explains. */
  private static double error(double[] drive, int at, int parts, Panel panel) {
    double size = 0;
    for (int k = 0; k < parts * Nodes.COUNT; k++) {
      size = Math.max(size, Math.abs(drive[at + k]));
    }
    return Math.max(0, Nodes.error(drive, at, parts) - 10 * panel.noise() * size);
  }

  private boolean isDriven(int bond) {
    return offsets[bond + 1] - offsets[bond] > 9;
  }

  /**
   * Returns the largest angle of a spin's own field, plus that of neighbours that add at random.
   */
  private double largestAngle(int panel) {
    double largest = 0;
    for (int spin = 0; spin < spins; spin++) {
      double own = 0;
      for (int k = 0; k < FIELD; k++) {
        own +=
            Nodes.WEIGHTS[k % Nodes.COUNT]
                * fields[panel][FIELD * spin + k]
                * fields[panel][FIELD * spin + k];
      }
      double squares = 0;
      double sum = 0;
      for (int bond : bonds.bonds(spin)) {
        squares += strength(panel, bond) * strength(panel, bond);
        sum += strength(panel, bond);
      }
      largest = Math.max(largest, Math.sqrt(own) + Math.min(sum, 4 * Math.sqrt(squares)));
    }
    return largest;
  }

  /** Returns a bond's angle ∫‖K‖ dt on a panel. */
  double strength(int panel, int bond) {
    return strengths[panel][bond];
  }

  /** Returns the same over the whole window. */
  double strength(int bond) {
    double sum = 0;
    for (float[] onPanel : strengths) {
      sum += onPanel[bond];
    }
    return sum;
  }

  /** Returns the angle ½ Σ_j ∫‖K_ij‖ dt by which a spin's neighbours can turn it on a panel. */
  double couplingAngle(int panel, int spin) {
    double sum = 0;
    for (int bond : bonds.bonds(spin)) {
      sum += strengths[panel][bond];
    }
    return sum / 2;
  }

  /** Returns the estimated error in log A from sampling the drives. */
  double error() {
    return Arrays.stream(errors).sum();
  }

  /** Returns a component of a spin's own field at a node. */
  double field(int panel, int spin, int axis, int node) {
    return fields[panel][FIELD * spin + axis * Nodes.COUNT + node];
  }

  /** Adds K x, or Kᵀx if that is asked, to the first vector of {@code out}. */
  void addCoupled(int panel, int bond, boolean transposed, double[] x, int at, double[] out) {
    boolean driven = isDriven(bond);
    int entry = driven ? Nodes.COUNT : 1;
    int first = offsets[bond] + (driven ? COUPLING * panel : 0);
    for (int axis = 0; axis < 3 && durations[panel] > 0; axis++) {
      Nodes.LANES.addRow(
          durations[panel],
          couplings,
          first + axis * (transposed ? entry : 3 * entry),
          transposed ? 3 * entry : entry,
          driven,
          x,
          at,
          out,
          axis * Nodes.BLOCK);
    }
  }

  /**
   * Returns where a spin's vector on a panel starts, in an array that goes panel by panel and then
   * spin by spin.
   */
  int vector(int panel, int spin) {
    return (panel * spins + spin) * Nodes.VECTOR;
  }

  /** Returns the weak means that stay at each spin's initial ⟨S⟩, laid out by {@link #vector}. */
  double[] initialMeans() {
    double[] means = new double[vector(panels, 0)];
    for (int block = 0; block < 3 * spins * panels; block++) {
      Arrays.fill(
          means,
          block * Nodes.BLOCK,
          block * Nodes.BLOCK + Nodes.COUNT,
          initialMeans[block % (3 * spins)]);
    }
    return means;
  }
}
