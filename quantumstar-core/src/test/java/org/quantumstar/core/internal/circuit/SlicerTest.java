package org.quantumstar.core.internal.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.internal.limit.Splitting;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.core.model.file.ModelFile;

class SlicerTest {
  private static Spin hub(String zField) {
    return Spin.named("hub").state(State.UP).field("0", "0", zField);
  }

  @Test
  void givenSlicesAreEqualWhereTheOutputTimesAllowIt() {
    Model model = Model.builder().spin(hub("sin(t)")).end(2).samples(5).build();

    Slicing slicing = new Slicer(model).exactly(100, Splitting.SYMMETRIC);

    assertThat(slicing.size()).isEqualTo(100);
    for (int k = 0; k < 100; k++) {
      Slice slice = slicing.slices().get(k);
      assertThat(slice.time()).isCloseTo(0.02 * (k + 0.5), within(1e-14));
      assertThat(slice.reversed()).isEqualTo(k % 2 == 1);
    }
    assertThat(List.of(slicing.node(0), slicing.node(1), slicing.node(4)))
        .containsExactly(0, 25, 100);
  }

  @Test
  void slicesEndAtJumpsAndAnOutputComesAfterItsKick() {
    Spin hub = hub("pulse(t, 0.3, 0.3001)").kick(Kick.at(0, 1, 0, 0, 1).repeated(0.7, 2));
    Model model = Model.builder().spin(hub).at(0, 0.7, 1).build();

    Slicing slicing = new Slicer(model).exactly(10, Splitting.PAPER);

    assertThat(slicing.steps()).isEqualTo(10);
    assertThat(slicing.slices()).noneMatch(Slice::reversed);
    for (double cut : new double[] {0.3, 0.3001, 0.7, 1}) {
      assertThat(slicing.slices())
          .anyMatch(s -> s.width() > 0 && Math.abs(s.time() + s.width() / 2 - cut) < 1e-14);
    }
    assertThat(slicing.node(0)).isEqualTo(1);
    assertThat(slicing.slices().get(slicing.node(1) - 1).isKick()).isTrue();
  }

  @Test
  void theCoarsestLevelResolvesFastDrivesAndFastPrecession() {
    for (String field : List.of("0.01*cos(200*t)", "200")) {
      Slicer slicer = new Slicer(Model.builder().spin(hub(field)).at(5).build());

      assertThat(200 * 5 / slicer.sizeOf(0)).as(field).isBetween(0.3, Math.PI);
    }
  }

  @Test
  void theGatesOfASubtreeFollowOneAnother() {
    Model model =
        Model.builder()
            .spin(hub("0"))
            .spin(Spin.named("branch").parent("hub").count(2).state(State.UP).coupling(1))
            .spin(Spin.named("twig").parent("branch").count(2).state(State.UP).coupling(1))
            .at(1)
            .build();

    assertThat(GatePair.inGateOrder(model.system()))
        .map(edge -> edge.spin().name() + edge.spin().index())
        .containsExactly("twig0", "twig1", "branch0", "twig0", "twig1", "branch1");
  }

  /** Only then is the error even in Δt. The single slices before the pulse must not upset that. */
  @Test
  void slicesWhoseOrderMattersAreReversedInPairs() {
    Model model =
        ModelFile.parse(
                """
                time: {at: [2]}
                spins:
                  - {name: root, state: up, field: [0.5, 0, 0]}
                  - {name: inner, parent: root, state: up, coupling: [0, 0, 1], field: ['pulse(t, 1, 1.2)', 0, 0]}
                  - {name: leaf, parent: inner, state: +x, coupling: [0, 0, 1]}
                """)
            .build();
    Slicing slicing = new Slicer(model, Slicer.ExactStretches.WHOLE).level(0, Splitting.SYMMETRIC);

    assertThat(slicing.slices().stream().filter(slice -> slice.time() > 1 && slice.time() < 1.2))
        .extracting(Slice::reversed)
        .containsExactly(false, true);
  }
}
