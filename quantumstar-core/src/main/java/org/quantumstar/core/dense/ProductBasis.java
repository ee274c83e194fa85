package org.quantumstar.core.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.SpinMatrices;

/** The basis states of several spins, numbered so that the first spin's level counts fastest. */
final class ProductBasis {
  /** Puts operators on some of the spins into the space of all of them. */
  @FunctionalInterface
  interface Embedding {
    /** Adds the operator, times the identity on the other spins, to a sum. */
    void add(ComplexMatrix operator, ComplexMatrix sum);
  }

  private final List<DenseSpin> spins;

  /** How much a state's number grows with each spin's level. The last entry counts all states. */
  private final int[] strides;

  ProductBasis(List<DenseSpin> spins) {
    this.spins = List.copyOf(spins);
    strides = new int[spins.size() + 1];
    strides[0] = 1;
    for (int k = 0; k < spins.size(); k++) {
      strides[k + 1] = strides[k] * spins.get(k).levels();
    }
  }

  List<DenseSpin> spins() {
    return spins;
  }

  int states() {
    return strides[spins.size()];
  }

  /** Returns the tensor product of one matrix for each spin. */
  ComplexMatrix product(Function<DenseSpin, ComplexMatrix> part) {
    ComplexMatrix product = ComplexMatrix.identity(1);
    for (DenseSpin spin : spins) {
      product = part.apply(spin).kron(product);
    }
    return product;
  }

  /** Returns S_x, S_y and S_z of one spin, as operators on all. */
  List<ComplexMatrix> spinOperators(DenseSpin spin) {
    Embedding embedding = embedding(List.of(spin));
    List<ComplexMatrix> operators = new ArrayList<>();
    for (ComplexMatrix own : SpinMatrices.of(spin.levels())) {
      ComplexMatrix whole = new ComplexMatrix(states(), states());
      embedding.add(own, whole);
      operators.add(whole);
    }
    return operators;
  }

  /**
   * Returns the embedding of operators on these spins, of which the last counts fastest, as in A ⊗
   * B.
   */
  Embedding embedding(List<DenseSpin> chosen) {
    int[] own = statesOf(chosen);
    int[] others = statesOf(spins.stream().filter(spin -> !chosen.contains(spin)).toList());
    return (operator, sum) -> {
      for (int row = 0; row < own.length; row++) {
        for (int column = 0; column < own.length; column++) {
          double re = operator.re(row, column);
          double im = operator.im(row, column);
          for (int other : others) {
            sum.add(own[row] + other, own[column] + other, re, im);
          }
        }
      }
    };
  }

  /** Returns the numbers of the states in which all spins but these are in their first level. */
  private int[] statesOf(List<DenseSpin> chosen) {
    int[] numbers = {0};
    for (DenseSpin spin : chosen) {
      int[] before = numbers;
      int levels = spin.levels();
      numbers = new int[before.length * levels];
      Arrays.setAll(numbers, k -> before[k / levels] + k % levels * strides[spin.number()]);
    }
    return numbers;
  }
}
