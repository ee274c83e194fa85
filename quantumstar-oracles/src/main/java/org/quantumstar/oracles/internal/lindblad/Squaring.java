package org.quantumstar.oracles.internal.lindblad;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.model.Segment;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.Timeline;
import org.quantumstar.oracles.internal.Vectors;

/**
 * Moves a small density matrix under a generator G that is steady on each segment, at a cost that
 * grows as log(‖G‖T). For a step h with ‖G‖h ≤ 1, it finds F₀ = exp(Gh) − 1 by Taylor's series, and
 *
 * <pre>F_{k+1} = exp(2^{k+1} Gh) − 1 = 2F_k + F_k²,</pre>
 *
 * <p>which keeps the digits of slow rates. A duration takes the F_k of its binary digits, and the
 * series for the rest. Not thread-safe.
 */
final class Squaring {
  /** The most components. One product of such matrices takes about a minute. */
  static final int LARGEST = 4096;

  /** The terms of the series at ‖G‖h = 1, after which 1/k! is below rounding. */
  static final int TERMS = 19;

  /**
   * The roundings that a step of ‖G‖h = 1 adds to the state. An empirical margin, which {@code
   * LindbladTest} checks on stiff models.
   */
  static final double STEP_ERROR = 4 * AmplitudeSeries.ROUNDING;

  /** So few steps are taken by the series alone. */
  private static final int FEW_STEPS = 4;

  private final Liouvillian generator;
  private final DensityLayout layout;
  private final Vectors vectors;
  private final int size;
  private final int mostKept;
  private final ComplexMatrix real = new ComplexMatrix(1, 1).realPart();

  /** The transposed F_k of the generators met so far. */
  private final Map<List<Double>, List<ComplexMatrix>> powers = new HashMap<>();

  /** Keeps the powers of so many generators at most. */
  Squaring(Liouvillian generator, int mostKept) {
    this.generator = generator;
    this.mostKept = mostKept;
    layout = generator.layout;
    vectors = generator.vectors;
    size = Math.toIntExact(layout.size());
  }

  /** Evolves a state in place, and reads it at each output. */
  void follow(
      Timeline timeline,
      double[] state,
      ReducedMatrices readout,
      ReducedMatrices.Sink sink,
      DoubleConsumer progress) {
    double error = 0;
    int segments = timeline.segments().size();
    for (int index = 0; index < segments; index++) {
      Segment segment = timeline.segments().get(index);
      double bound = generator.weights.load(segment, segment.length() / 2);
      generator.weigh(0, generator.weights.values);
      error += bound * segment.timeRounding();
      int end = timeline.firstOutput(index + 1);
      double offset = 0;
      for (int output = timeline.firstOutput(index); output <= end; output++) {
        double stop =
            output < end ? Math.min(timeline.offset(output), segment.length()) : segment.length();
        double done = (index + offset / segment.length()) / segments;
        if (stop > offset && bound > 0) {
          advance(state, stop - offset, bound, segment.isKick(), () -> progress.accept(done));
          error += STEP_ERROR * (1 + bound * (stop - offset));
          offset = stop;
        }
        if (output < end) {
          sink.accept(output, readout.read(state), readout.sensitivity() * (error + STEP_ERROR));
        }
      }
    }
    progress.accept(1);
  }

  private void advance(
      double[] state, double duration, double bound, boolean kick, Runnable alive) {
    alive.run();
    double step = Math.scalb(1.0, -Math.getExponent(bound) - 1);
    long steps = (long) (duration / step);
    vectors.combine(1, change(state, duration - (double) steps * step, bound), 1, state);
    if (steps <= FEW_STEPS || (kick && steps <= size)) {
      for (long k = 0; k < steps; k++) {
        vectors.combine(1, change(state, step, bound), 1, state);
      }
      return;
    }
    List<Double> key = generator.weights.key();
    if (powers.size() >= mostKept && !powers.containsKey(key)) {
      powers.clear();
    }
    List<ComplexMatrix> known = powers.computeIfAbsent(key, its -> new ArrayList<>());
    ComplexMatrix row = real.zeros(1, size);
    gather(state, row, 0);
    for (int digit = 0; steps >> digit != 0; digit++) {
      if (digit == known.size()) {
        alive.run();
        known.add(digit == 0 ? first(step, bound) : doubled(known.get(digit - 1)));
      }
      if ((steps >> digit & 1) == 1) {
        row.add(1, row.times(known.get(digit)));
      }
    }
    for (int k = 0; k < layout.rows; k++) {
      System.arraycopy(
          row.realEntries(), k * layout.columns, state, layout.start(k), layout.columns);
    }
  }

  /** Returns (exp(G·duration) − 1)·state, for a duration with ‖G‖·duration ≤ 1. */
  private double[] change(double[] state, double duration, double bound) {
    double[] sum = vectors.zeros();
    double[] term = state.clone();
    double[] next = vectors.zeros();
    double share = 1;
    for (int k = 1; share > AmplitudeSeries.ROUNDING / 8; k++) {
      generator.add(0, duration / k, term, next);
      for (int i = 0; i < sum.length; i++) {
        sum[i] += next[i];
        term[i] = next[i];
        next[i] = 0;
      }
      share *= bound * duration / (k + 1);
    }
    return sum;
  }

  private ComplexMatrix first(double step, double bound) {
    ComplexMatrix matrix = real.zeros(size, size);
    for (int k = 0; k < size; k++) {
      double[] unit = vectors.zeros();
      unit[layout.start(k / layout.columns) + k % layout.columns] = 1;
      gather(change(unit, step, bound), matrix, k);
    }
    return matrix;
  }

  /** Entries that have decayed far below rounding become zero, since subnormal numbers are slow. */
  private static ComplexMatrix doubled(ComplexMatrix change) {
    ComplexMatrix next = change.times(change).add(2, change);
    double[] entries = next.realEntries();
    Arrays.setAll(entries, k -> Math.abs(entries[k]) < 1e-100 ? 0 : entries[k]);
    return next;
  }

  private void gather(double[] state, ComplexMatrix matrix, int row) {
    for (int k = 0; k < layout.rows; k++) {
      System.arraycopy(
          state,
          layout.start(k),
          matrix.realEntries(),
          row * size + k * layout.columns,
          layout.columns);
    }
  }
}
