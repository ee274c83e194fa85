package org.quantumstar.oracles.internal.secular;

import static org.quantumstar.oracles.internal.AmplitudeSeries.ROUNDING;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.model.PulseSequence;
import org.quantumstar.core.model.Site;
import org.quantumstar.oracles.internal.ModelChecks;
import org.quantumstar.oracles.internal.NotApplicableException;

/**
 * The root's sequence, as the fractions of the output time T that lie between its pulses. Each
 * pulse exchanges the root's levels. Immutable.
 */
final class PulseTrain {
  /** Up to so many even pulses, the rounding of {@link Phases}' recurrence is multiplied little. */
  private static final int FEW_PULSES = 4;

  /** The propagators of one leaf, in some form U. */
  interface Propagators<U> {
    /** Returns the propagator over a fraction of T, in the root's level ±1. */
    U free(int level, double fraction);

    U times(U later, U earlier);
  }

  /** A leaf's propagators over the whole sequence, if the root starts in each level. */
  record Pair<U>(U plus, U minus) {}

  private final int pulses;
  private final double[] intervals;

  /** Whether the pulses are at (k + ½)T/n. */
  private final boolean even;

  /** The product of the pulses, as what it makes of the state up. */
  private final SpinKet rotation;

  /**
   * Reads the sequence of a root that conserves its spin along an axis.
   *
   * @throws NotApplicableException unless the pulses are across the axis, and undo a static field
   */
  PulseTrain(Site root, Vector3D axis) {
    List<PulseSequence.Pulse> list = root.sequence().orElseThrow().pulses();
    pulses = list.size();
    intervals = new double[pulses + 1];
    boolean isEven = true;
    SpinKet product = SpinKet.UP;
    double last = 0;
    for (int k = 0; k < pulses; k++) {
      PulseSequence.Pulse pulse = list.get(k);
      double[] unit = new double[3];
      unit[pulse.axis()] = 1;
      if (axis.getNormSq() == 0 || Math.abs(axis.toArray()[pulse.axis()]) > ModelChecks.SAME) {
        throw new NotApplicableException(
            "the pulses of {} are not across the axis of its couplings", root);
      }
      product = product.rotated(0, unit[0], unit[1], unit[2]);
      isEven &= Math.abs(pulse.fraction() - (k + 0.5) / pulses) <= 2 * ROUNDING;
      intervals[k] = pulse.fraction() - last;
      last = pulse.fraction();
    }
    intervals[pulses] = 1 - last;
    even = isEven;
    rotation = product;
    double imbalance =
        IntStream.rangeClosed(0, pulses)
            .mapToDouble(k -> k % 2 == 0 ? intervals[k] : -intervals[k])
            .sum();
    if (Math.abs(imbalance) > ModelChecks.SAME * pulses) {
      throw new NotApplicableException("the pulses of {} do not undo a static field", root);
    }
  }

  /** Returns what the sequence does to the root's spin. Its own field cancels, however strong. */
  Vector3D rotate(Vector3D spin) {
    return rotation.rotation().applyTo(spin);
  }

  /**
   * Multiplies a leaf's propagators. With A and B those of the two levels over T/2n, even pulses
   * give (ABBA)^(n/2) and (BAAB)^(n/2), which take log n products.
   */
  <U> Pair<U> evolve(Propagators<U> leaf) {
    U plus = leaf.free(1, even ? 0.5 / pulses : intervals[0]);
    U minus = leaf.free(-1, even ? 0.5 / pulses : intervals[0]);
    if (even) {
      U fromPlus = leaf.times(minus, plus);
      U fromMinus = leaf.times(plus, minus);
      return new Pair<>(alternate(leaf, fromPlus, fromMinus), alternate(leaf, fromMinus, fromPlus));
    }
    for (int k = 1, level = -1; k <= pulses; k++, level = -level) {
      plus = leaf.times(leaf.free(level, intervals[k]), plus);
      minus = leaf.times(leaf.free(-level, intervals[k]), minus);
    }
    return new Pair<>(plus, minus);
  }

  /** Returns …·first·second·first, with one factor for each pulse. */
  private <U> U alternate(Propagators<U> leaf, U first, U second) {
    if (pulses == 1) {
      return first;
    }
    U both = leaf.times(second, first);
    U power = both;
    for (int bit = Integer.highestOneBit(pulses) / 2; bit > 1; bit /= 2) {
      power = leaf.times(power, power);
      power = (pulses & bit) == 0 ? power : leaf.times(both, power);
    }
    return pulses % 2 == 0 ? power : leaf.times(first, power);
  }

  /** Returns how many free propagators make up each of the {@link Pair}. Their errors add. */
  int factors() {
    return even ? 2 * pulses : pulses + 1;
  }

  /** Returns about how many products each of the {@link Pair} takes. */
  double products() {
    return even ? 1 + 1.5 * Heap.log2(pulses) : pulses;
  }

  /** Returns how far rounding has moved the pulses, summed over the intervals, as a share of T. */
  double timeRounding() {
    return (even ? 1 : 4.0 * pulses) * ROUNDING;
  }

  /** Returns the {@link Phases#run} for this sequence. */
  int recurrenceSteps() {
    return even && pulses > FEW_PULSES ? 1 : Phases.RECURRENCE_STEPS;
  }
}
