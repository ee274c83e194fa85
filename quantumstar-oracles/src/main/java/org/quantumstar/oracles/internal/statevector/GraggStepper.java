package org.quantumstar.oracles.internal.statevector;

import java.util.List;
import java.util.function.DoubleConsumer;
import org.quantumstar.core.model.Segment;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.Vectors;
import org.quantumstar.oracles.internal.statevector.Recorder.Probe;

/**
 * Steps of the Schrödinger equation by Gragg's method: leapfrog runs of 2, 6, 10, … substeps, whose
 * errors are series in the square of the substep, extrapolated to a substep of zero. With k runs
 * the order is 2k, and the memory does not grow with k.
 *
 * <p>Each step is taken with H − ⟨H⟩, which leaves out the fastest change of the phase.
 */
final class GraggStepper {
  /** The state vectors held. */
  static final int VECTORS = 6;

  private final Hamiltonian hamiltonian;
  private final Vectors vectors;
  private final double[] state;
  private final double[] slope;
  private final double[] even;
  private final double[] odd;
  private final double[] change;
  private final double[] error;
  private double energy;

  /** Takes over the array of an initial state. */
  GraggStepper(Hamiltonian hamiltonian, double[] start) {
    this.hamiltonian = hamiltonian;
    vectors = hamiltonian.vectors();
    state = start;
    slope = vectors.zeros();
    even = vectors.zeros();
    odd = vectors.zeros();
    change = vectors.zeros();
    error = vectors.zeros();
  }

  /** Returns the substeps of a run. Half of each is odd, as {@link Interpolant} needs. */
  static int substeps(int run) {
    return 4 * run + 2;
  }

  /** Returns the products with H in a step of so many runs. */
  static int products(int runs) {
    return 2 * runs * runs - runs + 2;
  }

  /** Returns a run's weight in the extrapolation from the runs {@code first} up to {@code runs}. */
  static double weight(int run, int first, int runs) {
    double weight = run < first ? 0 : 1;
    double own = substeps(run) * substeps(run);
    for (int other = first; other < runs; other++) {
      weight *= other == run ? 1 : own / (own - substeps(other) * substeps(other));
    }
    return weight;
  }

  /** Readies steps from an offset on a segment, and returns a bound on ‖H‖ there. */
  double begin(Segment segment, double offset) {
    double normBound = hamiltonian.moveTo(segment, offset);
    vectors.clear(slope);
    hamiltonian.addProduct(state, slope);
    energy = vectors.dot(state, slope);
    vectors.clear(slope);
    hamiltonian.addFlow(1, energy, state, slope);
    return normBound;
  }

  /** Returns the ⟨H⟩ that steps leave out. */
  double energy() {
    return energy;
  }

  /**
   * A step that has been tried.
   *
   * @param error the distance between the states of order 2k and 2k − 2
   * @param rounding the rounding error, as the weights of the runs magnify it
   * @param interpolants the probe's numbers across the step
   */
  record Attempt(double error, double rounding, List<Interpolant> interpolants) {}

  /** Tries a step from where {@link #begin} was called, and reports the share that is done. */
  Attempt attempt(
      Segment segment,
      double offset,
      double length,
      int runs,
      Probe probe,
      DoubleConsumer progress) {
    double[][][] readings = new double[runs][][];
    double[] first = probe.read(state);
    double rounding = 0;
    for (int run = 0; run < runs; run++) {
      readings[run] = new double[substeps(run) + 1][];
      readings[run][0] = first;
      leapfrog(segment, offset, length / substeps(run), probe, readings[run]);
      double weight = weight(run, 0, runs);
      rounding += 4 * AmplitudeSeries.ROUNDING * Math.abs(weight);
      gather(run == 0, weight, weight - weight(run, 1, runs));
      progress.accept((double) products(run + 1) / products(runs));
    }
    return new Attempt(vectors.norm(error), rounding, Interpolant.each(readings));
  }

  private void leapfrog(
      Segment segment, double offset, double substep, Probe probe, double[][] readings) {
    vectors.forEachBlock(
        (from, to) -> {
          System.arraycopy(state, from, even, from, to - from);
          for (int i = from; i < to; i++) {
            odd[i] = state[i] + substep * slope[i];
          }
        });
    for (int k = 1; k < readings.length; k++) {
      double[] reached = k % 2 == 0 ? even : odd;
      if (k >= 2) {
        hamiltonian.moveTo(segment, offset + (k - 1) * substep);
        hamiltonian.addFlow(2 * substep, energy, k % 2 == 0 ? odd : even, reached);
      }
      readings[k] = probe.read(reached);
    }
  }

  private void gather(boolean first, double weight, double errorWeight) {
    if (first) {
      vectors.clear(change);
      vectors.clear(error);
    }
    vectors.forEachBlock(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double moved = even[i] - state[i];
            change[i] += weight * moved;
            error[i] += errorWeight * moved;
          }
        });
  }

  /** Moves the state to the end of the last attempt. */
  void accept() {
    vectors.combine(1, change, 1, state);
  }

  /** Returns the state, which callers must not change. */
  double[] state() {
    return state;
  }

  /** Returns ‖ψ‖, which the method does not hold at 1 by construction. */
  double norm() {
    return vectors.norm(state);
  }
}
