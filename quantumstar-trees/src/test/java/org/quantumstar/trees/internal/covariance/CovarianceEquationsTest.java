package org.quantumstar.trees.internal.covariance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.dense.DenseSystem;
import org.quantumstar.core.dense.Moments;
import org.quantumstar.core.internal.graph.SpinGraph;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

class CovarianceEquationsTest {
  /**
   * Two spins have no cumulant of three, so there the second order is whole: it has every term in
   * K³.
   */
  @Example
  void withItsSecondOrderAPairErrsAsTheFourthPowerOfTheCoupling() {
    assertThat(errorWithSecondOrder(0.2) / errorWithSecondOrder(0.1))
        .isCloseTo(16, withinPercentage(10));
  }

  private static double errorWithSecondOrder(double strength) {
    Model model =
        Model.builder()
            .spin(Spin.named("a").state(State.angles(1, 0.3)).field(0.3, -0.2, 0.5))
            .spin(
                Spin.named("b")
                    .parent("a")
                    .state(State.angles(2, 2).polarized(0.7))
                    .field(-0.4, 0.1, 0.2)
                    .coupling(new Random(1).doubles(9, -strength, strength).toArray()))
            .at(1)
            .build();
    ConnectedSpins component = new ConnectedSpins(SpinGraph.of(model), new int[] {0, 1});
    TaskPool pool = new TaskPool(1);
    CovarianceEquations equations =
        new CovarianceEquations(
            component,
            new KeptPairs(component.bonds(), 1),
            new Drives(component, true, pool),
            false,
            pool);
    double[] state = equations.initialState(component.initialMeans());
    List<Segment> segments = model.system().segments(1);
    Extrapolation integrator =
        new Extrapolation(state, 0, equations.layout().angle(0), 1e-12, pool);
    for (int k = 0; k < 4; k++) {
      assertThat(
              integrator.step(
                  (x, y, slope) -> equations.slope(segments.get(0), x, y, slope),
                  k / 4.0,
                  0.25,
                  2,
                  1e-12))
          .isTrue();
    }
    Moments exact =
        DenseSystem.of(component.sites(), segments).evolve(new double[] {1}, 1e-13).moments(0);
    double[] error = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      error[axis] = exact.mean(0, 0, axis).getReal();
      for (int order = 0; order <= 2; order++) {
        error[axis] -= state[equations.layout().mean(order, 0) + axis];
      }
    }
    return new Vector3D(error).getNorm();
  }
}
