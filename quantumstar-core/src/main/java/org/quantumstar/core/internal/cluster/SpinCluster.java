package org.quantumstar.core.internal.cluster;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quantumstar.core.internal.graph.BondGraph;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/**
 * A few spins of a bath with the bonds that a graph keeps between them, as matrices. The first
 * spin's level runs slowest.
 */
final class SpinCluster {
  private final SpinBath bath;
  private final BondGraph<SpinBath.Pair> graph;
  private final BathState outside;
  private final int[] spins;
  private final int[] strides;
  private final int states;

  /**
   * Takes the first {@code size} of the members.
   *
   * @param outside gives the field of the bonds that are not inside this cluster
   */
  SpinCluster(
      SpinBath bath, BondGraph<SpinBath.Pair> graph, BathState outside, int[] members, int size) {
    this.bath = bath;
    this.graph = graph;
    this.outside = outside;
    spins = Arrays.copyOf(members, size);
    Arrays.sort(spins);
    strides = new int[size];
    int product = 1;
    for (int k = size - 1; k >= 0; k--) {
      strides[k] = product;
      product *= bath.spin(spins[k]).dimension();
    }
    states = product;
  }

  int states() {
    return states;
  }

  boolean isFullyMixed() {
    for (int spin : spins) {
      if (!bath.spin(spin).isFullyMixed()) {
        return false;
      }
    }
    return true;
  }

  /** Returns the initial density matrix. */
  ComplexMatrix state() {
    ComplexMatrix state = ComplexMatrix.identity(1);
    for (int spin : spins) {
      state = state.kron(bath.spin(spin).state());
    }
    return state;
  }

  /** Returns the jump operators of its spins. */
  List<ComplexMatrix> jumps() {
    List<ComplexMatrix> jumps = new ArrayList<>();
    for (int place = 0; place < spins.length; place++) {
      for (ComplexMatrix own : bath.spin(spins[place]).jumps()) {
        ComplexMatrix jump = new ComplexMatrix(states, states);
        add(jump, place, 1, own);
        jumps.add(jump);
      }
    }
    return jumps;
  }

  /** Returns the Hamiltonian without the root. */
  ComplexMatrix hamiltonian() {
    ComplexMatrix sum = new ComplexMatrix(states, states);
    double[] ising = new double[spins.length];
    for (int i = 0; i < spins.length; i++) {
      for (int j = i + 1; j < spins.length; j++) {
        SpinBath.Pair pair = graph.between(spins[i], spins[j]);
        if (pair != null) {
          addBond(sum, i, j, pair.coupling());
          ising[i] -= outside.fieldFrom(pair, spins[j]);
          ising[j] -= outside.fieldFrom(pair, spins[i]);
        }
      }
      SpinBath.Member spin = bath.spin(spins[i]);
      add(sum, i, 1, spin.hamiltonian());
      addField(sum, i, ising[i] + outside.fieldOn(spins[i]), spin.axis(), 0);
    }
    return sum;
  }

  /** Returns the Overhauser field Σ_i (A_i I_i)^axis, which multiplies the root's S^axis. */
  ComplexMatrix overhauserField(int axis) {
    ComplexMatrix sum = new ComplexMatrix(states, states);
    for (int i = 0; i < spins.length; i++) {
      addField(sum, i, 1, bath.spin(spins[i]).hyperfine(), 3 * axis);
    }
    return sum;
  }

  private void addField(ComplexMatrix sum, int place, double factor, double[] field, int from) {
    for (int axis = 0; axis < 3; axis++) {
      if (factor * field[from + axis] != 0) {
        add(sum, place, factor * field[from + axis], bath.spin(spins[place]).operators().get(axis));
      }
    }
  }

  private void add(ComplexMatrix sum, int place, double factor, ComplexMatrix operator) {
    int levels = operator.rows();
    for (int row = 0; row < states; row++) {
      int from = row / strides[place] % levels;
      for (int to = 0; to < levels; to++) {
        sum.add(
            row,
            row + (to - from) * strides[place],
            factor * operator.re(from, to),
            factor * operator.im(from, to));
      }
    }
  }

  private void addBond(ComplexMatrix sum, int first, int second, double[] tensor) {
    List<ComplexMatrix> left = bath.spin(spins[first]).operators();
    List<ComplexMatrix> right = bath.spin(spins[second]).operators();
    int m = left.get(0).rows();
    int n = right.get(0).rows();
    ComplexMatrix both = new ComplexMatrix(m * n, m * n);
    for (int a = 0; a < 3; a++) {
      ComplexMatrix field = new ComplexMatrix(n, n);
      for (int b = 0; b < 3; b++) {
        field.add(tensor[3 * a + b], right.get(b));
      }
      both.add(1, left.get(a).kron(field));
    }
    for (int row = 0; row < states; row++) {
      int i = row / strides[first] % m;
      int j = row / strides[second] % n;
      for (int to = 0; to < m * n; to++) {
        int column = row + (to / n - i) * strides[first] + (to % n - j) * strides[second];
        sum.add(row, column, both.re(i * n + j, to), both.im(i * n + j, to));
      }
    }
  }
}
