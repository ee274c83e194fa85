package org.quantumstar.oracles.internal.statevector;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.apache.commons.math3.special.BesselJ;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.model.Segment;
import org.quantumstar.oracles.internal.Vectors;

/**
 * Moves a state, up to a phase, under a static H whose energies lie within E ± R, by the series of
 * Tal-Ezer and Kosloff:
 *
 * <pre>ψ(t) = J₀(Rt)·φ₀ + 2 Σ J_k(Rt)·φ_k,   φ_k = (−i)^k T_k((H − E)/R) ψ(0).</pre>
 *
 * <p>The φ_k span the Krylov space, need no inner product, and serve several times at once. Not
 * thread-safe.
 */
final class ChebyshevPropagator {
  /** The vectors held, besides one for each time of a step. */
  static final int VECTORS = 2;

  /** The largest R·t of one step. */
  static final double MOST_NORM_TIME = 400;

  private final Hamiltonian hamiltonian;
  private final Vectors vectors;

  private final double[][] sums;
  private double[] state;
  private double[] spare;
  private double normBound;
  private double centre;
  private double bound;
  private double error;

  /** Takes over the array of an initial state, and makes room for so many times in a step. */
  ChebyshevPropagator(Hamiltonian hamiltonian, double[] start, int times) {
    this.hamiltonian = hamiltonian;
    vectors = hamiltonian.vectors();
    state = start;
    spare = vectors.zeros();
    sums = new double[times][];
    Arrays.setAll(sums, time -> vectors.zeros());
  }

  /** Returns about how many products with H it takes to cover R·t in so many steps. */
  static double products(double normIntegral, double steps) {
    double all = Math.max(steps, normIntegral / MOST_NORM_TIME);
    return all * terms(normIntegral / all);
  }

  /** Past so many terms, J_k(x) is below rounding: it decays over a range of k of order ∛x. */
  private static int terms(double x) {
    return (int) (x + 12 * Math.cbrt(x)) + 6;
  }

  /**
   * Takes the H of a segment, which must be steady there, for the steps that follow, with its
   * energies if they were measured.
   */
  void enter(Segment segment, @Nullable EnergyRange measured) {
    normBound = hamiltonian.moveTo(segment, 0);
    EnergyRange range = measured == null ? EnergyRange.within(normBound) : measured;
    centre = range.centre();
    bound = Math.max(range.halfWidth(), 1e-100);
    error += normBound * segment.timeRounding();
  }

  /** Returns the longest step. */
  double longestStep() {
    return MOST_NORM_TIME / bound;
  }

  /**
   * Finds the states after some rising durations within {@link #longestStep}, and stays at the
   * last.
   *
   * @param allowed the error that cutting the series may add
   * @param progress is told the share that is done
   */
  void step(double[] durations, double allowed, DoubleConsumer progress) {
    double[][] weights = new double[durations.length][];
    Arrays.setAll(weights, time -> weights(bound * durations[time], allowed));
    int terms = Arrays.stream(weights).mapToInt(its -> its.length).max().orElseThrow();
    vectors.clear(spare);
    for (int k = 0; k < terms; k++) {
      if (k > 0) {
        hamiltonian.addFlow((k == 1 ? 1 : 2) / bound, centre, state, spare);
        double[] before = state;
        state = spare;
        spare = before;
      }
      for (int time = 0; time < durations.length; time++) {
        if (k < weights[time].length) {
          vectors.combine(weights[time][k], state, k == 0 ? 0 : 1, sums[time]);
        }
      }
      progress.accept((k + 1.0) / terms);
    }
    // An energy outside the range makes φ_k grow exponentially, and the terms that were left out
    // too.
    double growth = Math.max(1, vectors.dot(state, state));
    vectors.combine(1, sums[durations.length - 1], 0, state);
    error += growth * (allowed + 4 * terms * ROUNDING * Math.max(1, normBound / bound));
  }

  /** No φ_k is longer than ψ, so the weights that are left out bound the error. */
  private static double[] weights(double x, double allowed) {
    double[] weights = BesselJ.rjBesl(x, 0, terms(x)).getVals();
    Arrays.setAll(weights, k -> k == 0 ? weights[k] : 2 * weights[k]);
    int kept = weights.length;
    for (double lost = 0; kept > 1 && lost + Math.abs(weights[kept - 1]) <= allowed; kept--) {
      lost += Math.abs(weights[kept - 1]);
    }
    return Arrays.copyOf(weights, kept);
  }

  /** Returns the state at one of the last step's times. The array is used again. */
  double[] state(int time) {
    return sums[time];
  }

  /** Returns a bound on the error of those states. */
  double error() {
    return error;
  }
}
