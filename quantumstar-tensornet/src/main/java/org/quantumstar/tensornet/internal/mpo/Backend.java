package org.quantumstar.tensornet.internal.mpo;

import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.ComplexMatrix.Scratch;
import org.quantumstar.core.internal.linalg.Factoriser;

/**
 * The products and factorisations of matrices that a chain's arithmetic consists of. Thread-safe.
 */
public interface Backend extends Factoriser {
  /** Does all in Java. */
  Backend IN_JAVA =
      new Backend() {
        @Override
        public ComplexMatrix timesEachBlock(
            ComplexMatrix left, ComplexMatrix right, Scratch scratch) {
          return left.timesEachBlock(right, scratch);
        }

        @Override
        public Factor lowerFactor(ComplexMatrix x, int most, double cutoff) {
          return JAVA.lowerFactor(x, most, cutoff);
        }

        @Override
        public Factor leadingRows(ComplexMatrix x, int most, double cutoff) {
          return JAVA.leadingRows(x, most, cutoff);
        }
      };

  /** Returns (1 ⊗ left)·right, as {@link ComplexMatrix#timesEachBlock} does. */
  ComplexMatrix timesEachBlock(ComplexMatrix left, ComplexMatrix right, Scratch scratch);
}
