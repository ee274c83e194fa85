package org.quantumstar.oracles.internal.circuit;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.support.TaskPool;

/**
 * The state vector of some spins ½. They take the bits of an index from the lowest on, each
 * followed by its ancilla if it has one. Not thread-safe.
 */
final class Register {
  /** The amplitudes in one thread's task. */
  private static final int TASK = 1 << 14;

  private final TaskPool pool;
  private final int[] bits;
  private final double[] re;
  private final double[] im;

  /** The initial state is the Kronecker product of these two columns. */
  private final ComplexMatrix high;

  private final ComplexMatrix low;

  /** Creates a product state, from each spin's matrix [level, ancilla's level]. */
  Register(List<ComplexMatrix> spins, TaskPool pool) {
    this.pool = pool;
    bits = new int[spins.size()];
    int split = 0;
    for (int k = 0, bit = 0; k < bits.length; k++) {
      bits[k] = bit;
      bit += spins.get(k).columns();
      split += 1 << bit <= TASK ? 1 : 0;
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
        .map(spin -> spin.transpose().withRows(2 * spin.columns()))
        .reduce(ComplexMatrix.identity(1), (lower, spin) -> spin.kron(lower));
  }

  /** Applies a gate to some spins, of which the first is the slowest in the gate's index. */
  void apply(ComplexMatrix gate, int... spins) {
    int size = gate.rows();
    int[] offsets = new int[size];
    for (int level = 0; level < size; level++) {
      for (int k = 0; k < spins.length; k++) {
        offsets[level] |= (level >> (spins.length - 1 - k) & 1) << bits[spins[k]];
      }
    }
    double[] entries = gate.interleaved();
    int groups = re.length / size / high.rows();
    pool.forEach(high.rows(), task -> apply(entries, offsets, task * groups, groups));
  }

  /** Takes the groups of amplitudes that the gate mixes, from the one with a given number on. */
  private void apply(double[] gate, int[] offsets, int firstGroup, int groups) {
    int size = offsets.length;
    int mask = offsets[size - 1];
    int base = firstGroup;
    for (int bits = mask; bits != 0; bits &= bits - 1) {
      base += base & -Integer.lowestOneBit(bits);
    }
    double[] old = new double[2 * size];
    for (int group = 0; group < groups; group++, base = ((base | mask) + 1) & ~mask) {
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
    }
  }

  /** Returns the density matrix of the first spin and its ancilla, whose level is the slower. */
  ComplexMatrix firstPair() {
    ComplexMatrix density = new ComplexMatrix(4, 4);
    for (int base = 0; base < re.length; base += 4) {
      for (int i = base; i < base + 4; i++) {
        for (int j = base; j < base + 4; j++) {
          density.add(
              i - base, j - base, re[i] * re[j] + im[i] * im[j], im[i] * re[j] - re[i] * im[j]);
        }
      }
    }
    return density;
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
