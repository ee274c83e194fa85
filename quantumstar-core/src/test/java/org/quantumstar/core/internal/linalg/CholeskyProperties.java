package org.quantumstar.core.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CholeskyProperties {
  @Property(seed = "1", tries = 50)
  void theFactorHasTheRankOfTheMatrixAndRebuildsIt(
      @ForAll @IntRange(min = 1, max = 12) int size,
      @ForAll @IntRange(min = 1, max = 12) int rank,
      @ForAll long seed) {
    ComplexMatrix root =
        ComplexMatrix.of(size, rank, new Random(seed).doubles(2L * size * rank, -1, 1).toArray());
    ComplexMatrix matrix = root.times(root.adjoint());

    ComplexMatrix factor = Cholesky.factor(matrix, 1e-12);

    assertThat(factor.columns()).isEqualTo(Math.min(size, rank));
    assertThat(factor.times(factor.adjoint()).subtract(matrix).norm()).isLessThan(1e-12);
  }

  @Example
  void itStopsAtTheToleranceOrAtTheErrorThatTheMatrixShows() {
    ComplexMatrix matrix = new ComplexMatrix(3, 3);
    matrix.add(0, 0, 1e-6, 0);
    matrix.add(1, 1, 4, 0);
    assertThat(Cholesky.factor(matrix, 0).columns()).isEqualTo(2);
    assertThat(Cholesky.factor(matrix, 1e-5).interleaved()).containsExactly(0, 0, 2, 0, 0, 0);
    assertThat(Cholesky.factor(matrix, 5).columns()).isZero();

    matrix.add(2, 2, -1e-6, 0);
    assertThat(Cholesky.factor(matrix, 0).columns()).isEqualTo(1);
  }
}
