package org.quantumstar.core.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.quantumstar.core.dense.DenseFixtures.TOLERANCE;
import static org.quantumstar.core.dense.DenseFixtures.alone;
import static org.quantumstar.core.dense.DenseFixtures.assertClose;
import static org.quantumstar.core.dense.DenseFixtures.assertLogAmplitude;
import static org.quantumstar.core.dense.DenseFixtures.diagonal;
import static org.quantumstar.core.dense.DenseFixtures.exponential;
import static org.quantumstar.core.dense.DenseFixtures.field;
import static org.quantumstar.core.dense.DenseFixtures.times;
import static org.quantumstar.core.dense.DenseFixtures.up;
import static org.quantumstar.core.dense.DenseFixtures.withMean;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.internal.linalg.ComplexMatrix;

/** The dense solver against problems that can be solved by hand. */
class DenseClosedFormsTest {
  /** Returns the continuous phase of cos a − i c sin a, for c > 0. */
  private static double precessionPhase(double a, double c) {
    double halfTurns = Math.rint(a / Math.PI);
    return -halfTurns * Math.PI - Math.atan(c * Math.tan(a - halfTurns * Math.PI));
  }

  /** A coherent state of a spin S returns as 2S spins ½ do. */
  @ParameterizedTest
  @CsvSource({
    "2, 5, 0.6",
    "3, 5, 0.6",
    "4, 5, -0.6",
    "3, 2000, 0.3",
    "4, 3000, -0.1",
    "2, 2000, 1e-7",
    "2, 2000, -1e-7"
  })
  void aTiltedFieldWindsThePhasePastEveryDip(int levels, double angle, double cosine) {
    FieldMatrix<Complex> hamiltonian =
        field(levels, angle * Math.sqrt(1 - cosine * cosine), 0, angle * cosine);

    DenseEvolution evolution = alone(up(levels), (panel, x) -> hamiltonian);

    int halves = levels - 1;
    double modulus = Math.hypot(Math.cos(angle / 2), cosine * Math.sin(angle / 2));
    double phase = Math.signum(cosine) * precessionPhase(angle / 2, Math.abs(cosine));
    assertLogAmplitude(evolution, halves * Math.log(modulus), halves * phase);
    assertThat(evolution.deepestDip())
        .isCloseTo(Math.pow(Math.abs(cosine), halves), withinPercentage(3));
    double sz = halves / 2.0 * (cosine * cosine + (1 - cosine * cosine) * Math.cos(angle));
    assertClose(evolution.moments(0).mean(0, 0, 2), new Complex(sz), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void eachExactZeroAddsHalfATurn(int zeros) {
    double angle = 2 * Math.PI * zeros + 1;

    DenseEvolution evolution =
        alone(withMean(0.3, 0.4, 0), (panel, x) -> field(2, 0.8 * angle, -0.6 * angle, 0));

    assertLogAmplitude(evolution, Math.log(Math.cos(0.5)), zeros * Math.PI);
    assertThat(evolution.deepestDip()).isLessThan(evolution.error());
  }

  @Test
  void aZeroAtTheEndLeavesEverythingFinite() {
    DenseEvolution evolution = alone(up(2), (panel, x) -> field(2, Math.PI, 0, 0));

    assertThat(evolution.logAmplitude().getReal())
        .isFinite()
        .isLessThan(Math.log(evolution.error()));
    assertThat(evolution.weakMoments(0).mean(0, 0, 0).abs()).isFinite();
    assertThat(evolution.deepestDip()).isEqualTo(1);
  }

  @Test
  void aFallingModulusHasNoDipHoweverFastThePhaseTurns() {
    DenseEvolution evolution = alone(diagonal(0.5, 0.5), (panel, x) -> diagonal(901, 899));

    assertLogAmplitude(evolution, Math.log(Math.cos(1)), -900);
    assertThat(evolution.deepestDip()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void aLevelGathersItsDrivenEnergyWithAQuadraticTerm(int levels) {
    FieldMatrix<Complex> sz = field(levels, 0, 0, 1);
    FieldMatrix<Complex> quadratic = times(700, sz.multiply(sz));

    DenseEvolution evolution =
        alone(up(levels), (panel, x) -> quadratic.add(times(900 * Math.cos(9 * x), sz)));

    double m = (levels - 1) / 2.0;
    assertLogAmplitude(evolution, 0, -700 * m * m - 100 * Math.sin(9) * m);
    assertThat(evolution.deepestDip()).isEqualTo(1);
  }

  /** In D S_z² + b S_x, the level m = 0 mixes only with the even sum of the other two. */
  @Test
  void aSpinOneWithAQuadraticTermOscillatesAsTwoLevels() {
    double d = 40;
    double b = 15;

    DenseEvolution evolution =
        alone(diagonal(0, 1, 0), (panel, x) -> diagonal(d, 0, d).add(field(3, b, 0, 0)));

    double rate = Math.hypot(d / 2, b);
    double cosine = d / 2 / rate;
    double modulus = Math.hypot(Math.cos(rate), cosine * Math.sin(rate));
    assertLogAmplitude(evolution, Math.log(modulus), -d / 2 - precessionPhase(rate, cosine));
  }

  @Test
  void aKickRefocusesASpinThreeHalves() {
    List<FieldMatrix<Complex>> echo =
        List.of(
            field(4, 0, Math.PI / 2, 0),
            field(4, 0, 0, 77),
            field(4, Math.PI, 0, 0),
            field(4, 0, 0, 77));
    DenseSystem system = new DenseSystem(4);
    system.addSpin(up(4), (panel, x) -> echo.get(panel));

    Moments moments = system.evolve(new double[] {0, 0.25, 1}, TOLERANCE).moments(0);

    assertClose(moments.mean(0, 0, 2), new Complex(1.5), 1e-10);
    assertClose(moments.mean(1, 1, 1), new Complex(1.5 * Math.sin(77.0 / 4)), 1e-10);
    assertClose(moments.mean(3, 0, 1), new Complex(-1.5 * Math.sin(77)), 1e-10);
    assertClose(moments.mean(3, 2, 0), new Complex(1.5), 1e-10);
  }

  @Test
  void twoSpinsExchangeTheirStates() {
    double j = 8;
    DenseSystem system = new DenseSystem(1);
    system.addSpin(diagonal(1, 0), (panel, x) -> diagonal(0, 0));
    system.addSpin(diagonal(0, 1), (panel, x) -> diagonal(0, 0));
    system.addBond(0, 1, (panel, x) -> MatrixUtils.createRealIdentityMatrix(3).scalarMultiply(j));

    DenseEvolution evolution = system.evolve(new double[] {0.3}, TOLERANCE);

    assertLogAmplitude(evolution, Math.log(-Math.cos(j / 2)), j / 4 + Math.PI);
    assertClose(evolution.moments(0).mean(0, 0, 2), new Complex(Math.cos(0.3 * j) / 2), 1e-10);
    assertClose(evolution.moments(1).mean(0, 0, 2), new Complex(-Math.cos(0.3 * j) / 2), 1e-10);
    assertThat(evolution.blochMap(0, 0, 0).getEntry(2, 2))
        .isCloseTo(Math.pow(Math.cos(0.15 * j), 2), within(1e-10));
  }

  @Test
  void aBondActsOnItsSpinsInTheDocumentedBasis() {
    DenseSystem system = new DenseSystem(1);
    system.addSpin(up(2), (panel, x) -> diagonal(0, 0));
    system.addSpin(up(4), (panel, x) -> diagonal(0, 0, 0, 0));
    system.addSpin(up(3), (panel, x) -> diagonal(0, 0, 0));
    system.addBond(
        2,
        0,
        (panel, x) ->
            MatrixUtils.createRealMatrix(new double[][] {{0, 1, 0}, {0, 0, 0}, {0, 0, 0}}));

    ComplexMatrix propagator =
        ComplexMatrix.of(system.evolve(new double[] {1}, TOLERANCE).propagator(0, 0));

    ComplexMatrix bond =
        ComplexMatrix.of(field(3, 1, 0, 0))
            .kron(ComplexMatrix.identity(4))
            .kron(ComplexMatrix.of(field(2, 0, 1, 0)));
    assertThat(propagator.subtract(exponential(bond.toFieldMatrix())).norm()).isLessThan(1e-10);
  }

  @Test
  void anEmptyWindowChangesNothing() {
    DenseSystem system = new DenseSystem(0);
    system.addSpin(up(3), (panel, x) -> field(3, 1, 2, 3));

    assertLogAmplitude(system.evolve(new double[0], TOLERANCE), 0, 0);
  }
}
