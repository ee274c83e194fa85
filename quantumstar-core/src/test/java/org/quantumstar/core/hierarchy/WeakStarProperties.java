package org.quantumstar.core.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.State;

class WeakStarProperties {
  private static WeakStar solve(Model model) {
    return WeakStar.of(model, model.end(), Options.defaults());
  }

  @Property(seed = "1", tries = 20)
  void aStaticLeafHasThePapersKernel(
      @ForAll long seed,
      @ForAll @DoubleRange(max = 2) double time,
      @ForAll @DoubleRange(max = 2) double other) {
    double[] n = new Vector3D(new Random(seed).doubles(3, -1, 1).toArray()).normalize().toArray();
    State state = State.along(n[0], n[1], n[2]);
    Model model =
        Stars.star(Stars.hub(State.UP), Stars.leaf("a", state).coupling(0.3)).at(2).build();

    WeakSpin leaf = solve(model).leaf("a", 0);

    for (int a = 0; a < 3; a++) {
      assertThat(leaf.mean(time).get(a).subtract(n[a] / 2).abs()).isLessThan(1e-12);
      for (int b = 0; b < 3; b++) {
        double cross = a == b ? 0 : ((b - a + 3) % 3 == 1 ? 1 : -1) * n[3 - a - b];
        Complex expected =
            new Complex((a == b ? 1 : 0) - n[a] * n[b], time >= other ? cross : -cross).divide(4);
        assertThat(leaf.kernel(time, other).get(a).get(b).subtract(expected).abs())
            .isLessThan(1e-12);
      }
    }
  }

  @Property(seed = "2", tries = 15)
  void theWeakTrajectoryAndItsKernelObeyLandauLifshitz(
      @ForAll long seed, @ForAll @DoubleRange(min = 0.2, max = 0.9) double share) {
    RandomStar star = RandomStar.of(seed, 3);
    WeakStar weak = solve(star.model().build());
    double time = share * star.end();

    assertPrecesses(weak.hub()::mean, weak.effectiveField(time), time);
    assertPrecesses(t -> weak.hub().kernel(0.01, t).get(1), weak.effectiveField(time), time);
    Complex length = Complex.ZERO;
    Complex variance = Complex.ZERO;
    for (int a = 0; a < 3; a++) {
      length = length.add(weak.hub().mean(time).get(a).multiply(weak.hub().mean(time).get(a)));
      variance = variance.add(weak.hub().kernel(time, time).get(a).get(a));
    }
    assertThat(length.subtract(0.25).abs()).isLessThan(1e-9);
    assertThat(variance.subtract(0.5).abs()).isLessThan(1e-9);
  }

  /** Asserts that ds/dt = B × s. */
  private static void assertPrecesses(
      DoubleFunction<List<Complex>> spin, List<Complex> field, double time) {
    double h = 1e-4;
    List<Complex> s = spin.apply(time);
    for (int a = 0; a < 3; a++) {
      int b = (a + 1) % 3;
      int c = (a + 2) % 3;
      Complex rate =
          spin.apply(time + h).get(a).subtract(spin.apply(time - h).get(a)).divide(2 * h);
      Complex torque = field.get(b).multiply(s.get(c)).subtract(field.get(c).multiply(s.get(b)));
      assertThat(rate.subtract(torque).abs()).isLessThan(1e-7);
    }
  }

  @Property(seed = "3", tries = 10)
  void theWeakObjectsMakeUpL0(@ForAll long seed) {
    RandomStar star = RandomStar.of(seed, 3);
    WeakStar weak = solve(star.model().build());
    double time = star.end() / 2;

    Complex log = weak.hub().logAmplitude();
    Complex field = new Complex(star.spins().get(0).fieldAt(time).getEntry(0));
    for (int k = 1; k < star.spins().size(); k++) {
      RandomStar.Part part = star.spins().get(k);
      WeakSpin leaf = weak.leaf("s" + k, 0);
      log = log.add(leaf.logAmplitude().multiply(part.count()));
      for (int b = 0; b < 3; b++) {
        field =
            field.add(
                leaf.mean(time)
                    .get(b)
                    .multiply(part.count() * part.couplingAt(time).getEntry(0, b)));
      }
    }

    assertThat(Stars.last(Stars.solve(star.model()), "l0").logAmplitude().subtract(log).abs())
        .isLessThan(1e-9);
    assertThat(weak.effectiveField(time).get(0).subtract(field).abs()).isLessThan(1e-8);
  }

  @Example
  void kicksAtBothEndsAreNoPartOfTheField() {
    Kick kick = Kick.at(0, 0, 0, 1, 1).repeated(1, 3);
    WeakStar weak =
        solve(Stars.star(Stars.hub(State.UP).field("0", "0", "1 + t").kick(kick)).at(2).build());

    assertThat(weak.times()).isSorted().doesNotHaveDuplicates().startsWith(0).endsWith(2);
    for (double time : weak.times()) {
      assertThat(weak.effectiveField(time).get(2).subtract(1 + time).abs()).isLessThan(1e-11);
    }
    assertThat(weak.hub().amplitude().subtract(new Complex(0, -3.5).exp()).abs()).isLessThan(1e-12);
  }

  @Example
  void whatDoesNotExistIsRefused() {
    WeakStar weak = solve(Stars.reference("aligned").build());
    Model atZero = Stars.reference("leaf-zero").at(Math.PI).build();

    assertThatThrownBy(() -> weak.hub().mean(3.1)).hasMessageContaining("between 0 and 3");
    assertThatThrownBy(() -> weak.leaf("leef", 0)).hasMessageContaining("leaf");
    assertThatThrownBy(() -> weak.leaf("leaf", 24)).hasMessageContaining("index 24");
    assertThatThrownBy(() -> solve(atZero))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("pole");
  }
}
