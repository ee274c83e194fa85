package org.quantumstar.trees.internal.loops;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.simd.Lanes;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.method.Options;

/**
 * Makes the weak means of a sampled graph self-consistent, and gives
 *
 * <pre>L0 = Σ_i log τ_i + i ∫ Σ_bonds μ_iᵀ K μ_j dt.</pre>
 *
 * <p>L0 is stationary in the means, so a residual r costs it θr², where θ is a spin's coupling
 * angle. The higher levels change by about r times a spin's share of G1, which is at most Σ_j
 * (∫‖K_ij‖ dt)²/16.
 */
final class MeanFieldSolver {
  /** Even at |τ| of 0.1, a solution that is found at all takes no more. */
  private static final int MOST_ROUNDS = 100;

  /** An iteration is given up after so many rounds that do not halve its error. */
  private static final int PATIENCE = 20;

  /** Means of more numbers than this get a shallow history, which would else fill the heap. */
  private static final int LARGE = 1 << 19;

  /** The error per spin of a solution that serves only as a guess, or for comparison. */
  private static final double ROUGH = 1e-6;

  /** The residual that rounding alone may leave. */
  private static final double ROUNDING = 1e-13;

  /**
   * Where an iteration ended.
   *
   * @param error the estimated error in log A that the residual causes, which is infinite if the
   *     iteration failed
   */
  record Outcome(int rounds, double error) {
    boolean converged() {
      return Double.isFinite(error);
    }
  }

  final SampledGraph graph;
  private final Options options;
  private final TaskPool pool;
  private final Workers<SpinSweep> sweeps;
  private final double[] angles;
  private final double[] g1Bounds;

  /**
   * @param allowed the least error in log A that will be asked for
   */
  MeanFieldSolver(SampledGraph graph, double allowed, Options options) {
    this.graph = graph;
    this.options = options;
    pool = new TaskPool(options.threads());
    double steps = (double) graph.spins * graph.panels;
    Lanes lanes = steps < 2000 ? Lanes.scalar() : Lanes.widest();
    sweeps =
        new Workers<>(
            pool, () -> new SpinSweep(graph, lanes, Math.max(1e-17, allowed / steps / 10)));
    angles = new double[graph.spins];
    g1Bounds = new double[graph.spins];
    for (int spin = 0; spin < graph.spins; spin++) {
      for (int bond : graph.bonds.bonds(spin)) {
        double strength = graph.strength(bond);
        angles[spin] += strength / 2;
        g1Bounds[spin] += strength * strength / 16;
      }
    }
  }

  static int depth(double length) {
    return length > LARGE ? 3 : 8;
  }

  /**
   * Iterates the means in place, for the window that ends after so many panels. If that fails, they
   * mean nothing.
   */
  Outcome iterate(double[] means, int panels, double allowed) {
    int length = graph.vector(panels, 0);
    AndersonMixing mixing = new AndersonMixing(pool, length, depth(length));
    double floor = ROUNDING * Arrays.stream(g1Bounds).sum();
    double best = Double.POSITIVE_INFINITY;
    int deadline = PATIENCE;
    int round = 0;
    while (round++ < Math.min(deadline, MOST_ROUNDS)) {
      options.progress().report("mean field", round, MOST_ROUNDS);
      options.budget().spend(LoopCosts.ofRound(graph.spins, graph.bonds.pairs().size(), panels));
      double[] image = mixing.nextImage();
      double[] sums =
          sweeps.sum(
              graph.spins,
              SpinSweep.WIDTH,
              2,
              (sweep, from, to, out) -> {
                out[1] = sweep.update(means, panels, from, to, image) ? 0 : 1;
                for (int spin = from; spin < to; spin++) {
                  out[0] += error(spin, panels, means, image);
                }
              });
      if (sums[0] <= allowed + floor && sums[1] == 0) {
        System.arraycopy(image, 0, means, 0, length);
        return new Outcome(round, sums[0]);
      }
      if (!(sums[0] < 1e100) || sums[0] <= allowed + floor) {
        break;
      }
      if (sums[0] < best / 2) {
        best = sums[0];
        deadline = round + PATIENCE;
      }
      mixing.mix(means);
    }
    return new Outcome(Math.min(round, MOST_ROUNDS), Double.POSITIVE_INFINITY);
  }

  /** Iterates as far as a guess or a comparison needs, and returns whether that worked. */
  boolean convergesRoughly(double[] means, int panels) {
    return iterate(means, panels, ROUGH * graph.spins).converged();
  }

  private double error(int spin, int panels, double[] means, double[] image) {
    double square = 0;
    for (int p = 0; p < panels; p++) {
      int at = graph.vector(p, spin);
      for (int k = at; k < at + Nodes.VECTOR; k++) {
        square += (image[k] - means[k]) * (image[k] - means[k]);
      }
    }
    square /= Nodes.COUNT * panels;
    return angles[spin] * square + g1Bounds[spin] * Math.sqrt(square);
  }

  /** Returns the frames and L0 for some means on the whole window. */
  WeakFrames frames(double[] means) {
    WeakFrames frames = new WeakFrames(graph);
    double[] sums =
        sweeps.sum(
            graph.spins,
            SpinSweep.WIDTH,
            2 + graph.panels,
            (sweep, from, to, out) -> sweep.finish(means, from, to, frames, out));
    frames.l0 = new Complex(sums[0], sums[1]);
    System.arraycopy(sums, 2, frames.errors, 0, graph.panels);
    return frames;
  }

  /** Returns the largest angle by which a spin's neighbours can turn it in the window. */
  double largestAngle() {
    return Arrays.stream(angles).max().orElse(0);
  }
}
