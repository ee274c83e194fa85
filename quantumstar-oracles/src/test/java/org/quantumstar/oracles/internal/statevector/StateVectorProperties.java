package org.quantumstar.oracles.internal.statevector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.internal.support.TaskPool;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.oracles.RandomModels;
import org.quantumstar.oracles.internal.AmplitudeSeries;
import org.quantumstar.oracles.internal.Timeline;

class StateVectorProperties {
  @Property(seed = "1", tries = 30)
  void theNormIsKept(@ForAll long seed, @ForAll boolean merged) {
    Model model = merged ? new RandomModels(seed).groups() : new RandomModels(seed).tree(7, true);
    HilbertSpace space = new Components(model, merged, 6).largest();
    TaskPool pool = new TaskPool(1);
    Hamiltonian hamiltonian = space.hamiltonian(pool);
    Timeline timeline = Timeline.of(model);
    Recorder recorder =
        new AmplitudeRecorder(
            hamiltonian.start(), timeline, new AmplitudeSeries(model), 1e-10, 1e-8);
    Evolution evolution =
        new Evolution(hamiltonian, hamiltonian.initialState(), model, timeline, 1e-10, recorder);

    evolution.run(fraction -> {});

    assertThat(evolution.norm()).isCloseTo(1, within(1e-10));
  }

  /** The moments ⟨Ψ₀|H^k|Ψ₀⟩ do not depend on the basis, so a plain version can check them. */
  @Property(seed = "2", tries = 12)
  void bothKernelsGiveThePlainMoments(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 13) int spins) {
    Model model = new RandomModels(seed).tree(spins, false);
    HilbertSpace space = new Components(model, false, 2).largest();
    List<Node> nodes = space.layout().nodes;
    assertThat(nodes).hasSize(spins);
    Segment segment = Timeline.of(model).segments().get(0);
    Complex[] start = productState(nodes);
    Complex[] plain = start;
    for (int power = 0; power < 5; power++) {
      plain = plainProduct(nodes, plain);
    }
    double moment = 0;
    for (int index = 0; index < start.length; index++) {
      moment += start[index].conjugate().multiply(plain[index]).getReal();
    }

    assertThat(RowKernel.FASTEST).isNotExactlyInstanceOf(RowKernel.class);
    for (RowKernel kernel : List.of(RowKernel.FASTEST, new RowKernel())) {
      TaskPool pool = new TaskPool(1);
      Hamiltonian hamiltonian = new Hamiltonian(space.layout(), pool, kernel);
      hamiltonian.moveTo(segment, 0);
      double[] state = hamiltonian.initialState();
      for (int power = 0; power < 5; power++) {
        double[] next = hamiltonian.vectors().zeros();
        hamiltonian.addProduct(state, next);
        state = next;
      }
      assertThat(hamiltonian.start().overlap(state)[0]).isCloseTo(moment, within(1e-11));
      assertThat(hamiltonian.start().overlap(state)[1]).isCloseTo(0, within(1e-11));
    }
  }

  private static Complex[] productState(List<Node> nodes) {
    Complex[] state = new Complex[1 << nodes.size()];
    Arrays.fill(state, Complex.ONE);
    for (int spin = 0; spin < nodes.size(); spin++) {
      double[] parts = nodes.get(spin).site().values().spinor();
      for (int index = 0; index < state.length; index++) {
        int bit = (index >> spin) & 1;
        state[index] = state[index].multiply(new Complex(parts[2 * bit], parts[2 * bit + 1]));
      }
    }
    return state;
  }

  private static Complex[] plainProduct(List<Node> nodes, Complex[] state) {
    Complex[] sum = new Complex[state.length];
    Arrays.fill(sum, Complex.ZERO);
    double[] field = new double[3];
    double[] coupling = new double[9];
    for (int spin = 0; spin < nodes.size(); spin++) {
      SiteValues values = nodes.get(spin).site().values();
      values.field(0, field);
      values.coupling(0, coupling);
      for (int b = 0; b < 3; b++) {
        Complex[] rotated = spin(b, spin, state);
        add(field[b], rotated, sum);
        for (int a = 0; a < 3 && spin > 0; a++) {
          add(coupling[3 * a + b], spin(a, nodes.get(spin).parent(), rotated), sum);
        }
      }
    }
    return sum;
  }

  private static Complex[] spin(int axis, int spin, Complex[] state) {
    Complex[] out = new Complex[state.length];
    for (int index = 0; index < state.length; index++) {
      double half = 0.5 - ((index >> spin) & 1);
      Complex flipped = state[index ^ (1 << spin)];
      out[index] =
          switch (axis) {
            case 0 -> flipped.multiply(0.5);
            case 1 -> flipped.multiply(new Complex(0, -half));
            default -> state[index].multiply(half);
          };
    }
    return out;
  }

  private static void add(double factor, Complex[] term, Complex[] sum) {
    Arrays.setAll(sum, index -> sum[index].add(term[index].multiply(factor)));
  }
}
