package org.quantumstar.tensornet.internal.mpo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.Factoriser;
import org.quantumstar.core.internal.linalg.Factoriser.Factor;

/** Both factorisers, on matrices whose singular values are known by construction. */
class FactoriserProperties {
  private static final List<Factoriser> BOTH =
      List.of(Factoriser.JAVA, Backends.orJava(OpenBlas::new));

  enum Spectrum {
    FALLING,
    DEGENERATE,
    RANK_TWO,
    ZERO;

    double value(int k) {
      return switch (this) {
        case FALLING -> Math.pow(0.2, k);
        case DEGENERATE -> Math.pow(0.01, Math.floorDiv(k, 3));
        case RANK_TWO -> k < 2 ? 1 : 0;
        case ZERO -> 0;
      };
    }
  }

  private static ComplexMatrix matrix(int m, int n, Spectrum spectrum, boolean real, long seed) {
    Random random = new Random(seed);
    ComplexMatrix diagonal = new ComplexMatrix(m, n);
    for (int k = 0; k < Math.min(m, n); k++) {
      diagonal.add(k, k, spectrum.value(k), 0);
    }
    if (real) {
      return rotation(m, random).times(diagonal.realPart()).times(rotation(n, random));
    }
    return Matrices.unitary(m, 1, random).times(diagonal).times(Matrices.unitary(n, 1, random));
  }

  private static ComplexMatrix rotation(int size, Random random) {
    ComplexMatrix x = Matrices.random(size, size, random).realPart();
    return x.subtract(x.transpose()).exp();
  }

  @Property(seed = "1", tries = 150)
  void leadingRowsAreOrthonormalAndLeaveOutTheLeastThatCanBe(
      @ForAll @IntRange(min = 1, max = 24) int m,
      @ForAll @IntRange(min = 1, max = 24) int n,
      @ForAll @IntRange(min = 1, max = 24) int most,
      @ForAll Spectrum spectrum,
      @ForAll boolean real,
      @ForAll long seed) {
    ComplexMatrix x = matrix(m, n, spectrum, real, seed);
    double[] weights = new double[Math.min(m, n)];
    Arrays.setAll(weights, k -> k < most ? 0 : spectrum.value(k) * spectrum.value(k));
    double least = Math.sqrt(Arrays.stream(weights).sum());
    for (Factoriser factoriser : BOTH) {
      Factor factor = factoriser.leadingRows(x, most, 1e-28);
      ComplexMatrix rows = factor.rows();

      assertThat(rows.rows()).isBetween(1, most);
      assertThat(Matrices.distance(rows.times(rows.adjoint()), ComplexMatrix.identity(rows.rows())))
          .isLessThan(1e-13);
      assertThat(Matrices.distance(x.times(rows.adjoint()).times(rows), x))
          .isLessThan(1.001 * least + 3e-14);
      assertThat(Math.sqrt(factor.discarded()))
          .isBetween(0.999 * least - 3e-14, 1.001 * least + 3e-14);
    }
  }

  @Property(seed = "2", tries = 100)
  void theLowerFactorHasTheSameGramMatrixAndRevealsTheRank(
      @ForAll @IntRange(min = 2, max = 24) int m,
      @ForAll @IntRange(min = 2, max = 24) int n,
      @ForAll Spectrum spectrum,
      @ForAll boolean real,
      @ForAll long seed) {
    ComplexMatrix x = matrix(m, n, spectrum, real, seed);
    for (Factoriser factoriser : BOTH) {
      ComplexMatrix lower = factoriser.lowerFactor(x.copy(), m, 1e-28).rows().transpose();

      assertThat(Matrices.distance(lower.times(lower.adjoint()), x.times(x.adjoint())))
          .isLessThan(1e-13);
      if (spectrum == Spectrum.RANK_TWO) {
        assertThat(lower.columns()).isEqualTo(2);
      }
    }
  }

  @Property(seed = "3", tries = 60)
  void realMatricesGiveWhatComplexOnesWithTheSameEntriesDo(
      @ForAll @IntRange(min = 1, max = 40) int m,
      @ForAll @IntRange(min = 1, max = 40) int n,
      @ForAll long seed) {
    Random random = new Random(seed);
    ComplexMatrix x = Matrices.random(m, n, random).realPart();
    ComplexMatrix y = Matrices.random(2 * n, 1 + random.nextInt(40), random).realPart();
    ComplexMatrix same = ComplexMatrix.of(m, n, x.interleaved());

    assertThat(Matrices.distance(same.timesEachBlock(y), x.timesEachBlock(y))).isLessThan(1e-12);
    ComplexMatrix rows = Factoriser.JAVA.leadingRows(x, m, 0).rows();
    assertThat(Matrices.distance(same.times(rows.adjoint()).times(rows), same)).isLessThan(1e-12);
    ComplexMatrix lower = Factoriser.JAVA.lowerFactor(x.copy(), m, 0).rows();
    assertThat(Matrices.distance(same.times(same.adjoint()), lower.transpose().times(lower)))
        .isLessThan(1e-12);
  }
}
