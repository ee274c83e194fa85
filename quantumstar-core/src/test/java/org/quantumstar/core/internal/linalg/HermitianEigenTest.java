package org.quantumstar.core.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class HermitianEigenTest {
  @Test
  void theFactorsRebuildDenseSparseAndDegenerateMatrices() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      int n = 1 + random.nextInt(20);
      ComplexMatrix half = new ComplexMatrix(n, n);
      double filled = random.nextDouble();
      for (int k = 0; k < n * n; k++) {
        if (random.nextDouble() < filled * filled) {
          double size = trial % 3 == 0 ? Math.pow(10, -8 * random.nextDouble()) : 1;
          half.add(k / n, k % n, size * (random.nextInt(3) - 1), size * (random.nextInt(3) - 1));
        }
      }
      ComplexMatrix matrix =
          half.adjoint().add(1, half).kron(ComplexMatrix.identity(1 + trial % 2));

      HermitianEigen eigen = HermitianEigen.of(matrix);

      ComplexMatrix vectors = eigen.vectors();
      ComplexMatrix scaled = vectors.adjoint();
      for (int k = 0; k < matrix.rows(); k++) {
        scaled.scaleRow(k, eigen.values()[k]);
      }
      assertThat(vectors.times(scaled).subtract(matrix).norm())
          .isLessThan(1e-14 * (1 + matrix.norm()));
      assertThat(
              vectors
                  .adjoint()
                  .times(vectors)
                  .subtract(ComplexMatrix.identity(matrix.rows()))
                  .norm())
          .isLessThan(1e-13);
    }
  }
}
