package org.quantumstar.core.internal.circuit;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.limit.Approximation;
import org.quantumstar.core.internal.limit.LogAmplitudeEstimate;
import org.quantumstar.core.internal.limit.PhaseAmbiguity;

/**
 * Makes the phase of a circuit's log A continuous. Many spins together can turn it by far more than
 * π in one slice, so it cannot be followed from the circuit's values alone. This class holds the
 * change of phase that the spins would give if they were not coupled, which is known spin by spin.
 * The circuit's phase is then put on the branch nearest to that prediction. Immutable.
 *
 * <p>The thresholds are empirical. They decide only when a phase gets a warning, and the tests of
 * circuit and im compare those warnings with the exact phase.
 *
 * @param advance across each layer, the change of the spins' own phases
 * @param growth across each layer, the change of Σ log|τ| over the spins that {@link #advance}
 *     follows
 * @param kickUncertainty for each layer of kicks, how far the true change of phase may be from
 *     {@link #advance}
 * @param logScale at each output time, Σ log|τ| over all spins but the root
 * @param roundingGain at each output time, about Σ 1/|τ|: the factor by which log A feels a gate's
 *     rounding
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PhaseUnwrapper(
    double[] advance,
    double[] growth,
    double[] kickUncertainty,
    double[] logScale,
    double[] roundingGain) {
  /** The most that coupling is taken to move a spin's amplitude. */
  private static final double LARGEST_SHIFT = 0.3;

  /** A driven spin that comes so near to zero is followed again, in finer steps. */
  private static final double NEAR_ZERO = 0.05;

  private static final int MOST_STEPS = 1024;

  /**
   * If the phase of a slice differs from the prediction by more radians than this, its branch is
   * ambiguous.
   */
  private static final double AMBIGUOUS_STEP = 2;

  /**
   * A zero of second or higher order can turn the phase by 2π within a slice. It shows as a second
   * difference of log|A| above this value.
   */
  private static final double ZERO_CURVATURE = 1.5;

  /** The most that one vertex's couplings are taken to lower log|A| without a zero. */
  private static final double LARGEST_LOG_DROP = 3;

  /**
   * The least scale of a spin whose own amplitude is zero. Where a symmetry keeps A at zero, its
   * rounding error is then far below the scale, and is not taken for a value.
   */
  private static final double LEAST_SCALE = 1e-4;

  /** Returns the unwrapper of no spins. */
  public static PhaseUnwrapper empty(Slicing slicing) {
    double[] none = new double[slicing.outputs()];
    double[] perLayer = new double[slicing.size()];
    return new PhaseUnwrapper(perLayer, perLayer, perLayer, none, none);
  }

  /** Returns the unwrapper of so many identical spins, or of the root. */
  public static PhaseUnwrapper of(Gates spin, Slicing slicing, double copies, boolean root) {
    List<Slice> slices = slicing.slices();
    double[] shift = new double[slices.size()];
    double sum = 0;
    int halves = spin.levels() - 1;
    int pairs = halves * (spin.parentLevels() - 1);
    for (int k = 0; k < shift.length; k++) {
      Slice slice = slices.get(k);
      if (!slice.isKick() && sum < LARGEST_SHIFT) {
        sum +=
            slice.width() * (root ? slice.coupling() : pairs * spin.couplingSize(slice.time())) / 2;
      }
      shift[k] = Math.min(LARGEST_SHIFT, sum);
    }
    UncoupledAmplitude path = UncoupledAmplitude.of(spin, slices, 1);
    UncoupledAmplitude fine = spin.isTimed() ? refined(spin, slices, path, shift) : path;
    double[] advance = new double[slices.size()];
    double[] growth = new double[slices.size()];
    double[] kickUncertainty = new double[slices.size()];
    double offset = 0;
    for (int k = 0; k < advance.length; k++) {
      // The fine path picks the branch, but the phase is that of the circuit itself.
      double before = offset;
      offset = offset(path, fine, k + 1);
      // Where coupling may move the path across zero, the spin's own phase says nothing.
      boolean mayCrossZero = fine.nearest[k] < shift[k];
      double own = mayCrossZero ? 0 : fine.advance[k] + offset - before;
      advance[k] = copies * own;
      growth[k] = mayCrossZero ? 0 : copies * path.growth(k);
      if (slices.get(k).isKick() && shift[k] > 0) {
        double most = largestKickPhase(spin.kickAngles(slices.get(k)), halves, own);
        boolean unknownState = mayCrossZero || shift[k] == LARGEST_SHIFT;
        kickUncertainty[k] =
            copies * (unknownState ? most : Math.min(most, 2 * shift[k] / fine.nearest[k]));
      }
    }
    double[] logScale = new double[slicing.outputs()];
    double[] roundingGain = new double[slicing.outputs()];
    for (int output = 0; output < logScale.length; output++) {
      int node = slicing.node(output);
      double modulus = root ? 1 : Math.hypot(path.re[node], path.im[node]);
      double shifted = modulus + (node == 0 ? 0 : shift[node - 1]);
      double scale = modulus < LogAmplitudeEstimate.ZERO ? Math.max(LEAST_SCALE, shifted) : modulus;
      logScale[output] = copies * Math.log(scale);
      roundingGain[output] = copies / (shifted < LogAmplitudeEstimate.ZERO ? 1e-30 : shifted);
    }
    return new PhaseUnwrapper(advance, growth, kickUncertainty, logScale, roundingGain);
  }

  /**
   * Returns how far from its own advance a spin's kicks may turn the phase, when coupling has left
   * it in an unknown state. Each whole turn of the spin moves the phase by at most π for each of
   * its 2S halves.
   */
  private static double largestKickPhase(List<double[]> kicks, int halves, double own) {
    return kicks.stream()
        .mapToDouble(Gates::size)
        .map(
            a ->
                Math.min(
                    1.5 * halves * a,
                    halves * Math.PI * Math.ceil(a / (2 * Math.PI)) + Math.abs(own)))
        .sum();
  }

  /** Returns a path that is accurate enough to tell on which side it passes zero. */
  private static UncoupledAmplitude refined(
      Gates spin, List<Slice> slices, UncoupledAmplitude rough, double[] shift) {
    UncoupledAmplitude path = rough;
    double error = NEAR_ZERO;
    for (int steps = 4; steps <= MOST_STEPS && isInDoubt(path, error, shift); steps *= 4) {
      UncoupledAmplitude finer = UncoupledAmplitude.of(spin, slices, steps);
      error = finer.distanceTo(path) / 4;
      path = finer;
    }
    return path;
  }

  private static boolean isInDoubt(UncoupledAmplitude path, double error, double[] shift) {
    for (int k = 0; k < shift.length; k++) {
      if (path.nearest[k] < error && error > Math.max(shift[k], 1e-12)) {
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

  /** Returns the unwrapper of these spins and some others. */
  public PhaseUnwrapper plus(PhaseUnwrapper other) {
    return combined(other, Double::sum);
  }

  /** Returns the unwrapper of so many copies of these spins. */
  public PhaseUnwrapper times(double copies) {
    return combined(this, (value, same) -> copies * value);
  }

  private PhaseUnwrapper combined(PhaseUnwrapper other, DoubleBinaryOperator operator) {
    BinaryOperator<double[]> each =
        (a, b) ->
            IntStream.range(0, a.length)
                .mapToDouble(k -> operator.applyAsDouble(a[k], b[k]))
                .toArray();
    return new PhaseUnwrapper(
        each.apply(advance, other.advance),
        each.apply(growth, other.growth),
        each.apply(kickUncertainty, other.kickUncertainty),
        each.apply(logScale, other.logScale),
        each.apply(roundingGain, other.roundingGain));
  }

  /**
   * Returns this unwrapper, corrected by what the spins give when they are coupled to one another.
   * A sudden change of phase or modulus marks a zero, which their parent may move. Such a change is
   * left out.
   *
   * @param logs their log A, on any branch, at the nodes where it is {@code known}
   */
  public PhaseUnwrapper anchoredTo(Complex[] logs, IntPredicate known, Slicing slicing) {
    double[] turned = advance.clone();
    double[] grown = growth.clone();
    for (int k = 0; k < turned.length; k++) {
      double step = logs[k + 1].getImaginary() - logs[k].getImaginary();
      double more = Math.IEEEremainder(step - advance[k], 2 * Math.PI);
      if ((k == 0 || known.test(k)) && known.test(k + 1) && Math.abs(more) < AMBIGUOUS_STEP) {
        turned[k] += more;
        double rise = logs[k + 1].getReal() - logs[k].getReal();
        grown[k] = Math.abs(rise - growth[k]) < ZERO_CURVATURE / 2 ? rise : growth[k];
      }
    }
    double[] scale = new double[logScale.length];
    for (int j = 0; j < scale.length; j++) {
      double log = logs[slicing.node(j)].getReal();
      boolean zero = log < logScale[j] + Math.log(LogAmplitudeEstimate.ZERO);
      scale[j] = zero ? logScale[j] : Math.max(logScale[j] - LARGEST_LOG_DROP, log);
    }
    return new PhaseUnwrapper(turned, grown, kickUncertainty, scale, roundingGain);
  }

  /** Returns this unwrapper for a state vector, whose rounding does not shrink as A does. */
  public PhaseUnwrapper withUnitScale() {
    return new PhaseUnwrapper(
        advance, growth, kickUncertainty, new double[logScale.length], roundingGain);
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
      double deviation = Math.abs(phases[k] - expected);
      ambiguities[k] = ambiguities[k - 1].and(ambiguity(k - 1, deviation, logs, slicing.slices()));
    }
    LogAmplitudeEstimate[] values = new LogAmplitudeEstimate[logScale.length];
    for (int output = 0; output < values.length; output++) {
      int node = slicing.node(output);
      Complex log = new Complex(logs[node].getReal(), phases[node]);
      values[output] =
          new LogAmplitudeEstimate(
              log,
              0,
              Approximation.ROUNDING * roundingGain[output] * node,
              logScale[output],
              ambiguities[node]);
    }
    return List.of(values);
  }

  /**
   * Returns whether a layer may hide whole turns, given how far its phase is from the prediction.
   */
  private PhaseAmbiguity ambiguity(
      int layer, double deviation, Complex[] logs, List<Slice> slices) {
    if (slices.get(layer).isKick()) {
      return deviation + kickUncertainty[layer] > 2 * Math.PI
          ? PhaseAmbiguity.KICK
          : PhaseAmbiguity.NONE;
    }
    int earlier = layer - 1;
    double before = earlier < 0 || slices.get(earlier).isKick() ? 0 : rise(earlier, logs);
    boolean curved = rise(layer, logs) - Math.min(0, before) > ZERO_CURVATURE;
    return deviation > AMBIGUOUS_STEP || curved ? PhaseAmbiguity.ZERO : PhaseAmbiguity.NONE;
  }

  /** Returns the change of log|A| across a layer beyond the predicted one. */
  private double rise(int layer, Complex[] logs) {
    return logs[layer + 1].getReal() - logs[layer].getReal() - growth[layer];
  }
}
