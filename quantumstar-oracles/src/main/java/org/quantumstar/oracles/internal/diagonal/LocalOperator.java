package org.quantumstar.oracles.internal.diagonal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.HermitianEigen;

/** An operator on one or two spins of a {@link LevelBasis}, without its zeros. Immutable. */
final class LocalOperator {
  /** An entry, which lies so many columns after the diagonal. */
  record Entry(int shift, double re, double im) {}

  private final LevelBasis basis;
  private final int first;
  private final int second;
  private final Entry[][] rows;

  /**
   * Takes a matrix on one spin if both are the same, or else a Kronecker product's shape, with the
   * first spin outermost.
   */
  LocalOperator(LevelBasis basis, int first, int second, ComplexMatrix matrix) {
    this.basis = basis;
    this.first = first;
    this.second = second;
    int inner = basis.levels(second);
    rows = new Entry[matrix.rows()][];
    for (int row = 0; row < rows.length; row++) {
      List<Entry> entries = new ArrayList<>();
      for (int column = 0; column < rows.length; column++) {
        if (matrix.re(row, column) != 0 || matrix.im(row, column) != 0) {
          int shift =
              (column / inner - row / inner) * basis.stride(first)
                  + (column % inner - row % inner) * basis.stride(second);
          entries.add(new Entry(shift, matrix.re(row, column), matrix.im(row, column)));
        }
      }
      rows[row] = entries.toArray(Entry[]::new);
    }
  }

  /** Returns exp(−iG) on one spin. */
  static LocalOperator rotation(LevelBasis basis, int spin, ComplexMatrix generator) {
    HermitianEigen eigen = HermitianEigen.of(generator);
    ComplexMatrix phases = new ComplexMatrix(generator.rows(), generator.rows());
    for (int k = 0; k < phases.rows(); k++) {
      phases.add(k, k, Math.cos(eigen.values()[k]), -Math.sin(eigen.values()[k]));
    }
    return new LocalOperator(
        basis,
        spin,
        spin,
        LevelBasis.withoutResidues(eigen.vectors().times(phases).times(eigen.vectors().adjoint())));
  }

  /** Returns the entries in a row of the whole space. Callers only read them. */
  Entry[] row(int index) {
    return rows[
        (first == second ? 0 : basis.level(first, index) * basis.levels(second))
            + basis.level(second, index)];
  }

  /** Returns what this operator makes of some states. */
  ComplexMatrix times(ComplexMatrix states) {
    ComplexMatrix result = new ComplexMatrix(states.rows(), basis.size);
    Entry[][] all = IntStream.range(0, basis.size).mapToObj(this::row).toArray(Entry[][]::new);
    for (int state = 0; state < states.rows(); state++) {
      for (int index = 0; index < basis.size; index++) {
        for (Entry entry : all[index]) {
          double re = states.re(state, index + entry.shift);
          double im = states.im(state, index + entry.shift);
          result.add(state, index, entry.re * re - entry.im * im, entry.re * im + entry.im * re);
        }
      }
    }
    return result;
  }

  /** Returns the basis states that this operator leads to from some. */
  BitSet reach(BitSet from) {
    BitSet to = new BitSet();
    for (int index = 0; index < basis.size; index++) {
      for (Entry entry : row(index)) {
        if (from.get(index + entry.shift)) {
          to.set(index);
        }
      }
    }
    return to;
  }
}
