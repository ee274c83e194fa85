package org.quantumstar.core.internal.circuit;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.limit.Approximation;
import org.quantumstar.core.internal.limit.LogAmplitudeEstimate;
import org.quantumstar.core.internal.limit.PhaseAmbiguity;

/**
 * What some spins would give if they were not coupled, as a guide to the branch of log A. Many
 * spins turn the phase by far more than π in a slice, but each one's share can be followed, and the
 * slices resolve the rest, which the couplings make. Immutable.
 */
public final class PhaseUnwrapper {
  /** The most that coupling is taken to move a spin's amplitude. */
  private static final double WIDEST_BLUR = 0.3;

  /** A driven spin that comes so near to zero is followed again, in finer steps. */
  private static final double NEAR = 0.05;

  private static final int MOST_STEPS = 1024;

  /** A slice that turns the phase so far from the guide's may have turned it the other way. */
  private static final double JOLT = 2;

  /**
   * A double zero can turn the phase by 2π unseen, but only by bending log|A| more than this, from
   * one slice to the next. So does a zero of any higher order.
   */
  private static final double KINK = 1.5;

  /** The most that one vertex's couplings are taken to lower log|A| without a zero. */
  private static final double DIP = 3;

  /**
   * A spin whose own amplitude is zero is measured against what coupling could make of it, and at
   * least this. So where a symmetry keeps it zero, its rounding does not pass for a value.
   */
  private static final double LEAST_LIFT = 1e-4;

  /** Across each layer, the change of the spins' own phases. */
  private final double[] advance;

  /** Across each layer, the change of Σ log|τ| over the spins that {@link #advance} follows. */
  private final double[] growth;

  /** For each layer of kicks, how far the true change of phase may be from {@link #advance}. */
  private final double[] slack;

  /** At each output time, Σ log|τ| over all spins but the root. */
  private final double[] logScale;

  /** At each output time, about Σ 1/|τ|: the factor by which log A feels a gate's rounding. */
  private final double[] fragility;

  private PhaseUnwrapper(
      double[] advance, double[] growth, double[] slack, double[] logScale, double[] fragility) {
    this.advance = advance;
    this.growth = growth;
    this.slack = slack;
    this.logScale = logScale;
    this.fragility = fragility;
  }

  /** Returns the guide of no spins. */
  public static PhaseUnwrapper empty(Slicing slicing) {
    double[] none = new double[slicing.outputs()];
    double[] still = new double[slicing.size()];
    return new PhaseUnwrapper(still, still, still, none, none);
  }

  /** Returns the guide of so many identical spins, or of the root. */
  public static PhaseUnwrapper of(Gates spin, Slicing slicing, double copies, boolean root) {
    List<Slice> slices = slicing.slices();
    double[] blur = new double[slices.size()];
    double sum = 0;
    for (int k = 0; k < blur.length; k++) {
      Slice slice = slices.get(k);
      if (!slice.isKick() && sum < WIDEST_BLUR) {
        sum += slice.width() * (root ? slice.coupling() : spin.couplingSize(slice.time())) / 2;
      }
      blur[k] = Math.min(WIDEST_BLUR, sum);
    }
    UncoupledAmplitude path = new UncoupledAmplitude(spin, slices, 1);
    UncoupledAmplitude fine = spin.isTimed() ? refined(spin, slices, path, blur) : path;
    double[] advance = new double[slices.size()];
    double[] growth = new double[slices.size()];
    double[] slack = new double[slices.size()];
    double offset = 0;
    for (int k = 0; k < advance.length; k++) {
      // The fine path picks the branch, but the phase is that of the circuit itself.
      double before = offset;
      offset = offset(path, fine, k + 1);
      // Where coupling may move the path across zero, the spin's own phase says nothing.
      boolean blind = fine.nearest[k] < blur[k];
      double own = blind ? 0 : fine.advance[k] + offset - before;
      advance[k] = copies * own;
      growth[k] = blind ? 0 : copies * path.growth(k);
      if (slices.get(k).isKick() && blur[k] > 0) {
        double most = reach(spin.kickTurns(slices.get(k)), own);
        boolean lost = blind || blur[k] == WIDEST_BLUR;
        slack[k] = copies * (lost ? most : Math.min(most, 2 * blur[k] / fine.nearest[k]));
      }
    }
    double[] logScale = new double[slicing.outputs()];
    double[] fragility = new double[slicing.outputs()];
    for (int output = 0; output < logScale.length; output++) {
      int node = slicing.node(output);
      double modulus = root ? 1 : Math.hypot(path.re[node], path.im[node]);
      double blurred = modulus + (node == 0 ? 0 : blur[node - 1]);
      double scale = modulus < LogAmplitudeEstimate.ZERO ? Math.max(LEAST_LIFT, blurred) : modulus;
      logScale[output] = copies * Math.log(scale);
      fragility[output] = copies / (blurred < LogAmplitudeEstimate.ZERO ? 1e-30 : blurred);
    }
    return new PhaseUnwrapper(advance, growth, slack, logScale, fragility);
  }

  /**
   * Returns how far from its own advance a spin's kicks may turn the phase, when coupling has left
   * it in an unknown state. Each whole turn of the spin moves the phase by at most π.
   */
  private static double reach(List<double[]> turns, double own) {
    return turns.stream()
        .mapToDouble(Gates::size)
        .map(a -> Math.min(1.5 * a, Math.PI * Math.ceil(a / (2 * Math.PI)) + Math.abs(own)))
        .sum();
  }

  /** Returns a path that is accurate enough to tell on which side it passes zero. */
  private static UncoupledAmplitude refined(
      Gates spin, List<Slice> slices, UncoupledAmplitude rough, double[] blur) {
    UncoupledAmplitude path = rough;
    double error = NEAR;
    for (int steps = 4; steps <= MOST_STEPS && isInDoubt(path, error, blur); steps *= 4) {
      UncoupledAmplitude finer = new UncoupledAmplitude(spin, slices, steps);
      error = finer.distanceTo(path) / 4;
      path = finer;
    }
    return path;
  }

  private static boolean isInDoubt(UncoupledAmplitude path, double error, double[] blur) {
    for (int k = 0; k < blur.length; k++) {
      if (path.nearest[k] < error && error > Math.max(blur[k], 1e-12)) {
        return true;
      }
    }
    return false;
  }

  private static double offset(UncoupledAmplitude path, UncoupledAmplitude fine, int node) {
    double im = path.im[node] * fine.re[node] - path.re[node] * fine.im[node];
    return im == 0
        ? 0
        : Math.atan2(im, path.re[node] * fine.re[node] + path.im[node] * fine.im[node]);
  }

  /** Returns the guide of these spins and some others. */
  public PhaseUnwrapper plus(PhaseUnwrapper other) {
    return new PhaseUnwrapper(
        sum(advance, other.advance),
        sum(growth, other.growth),
        sum(slack, other.slack),
        sum(logScale, other.logScale),
        sum(fragility, other.fragility));
  }

  /** Returns the guide of so many copies of these spins. */
  public PhaseUnwrapper times(double copies) {
    UnaryOperator<double[]> scaled = values -> Arrays.stream(values).map(x -> copies * x).toArray();
    return new PhaseUnwrapper(
        scaled.apply(advance),
        scaled.apply(growth),
        scaled.apply(slack),
        scaled.apply(logScale),
        scaled.apply(fragility));
  }

  /**
   * Returns this guide, corrected by what the spins give when they are coupled to one another. A
   * jolt of the phase, or a deep dip, is a zero that their parent may move, and is left out.
   *
   * @param logs their log A, on any branch, at the nodes where it is {@code known}
   */
  public PhaseUnwrapper anchoredTo(Complex[] logs, IntPredicate known, Slicing slicing) {
    double[] turned = advance.clone();
    double[] grown = growth.clone();
    for (int k = 0; k < turned.length; k++) {
      double step = logs[k + 1].getImaginary() - logs[k].getImaginary();
      double more = Math.IEEEremainder(step - advance[k], 2 * Math.PI);
      if ((k == 0 || known.test(k)) && known.test(k + 1) && Math.abs(more) < JOLT) {
        turned[k] += more;
        double rise = logs[k + 1].getReal() - logs[k].getReal();
        grown[k] = Math.abs(rise - growth[k]) < KINK / 2 ? rise : growth[k];
      }
    }
    double[] scale = new double[logScale.length];
    for (int j = 0; j < scale.length; j++) {
      double log = logs[slicing.node(j)].getReal();
      boolean zero = log < logScale[j] + Math.log(LogAmplitudeEstimate.ZERO);
      scale[j] = zero ? logScale[j] : Math.max(logScale[j] - DIP, log);
    }
    return new PhaseUnwrapper(turned, grown, slack, scale, fragility);
  }

  /** Returns this guide for a state vector, whose rounding does not shrink as A does. */
  public PhaseUnwrapper withUnitScale() {
    return new PhaseUnwrapper(advance, growth, slack, new double[logScale.length], fragility);
  }

  private static double[] sum(double[] a, double[] b) {
    double[] sum = new double[a.length];
    Arrays.setAll(sum, k -> a[k] + b[k]);
    return sum;
  }

  /**
   * Returns the amplitudes at the output times, with phases that are continuous from 0.
   *
   * @param logs log A at every node, on any branch
   */
  public List<LogAmplitudeEstimate> follow(Complex[] logs, Slicing slicing) {
    double[] phases = new double[logs.length];
    PhaseAmbiguity[] ambiguities = new PhaseAmbiguity[logs.length];
    ambiguities[0] = PhaseAmbiguity.NONE;
    for (int k = 1; k < logs.length; k++) {
      double expected = phases[k - 1] + advance[k - 1];
      boolean zero = logs[k].getReal() == Double.NEGATIVE_INFINITY;
      phases[k] =
          zero ? expected : LogAmplitudeEstimate.onBranchOf(logs[k].getImaginary(), expected);
      double surprise = Math.abs(phases[k] - expected);
      ambiguities[k] = ambiguities[k - 1].and(ambiguity(k - 1, surprise, logs, slicing.slices()));
    }
    LogAmplitudeEstimate[] values = new LogAmplitudeEstimate[logScale.length];
    for (int output = 0; output < values.length; output++) {
      int node = slicing.node(output);
      Complex log = new Complex(logs[node].getReal(), phases[node]);
      values[output] =
          new LogAmplitudeEstimate(
              log,
              0,
              Approximation.ROUNDING * fragility[output] * node,
              logScale[output],
              ambiguities[node]);
    }
    return List.of(values);
  }

  /** Returns whether a layer that leaves the phase so far from the guide's may hide whole turns. */
  private PhaseAmbiguity ambiguity(int layer, double surprise, Complex[] logs, List<Slice> slices) {
    if (slices.get(layer).isKick()) {
      return surprise + slack[layer] > 2 * Math.PI ? PhaseAmbiguity.KICK : PhaseAmbiguity.NONE;
    }
    int earlier = layer - 1;
    double before = earlier < 0 || slices.get(earlier).isKick() ? 0 : rise(earlier, logs);
    boolean kinked = rise(layer, logs) - Math.min(0, before) > KINK;
    return surprise > JOLT || kinked ? PhaseAmbiguity.ZERO : PhaseAmbiguity.NONE;
  }

  /** Returns the change of log|A| across a layer that the guide does not account for. */
  private double rise(int layer, Complex[] logs) {
    return logs[layer + 1].getReal() - logs[layer].getReal() - growth[layer];
  }
}
