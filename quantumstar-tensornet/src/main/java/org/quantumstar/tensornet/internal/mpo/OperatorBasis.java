package org.quantumstar.tensornet.internal.mpo;

import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.ComplexMatrix.Scratch;

/**
 * The operators on the retained spin in which a slice's physical index is written. They span an
 * algebra that holds the identity and every tensor of a chain, so their number need not be the
 * square of the levels. The components of X are orthonormal in the norm |t|² + w²·‖X − t·1‖²/n,
 * where t = Tr X/n and w is the slice's weight. Truncation thus does not depend on the basis. Real
 * operators have real components. Immutable.
 */
public interface OperatorBasis {
  /** Returns the fastest basis for all operators on so many levels. */
  static OperatorBasis of(int levels) {
    return switch (levels) {
      case 2 -> PauliProducts.ONE;
      case 4 -> PauliProducts.TWO;
      default -> new MatrixUnits(levels);
    };
  }

  /** Returns the dimension n of the space that the operators act on. */
  int levels();

  /** Returns the physical dimension: the number of operators. */
  int size();

  /** Turns a tensor [left (out in), right] into its weighted components [left p, right]. */
  ComplexMatrix analyse(ComplexMatrix tensor, double weight);

  /** Undoes {@link #analyse}. */
  ComplexMatrix synthesise(ComplexMatrix tensor, double weight);

  /**
   * Prepares to multiply operators by a tensor [b q, b′].
   *
   * @param after whether the tensor acts after those operators, or else before them
   */
  Multiplier multiplier(ComplexMatrix tensor, boolean after, double weight);

  /** Multiplication by one tensor. */
  @FunctionalInterface
  interface Multiplier {
    /** Takes operators [a p b′, c] to their products [a b r, c], which may lie in the scratch. */
    ComplexMatrix times(ComplexMatrix operators, Scratch scratch);
  }
}
