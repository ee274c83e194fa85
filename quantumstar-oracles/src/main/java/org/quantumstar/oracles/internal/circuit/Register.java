package org.quantumstar.oracles.internal.circuit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.support.TaskPool;

/**
 * The state vector of some spins. Their levels are the digits of an index in mixed radix, from the
 * fastest on, each followed by that of its ancilla. Not thread-safe.
 */
final class Register {
  /** The amplitudes in one thread's task. */
  private static final int TASK = 1 << 14;

  private final TaskPool pool;
  private final int[] levels;
  private final int[] strides;
  private final double[] re;
  private final double[] im;

  /** The initial state is the Kronecker product of these two columns. */
  private final ComplexMatrix high;

  private final ComplexMatrix low;

  /** Creates a product state, from each spin's matrix [level, ancilla's level]. */
  Register(List<ComplexMatrix> spins, TaskPool pool) {
    this.pool = pool;
    levels = spins.stream().mapToInt(ComplexMatrix::rows).toArray();
    strides = new int[spins.size()];
    int split = 0;
    for (int k = 0, stride = 1; k < strides.length; k++) {
      strides[k] = stride;
      stride *= levels[k] * spins.get(k).columns();
      split += stride <= TASK ? 1 : 0;
    }
    low = product(spins.subList(0, split));
    high = product(spins.subList(split, spins.size()));
    re = new double[high.rows() * low.rows()];
    im = new double[re.length];
    for (int i = 0, to = 0; i < high.rows(); i++) {
      for (int j = 0; j < low.rows(); j++, to++) {
        re[to] = high.re(i, 0) * low.re(j, 0) - high.im(i, 0) * low.im(j, 0);
        im[to] = high.re(i, 0) * low.im(j, 0) + high.im(i, 0) * low.re(j, 0);
      }
    }
  }

  private static ComplexMatrix product(List<ComplexMatrix> spins) {
    return spins.stream()
        .map(spin -> spin.transpose().withRows(spin.rows() * spin.columns()))
        .reduce(ComplexMatrix.identity(1), (lower, spin) -> spin.kron(lower));
  }

  /** Applies a gate to the first spin. */
  void applyToFirst(ComplexMatrix gate) {
    apply(
        gate,
        IntStream.range(0, levels[0]).toArray(),
        new Digit(1, levels[0]),
        new Digit(re.length, 1));
  }

  /**
   * Applies a gate to two spins. The parent is the slower in the gate's index, and comes first
   * here.
   */
  void apply(ComplexMatrix gate, int parent, int child) {
    int[] offsets = new int[gate.rows()];
    Arrays.setAll(
        offsets, k -> k / levels[child] * strides[parent] + k % levels[child] * strides[child]);
    apply(
        gate,
        offsets,
        new Digit(strides[parent], levels[parent]),
        new Digit(strides[child], levels[child]));
  }

  /** A spin's place in an index. */
  private record Digit(int stride, int levels) {
    /** Returns the index in which this digit is 0, and the other digits are those of a number. */
    int insertedInto(int number) {
      return number / stride * stride * levels + number % stride;
    }
  }

  private void apply(ComplexMatrix gate, int[] offsets, Digit fast, Digit slow) {
    double[] entries = gate.interleaved();
    int groups = re.length / offsets.length;
    int each = Math.max(1, TASK / offsets.length);
    pool.forEach(
        (groups + each - 1) / each,
        task ->
            apply(entries, offsets, fast, slow, task * each, Math.min(each, groups - task * each)));
  }

  /** Takes the groups of amplitudes that the gate mixes, from the one with a given number on. */
  private void apply(
      double[] gate, int[] offsets, Digit fast, Digit slow, int firstGroup, int groups) {
    int size = offsets.length;
    int base = slow.insertedInto(fast.insertedInto(firstGroup));
    int untilFast = fast.stride - firstGroup % fast.stride;
    int run = slow.stride / fast.levels;
    int untilSlow = run - firstGroup % run;
    double[] old = new double[2 * size];
    for (int group = 0; group < groups; group++) {
      for (int j = 0; j < size; j++) {
        old[2 * j] = re[base + offsets[j]];
        old[2 * j + 1] = im[base + offsets[j]];
      }
      for (int i = 0, row = 0; i < size; i++, row += old.length) {
        double sumRe = 0;
        double sumIm = 0;
        for (int j = 0; j < old.length; j += 2) {
          sumRe += gate[row + j] * old[j] - gate[row + j + 1] * old[j + 1];
          sumIm += gate[row + j] * old[j + 1] + gate[row + j + 1] * old[j];
        }
        re[base + offsets[i]] = sumRe;
        im[base + offsets[i]] = sumIm;
      }
      base++;
      if (--untilFast == 0) {
        untilFast = fast.stride;
        base += (fast.levels - 1) * fast.stride;
      }
      if (--untilSlow == 0) {
        untilSlow = run;
        base += (slow.levels - 1) * slow.stride;
      }
    }
  }

  /**
   * Returns what the gates so far make of an operator X on the first spin, which started in Σ|j
   * j⟩/√q with its ancilla. This is q Σ Ψ X Ψ†, over the blocks Ψ[level, ancilla's level] of the
   * state.
   */
  ComplexMatrix image(ComplexMatrix operator) {
    int q = levels[0];
    ComplexMatrix image = new ComplexMatrix(q, q);
    for (int base = 0; base < re.length; base += q * q) {
      for (int row = 0; row < q; row++) {
        for (int b = 0; b < q; b++) {
          double x = 0;
          double y = 0;
          for (int a = 0, at = base + row; a < q; a++, at += q) {
            x += re[at] * operator.re(a, b) - im[at] * operator.im(a, b);
            y += re[at] * operator.im(a, b) + im[at] * operator.re(a, b);
          }
          for (int column = 0, at = base + b * q; column < q; column++, at++) {
            image.add(row, column, x * re[at] + y * im[at], y * re[at] - x * im[at]);
          }
        }
      }
    }
    return image.scale(q);
  }

  /**
   * Returns the first spin's column for a level of its ancilla, with all other spins at level 0.
   */
  ComplexMatrix ofFirst(int ancilla) {
    ComplexMatrix column = new ComplexMatrix(levels[0], 1);
    for (int level = 0, at = ancilla * levels[0]; level < levels[0]; level++, at++) {
      column.add(level, 0, re[at], im[at]);
    }
    return column;
  }

  /** Returns the overlap of the initial state with the present one. */
  Complex returnAmplitude() {
    ComplexMatrix parts = new ComplexMatrix(high.rows(), 1);
    pool.forEach(
        high.rows(),
        i -> {
          double sumRe = 0;
          double sumIm = 0;
          for (int j = 0, at = i * low.rows(); j < low.rows(); j++, at++) {
            sumRe += low.re(j, 0) * re[at] + low.im(j, 0) * im[at];
            sumIm += low.re(j, 0) * im[at] - low.im(j, 0) * re[at];
          }
          parts.add(i, 0, sumRe, sumIm);
        });
    return high.adjoint().times(parts).get(0, 0);
  }
}
