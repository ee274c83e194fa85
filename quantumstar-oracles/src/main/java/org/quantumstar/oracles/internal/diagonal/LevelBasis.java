package org.quantumstar.oracles.internal.diagonal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.model.Site;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.RootStates;

/**
 * The products of the S_z levels of some coupled spins. The first spin's level runs fastest. A
 * matrix of states has one in each row. Immutable.
 */
final class LevelBasis {
  /**
   * An amplitude this small in a state or a rotation of one spin is what rounding left of a zero.
   */
  static final double RESIDUE = 4 * AmplitudeSeries.ROUNDING;

  final List<Site> sites;
  final int size;
  private final int[] strides;

  /** For each spin, the pure members of its initial state, each times the root of its weight. */
  private final List<ComplexMatrix> members;

  LevelBasis(List<Site> sites) {
    this.sites = sites;
    strides = new int[sites.size() + 1];
    strides[0] = 1;
    for (int spin = 0; spin < sites.size(); spin++) {
      strides[spin + 1] = strides[spin] * sites.get(spin).dimension();
    }
    size = strides[sites.size()];
    members =
        sites.stream().map(site -> withoutResidues(RootStates.factor(site).transpose())).toList();
  }

  /** Returns a copy with true zeros, so that no block is reached by rounding alone. */
  static ComplexMatrix withoutResidues(ComplexMatrix matrix) {
    double[] parts =
        Arrays.stream(matrix.interleaved()).map(x -> Math.abs(x) <= RESIDUE ? 0 : x).toArray();
    return ComplexMatrix.of(matrix.rows(), matrix.columns(), parts);
  }

  int stride(int spin) {
    return strides[spin];
  }

  int levels(int spin) {
    return strides[spin + 1] / strides[spin];
  }

  int level(int spin, int index) {
    return index % strides[spin + 1] / strides[spin];
  }

  /** Returns the pure members of the first spin's initial state. */
  ComplexMatrix firstMembers() {
    return members.get(0);
  }

  /** Returns the number of pure members in the initial state of all spins but the first. */
  int bathMembers() {
    return members.stream().skip(1).mapToInt(ComplexMatrix::rows).reduce(1, Math::multiplyExact);
  }

  /**
   * Returns, for each of some members of the bath, its product with each state of the first spin.
   */
  ComplexMatrix initialStates(ComplexMatrix first, int from, int to) {
    ComplexMatrix states = new ComplexMatrix((to - from) * first.rows(), size);
    for (int member = from; member < to; member++) {
      ComplexMatrix product = first;
      for (int spin = 1, rest = member; spin < sites.size(); spin++) {
        ComplexMatrix its = members.get(spin);
        int start = rest % its.rows() * its.columns();
        product = its.withRows(1).columnRange(start, start + its.columns()).kron(product);
        rest /= its.rows();
      }
      states.addRows((member - from) * first.rows(), Complex.ONE, product);
    }
    return states;
  }

  /** Returns the basis states that any of those products has a part in. */
  BitSet initialSupport(ComplexMatrix first) {
    List<BitSet> filled =
        Stream.concat(Stream.of(first), members.stream().skip(1)).map(LevelBasis::support).toList();
    BitSet support = new BitSet();
    for (int index = 0; index < size; index++) {
      int spin = 0;
      while (spin < sites.size() && filled.get(spin).get(level(spin, index))) {
        spin++;
      }
      support.set(index, spin == sites.size());
    }
    return support;
  }

  /** Returns the columns that are not zero. */
  static BitSet support(ComplexMatrix states) {
    BitSet support = new BitSet();
    for (int column = 0; column < states.columns(); column++) {
      for (int row = 0; row < states.rows() && !support.get(column); row++) {
        if (states.re(row, column) != 0 || states.im(row, column) != 0) {
          support.set(column);
        }
      }
    }
    return support;
  }
}
