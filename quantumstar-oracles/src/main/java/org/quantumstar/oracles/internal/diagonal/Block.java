package org.quantumstar.oracles.internal.diagonal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.HermitianEigen;

/**
 * Basis states that a Hamiltonian connects to one another and to no other. It is diagonalised there
 * when that is first needed. Thread-safe.
 */
final class Block {
  /**
   * The block's H = V·diag(energies)·V†. States are rows, so they are multiplied from the right.
   *
   * @param toEigenbasis the conjugate of V
   * @param fromEigenbasis the transpose of V
   * @param norm a bound on ‖H‖
   * @param residual the largest ‖Hv − Ev‖, as measured. It is the rate at which an eigenvector's
   *     error grows.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Solution(
      double[] energies,
      ComplexMatrix toEigenbasis,
      ComplexMatrix fromEigenbasis,
      double norm,
      double residual) {}

  /** In rising order. */
  final int[] indices;

  private final List<LocalOperator> terms;
  private @Nullable Solution solution;

  Block(int[] indices, List<LocalOperator> terms) {
    this.indices = indices;
    this.terms = terms;
  }

  /** Returns the bytes that the solution keeps. */
  double bytes() {
    return 32.0 * indices.length * indices.length + 500;
  }

  synchronized Solution solution() {
    if (solution == null) {
      solution = solve();
    }
    return solution;
  }

  private Solution solve() {
    int size = indices.length;
    ComplexMatrix matrix = new ComplexMatrix(size, size);
    // A diagonal entry is summed with compensation, since gigahertz and hertz may meet in it.
    for (int row = 0; row < size; row++) {
      DoubleSummaryStatistics diagonal = new DoubleSummaryStatistics();
      for (LocalOperator term : terms) {
        for (LocalOperator.Entry entry : term.row(indices[row])) {
          if (entry.shift() == 0) {
            diagonal.accept(entry.re());
          } else {
            matrix.add(
                row,
                Arrays.binarySearch(indices, indices[row] + entry.shift()),
                entry.re(),
                entry.im());
          }
        }
      }
      matrix.add(row, row, diagonal.getSum(), 0);
    }
    double norm = matrix.largestRowSum();
    double centre = matrix.re(size / 2, size / 2);
    for (int k = 0; k < size; k++) {
      matrix.add(k, k, -centre, 0);
    }
    HermitianEigen eigen = HermitianEigen.of(matrix);
    ComplexMatrix vectors = eigen.vectors();
    ComplexMatrix product = matrix.times(vectors);
    double[] squares = new double[size];
    for (int row = 0; row < size; row++) {
      for (int k = 0; k < size; k++) {
        double re = product.re(row, k) - eigen.values()[k] * vectors.re(row, k);
        double im = product.im(row, k) - eigen.values()[k] * vectors.im(row, k);
        squares[k] += re * re + im * im;
      }
    }
    return new Solution(
        Arrays.stream(eigen.values()).map(value -> value + centre).toArray(),
        vectors.copy().conjugate(),
        vectors.transpose(),
        norm,
        Math.sqrt(Arrays.stream(squares).max().orElseThrow()));
  }

  /** Returns the parts of some states along this block's eigenvectors. */
  ComplexMatrix expand(ComplexMatrix states) {
    ComplexMatrix part = new ComplexMatrix(states.rows(), indices.length);
    for (int state = 0; state < states.rows(); state++) {
      for (int k = 0; k < indices.length; k++) {
        part.add(state, k, states.re(state, indices[k]), states.im(state, indices[k]));
      }
    }
    return part.times(solution().toEigenbasis);
  }

  /** Adds to some states what such parts have become after a time. */
  void addEvolved(ComplexMatrix parts, double time, ComplexMatrix states) {
    Solution solved = solution();
    double[] cos = Arrays.stream(solved.energies).map(energy -> Math.cos(energy * time)).toArray();
    double[] sin = Arrays.stream(solved.energies).map(energy -> Math.sin(energy * time)).toArray();
    ComplexMatrix turned = new ComplexMatrix(parts.rows(), indices.length);
    for (int state = 0; state < parts.rows(); state++) {
      for (int k = 0; k < indices.length; k++) {
        double re = parts.re(state, k);
        double im = parts.im(state, k);
        turned.add(state, k, re * cos[k] + im * sin[k], im * cos[k] - re * sin[k]);
      }
    }
    ComplexMatrix evolved = turned.times(solved.fromEigenbasis);
    for (int state = 0; state < parts.rows(); state++) {
      for (int k = 0; k < indices.length; k++) {
        states.add(state, indices[k], evolved.re(state, k), evolved.im(state, k));
      }
    }
  }
}
