package org.quantumstar.core.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quantumstar.core.dense.DenseFixtures.TOLERANCE;
import static org.quantumstar.core.dense.DenseFixtures.alone;
import static org.quantumstar.core.dense.DenseFixtures.diagonal;
import static org.quantumstar.core.dense.DenseFixtures.field;
import static org.quantumstar.core.dense.DenseFixtures.up;
import static org.quantumstar.core.dense.DenseFixtures.withMean;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.SpinSystem;
import org.quantumstar.core.model.State;

/** Bad input gets an error that says what is wrong. */
class DenseInputTest {
  private static DenseSystem pair() {
    DenseSystem system = new DenseSystem(2);
    system.addSpin(up(2), (panel, x) -> field(2, 1, 0, 0));
    system.addSpin(up(3), (panel, x) -> field(3, 1, 0, 0));
    return system;
  }

  private static void assertRefused(ThrowingCallable call, String words) {
    assertThatThrownBy(call)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aStateMustBeADensityMatrix() {
    FieldMatrix<Complex> lopsided = diagonal(0.5, 0.5);
    lopsided.setEntry(0, 1, new Complex(0.2));

    for (FieldMatrix<Complex> state :
        List.of(
            diagonal(1, 1),
            diagonal(0, 0),
            diagonal(1.5, -0.5),
            diagonal(1, Double.NaN),
            withMean(0.6, 0, 0),
            lopsided)) {
      assertRefused(
          () -> pair().addSpin(state, (panel, x) -> state),
          "state of spin 2 must be Hermitian and positive");
    }
    assertRefused(
        () -> pair().addSpin(up(3).getSubMatrix(0, 2, 0, 0), (panel, x) -> up(3)), "square");
  }

  @Test
  void aHamiltonianMustBeFiniteHermitianAndOfItsSpinsSize() {
    assertRefused(() -> alone(up(2), (panel, x) -> up(3)), "the spin has 2 levels");
    assertRefused(
        () -> alone(up(2), (panel, x) -> diagonal(1 / x, 0)),
        "at 0.0 of panel 0, the Hamiltonian of spin 0 is not finite");
    assertRefused(
        () -> alone(up(2), (panel, x) -> up(2).scalarMultiply(Complex.I)), "not Hermitian");
  }

  @Test
  void aBondNeedsTwoSpinsAndAFiniteTensor() {
    RealMatrix unit = MatrixUtils.createRealIdentityMatrix(3);
    DenseSystem small = pair();
    small.addBond(0, 1, (panel, x) -> MatrixUtils.createRealIdentityMatrix(2));
    DenseSystem infinite = pair();
    infinite.addBond(1, 0, (panel, x) -> unit.scalarMultiply(1 / (1.0 - panel)));

    assertRefused(() -> pair().addBond(1, 1, (panel, x) -> unit), "two different spins");
    assertRefused(() -> pair().addBond(0, 2, (panel, x) -> unit), "of the 2 added so far");
    assertRefused(() -> small.evolve(new double[0], TOLERANCE), "3 by 3");
    assertRefused(
        () -> infinite.evolve(new double[0], TOLERANCE),
        "panel 1, the coupling of spins 1 and 0 is not finite");
  }

  @Test
  void numbersMustBeInRange() {
    assertRefused(() -> new DenseSystem(-1), "-1 panels");
    assertRefused(() -> DenseSystem.spinOperators(0), "levels");
    assertRefused(() -> pair().evolve(new double[] {0.5, 0.4}, TOLERANCE), "nodes must rise");
    assertRefused(() -> pair().evolve(new double[] {1.1}, TOLERANCE), "nodes must rise");
    assertRefused(() -> pair().evolve(new double[] {1}, Double.NaN), "tolerance");
  }

  @Test
  void onlyWhatExistsCanBeRead() {
    DenseEvolution evolution = pair().evolve(new double[] {0.5, 1}, TOLERANCE);

    assertRefused(() -> evolution.blochMap(1, 0, 0), "spin 1 has 3 levels");
    assertThatThrownBy(() -> evolution.weakMoments(2)).hasMessageContaining("no spin 2");
    assertThatThrownBy(() -> evolution.propagator(0, 2)).hasMessageContaining("no node 2");
    assertThatThrownBy(() -> evolution.moments(0).mean(2, 0, 0)).hasMessageContaining("of panel 2");
  }

  @Test
  void aSiteMayBeListedOnce() {
    SpinSystem system =
        Model.builder().spin(Spin.named("hub").state(State.UP)).at(1).build().system();

    assertRefused(
        () -> DenseSystem.of(List.of(system.root(), system.root()), system.segments(1)),
        "'hub' is listed twice");
  }

  @Test
  void tooMuchWorkIsRefused() {
    assertThatThrownBy(() -> pair().addSpin(up(171), (panel, x) -> up(171)))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("1024 states");
    for (double strength : new double[] {1e7, 1e300}) {
      assertThatThrownBy(() -> alone(up(2), (panel, x) -> field(2, strength * x, 0, 0)))
          .isInstanceOf(UnsupportedModelException.class)
          .hasMessageContaining("too strong");
    }
  }

  @Test
  void anInterruptStopsTheSolver() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> pair().evolve(new double[0], TOLERANCE))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
