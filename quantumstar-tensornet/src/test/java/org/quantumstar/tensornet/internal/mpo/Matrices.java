package org.quantumstar.tensornet.internal.mpo;

import java.util.Random;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/** Matrices for the tests. */
final class Matrices {
  private Matrices() {}

  static ComplexMatrix random(int rows, int columns, Random random) {
    return ComplexMatrix.of(rows, columns, random.doubles(2L * rows * columns, -1, 1).toArray());
  }

  /** Returns the exponential of an anti-Hermitian matrix whose entries have about a given size. */
  static ComplexMatrix unitary(int size, double strength, Random random) {
    ComplexMatrix x = random(size, size, random);
    return difference(x, x.adjoint()).scale(strength).exp();
  }

  static double distance(ComplexMatrix a, ComplexMatrix b) {
    return difference(a, b).norm();
  }

  private static ComplexMatrix difference(ComplexMatrix a, ComplexMatrix b) {
    ComplexMatrix difference = a.copy();
    for (int i = 0; i < a.rows(); i++) {
      for (int j = 0; j < a.columns(); j++) {
        difference.add(i, j, -b.re(i, j), -b.im(i, j));
      }
    }
    return difference;
  }
}
