package org.quantumstar.oracles.internal.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealVector;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.oracles.internal.Tridiagonal;

class SpectralProperties {
  @Property(seed = "1", tries = 30)
  void theSchurBlocksTracesSumToOneAfterEveryLeaf(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int leaves) {
    SplittableRandom random = new SplittableRandom(seed);
    TaskPool pool = new TaskPool(1);
    SchurBlocks blocks = new SchurBlocks(leaves, pool);
    double spin = 0;
    for (int added = 1; added <= leaves; added++) {
      double z = random.nextDouble(-1, 1);
      double azimuth = random.nextDouble(7);
      double radius = Math.sqrt(1 - z * z);
      blocks.add(radius * Math.cos(azimuth), radius * Math.sin(azimuth), z);
      spin += z / 2;

      double trace = 0;
      double meanSpin = 0;
      for (int n = added % 2; n <= added; n += 2) {
        SectorMoments sector = blocks.sector(n);
        assertThat(sector.spin().getNorm()).isLessThan(sector.weight() * n / 2 + 1e-14);
        trace += sector.weight();
        meanSpin += sector.spin().getZ();
      }
      assertThat(trace).isCloseTo(1, within(1e-13));
      assertThat(meanSpin).isCloseTo(spin, within(1e-12));
    }
  }

  @Property(seed = "2", tries = 50)
  void theTridiagonalSolverAgreesWithAFullDecomposition(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 30) int size) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] diagonal = random.doubles(size, -1, 1).toArray();
    double[] beside = random.doubles(size - 1, 0.1, 1).toArray();
    EigenDecomposition full = new EigenDecomposition(diagonal, beside);

    Tridiagonal matrix = new Tridiagonal(diagonal, beside, size);

    // The corners of a function of the matrix do not depend on the order or signs of eigenvectors.
    double first = 0;
    double across = 0;
    for (int k = 0; k < size; k++) {
      RealVector vector = full.getEigenvector(k);
      double theirs = Math.sin(20 * full.getRealEigenvalue(k)) * vector.getEntry(0);
      double ours = Math.sin(20 * matrix.values[k]) * matrix.first[k];
      first += ours * matrix.first[k] - theirs * vector.getEntry(0);
      across += ours * matrix.last[k] - theirs * vector.getEntry(size - 1);
    }
    assertThat(Math.hypot(first, across)).isLessThan(1e-12);
  }
}
