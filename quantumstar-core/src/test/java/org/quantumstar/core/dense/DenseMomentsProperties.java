package org.quantumstar.core.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.quantumstar.core.dense.DenseFixtures.assertClose;
import static org.quantumstar.core.dense.DenseFixtures.diagonal;
import static org.quantumstar.core.dense.DenseFixtures.kernel;
import static org.quantumstar.core.dense.DenseFixtures.randomState;
import static org.quantumstar.core.dense.DenseFixtures.times;
import static org.quantumstar.core.dense.DenseFixtures.withMean;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.quantumstar.core.dense.DenseSystem.Drive;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/** Moments of a random, driven triangle: a mixed spin ½, a spin 1 and a pure spin ½. */
class DenseMomentsProperties {
  private static final int[] LEVELS = {2, 3, 2};
  private static final double[] NODES = {0.4, 1};

  /** The panels 1 and 3 are idle, but for a source on the spin 1. */
  private static DenseEvolution triangle(
      long seed, FieldMatrix<Complex> firstState, Drive<FieldMatrix<Complex>> source) {
    Random random = new Random(seed);
    DenseSystem system = new DenseSystem(5);
    for (int spin = 0; spin < 3; spin++) {
      int levels = LEVELS[spin];
      boolean probed = spin == 1;
      FieldMatrix<Complex> steady = randomState(levels, 2, random);
      FieldMatrix<Complex> driven = randomState(levels, 1, random);
      system.addSpin(
          spin == 0 ? firstState : randomState(levels, levels - 1, random),
          (panel, x) -> {
            if (panel % 2 == 0) {
              return times(0.5, steady).add(times(0.5 * Math.sin(panel + 3 * x), driven));
            }
            return probed ? source.at(panel, x) : times(0, steady);
          });
    }
    for (int spin = 0; spin < 3; spin++) {
      RealMatrix tensor = MatrixUtils.createRealMatrix(3, 3);
      for (int k = 0; k < 9; k++) {
        tensor.setEntry(k / 3, k % 3, random.nextDouble(-0.3, 0.3));
      }
      system.addBond(
          spin,
          (spin + 1) % 3,
          (panel, x) -> tensor.scalarMultiply(panel % 2 == 0 ? Math.cos(x) : 0));
    }
    return system.evolve(NODES, 1e-13);
  }

  private static DenseEvolution triangle(long seed, FieldMatrix<Complex> firstState) {
    return triangle(seed, firstState, (panel, x) -> diagonal(0, 0, 0));
  }

  private static FieldMatrix<Complex> mixed() {
    return withMean(0.1, -0.2, 0.3);
  }

  @Property(seed = "1", tries = 5)
  void thePropagatorIsUnitary(@ForAll long seed) {
    ComplexMatrix propagator = ComplexMatrix.of(triangle(seed, mixed()).propagator(4, 0));

    assertThat(propagator.adjoint().times(propagator).subtract(ComplexMatrix.identity(12)).norm())
        .isLessThan(1e-12);
  }

  @Property(seed = "2", tries = 5)
  void anOrdinaryKernelIsHermitian(@ForAll long seed) {
    Moments moments = triangle(seed, mixed()).moments(1);

    assertThat(moments.rank()).isEqualTo(12 * 2 * 2);
    for (int k = 0; k < 9; k++) {
      int[] late = {4, 0, k / 3};
      int[] early = {0, 1, k % 3};
      assertClose(kernel(moments, late, early), kernel(moments, early, late).conjugate(), 1e-12);
    }
  }

  /** The commutator is [S^a, S^b] = i S^c, and Σ S^a S^a = S(S + 1). */
  @Property(seed = "3", tries = 5)
  void aKernelAtEqualTimesObeysTheSpinAlgebra(@ForAll long seed) {
    DenseEvolution evolution = triangle(seed, mixed());

    for (int spin = 0; spin < 3; spin++) {
      for (Moments moments : List.of(evolution.moments(spin), evolution.weakMoments(spin))) {
        Complex square = Complex.ZERO;
        for (int axis = 0; axis < 3; axis++) {
          int[] a = {2, 0, axis};
          int[] b = {2, 0, (axis + 1) % 3};
          Complex commutator = kernel(moments, a, b).subtract(kernel(moments, b, a));
          assertClose(commutator, Complex.I.multiply(moments.mean(2, 0, (axis + 2) % 3)), 1e-10);
          Complex mean = moments.mean(2, 0, axis);
          square = square.add(kernel(moments, a, a)).add(mean.multiply(mean));
        }
        assertClose(square, new Complex((LEVELS[spin] * LEVELS[spin] - 1) / 4.0), 1e-10);
      }
    }
  }

  /** For kicks exp(−iaS) and, earlier, exp(−ibS), ∂log τ/∂a = −iμ and ∂²log τ/∂a∂b = −κ. */
  @Property(seed = "4", tries = 9)
  void weakMomentsAreDerivativesOfTheLogAmplitude(
      @ForAll long seed,
      @ForAll @IntRange(max = 2) int lateAxis,
      @ForAll @IntRange(max = 2) int earlyAxis) {
    List<FieldMatrix<Complex>> spin = DenseSystem.spinOperators(3);
    double h = 3e-4;
    Complex first = Complex.ZERO;
    Complex second = Complex.ZERO;
    for (double a : new double[] {-h, h}) {
      for (double b : new double[] {-h, h}) {
        Drive<FieldMatrix<Complex>> source =
            (panel, x) -> panel == 3 ? times(a, spin.get(lateAxis)) : times(b, spin.get(earlyAxis));
        Complex logAmplitude = triangle(seed, mixed(), source).logAmplitude();
        first = first.add(logAmplitude.divide(4 * a));
        second = second.add(logAmplitude.divide(4 * a * b));
      }
    }

    Moments weak = triangle(seed, mixed()).weakMoments(1);

    assertClose(weak.mean(2, 1, lateAxis), first.multiply(Complex.I), 1e-5);
    assertClose(
        kernel(weak, new int[] {2, 1, lateAxis}, new int[] {0, 1, earlyAxis}),
        second.negate(),
        1e-5);
  }

  @Property(seed = "5", tries = 3)
  void theBlochMapGivesTheChangeWithTheInitialSpin(@ForAll long seed) {
    DenseEvolution evolution = triangle(seed, mixed());
    Moments before = evolution.moments(0);
    Moments after = triangle(seed, withMean(0.3, 0.1, -0.2)).moments(0);

    double[] change = evolution.blochMap(0, 4, 0).operate(new double[] {0.2, 0.3, -0.5});

    for (int axis = 0; axis < 3; axis++) {
      assertClose(after.mean(4, 0, axis), before.mean(4, 0, axis).add(change[axis]), 1e-12);
    }
  }
}
