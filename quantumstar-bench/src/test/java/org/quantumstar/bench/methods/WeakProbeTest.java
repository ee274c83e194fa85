package org.quantumstar.bench.methods;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.oracles.CircuitMethod;
import org.quantumstar.trees.TreeInfluenceMatrices;

/** A root that barely touches a spin with a strong bath, as a sensor does. */
class WeakProbeTest {
  @Test
  void theTruncationSuitsTheStrongestVertex() {
    ModelBuilder builder =
        Model.builder()
            .spin(Spin.named("probe").state(State.UP))
            .spin(Spin.named("target").parent("probe").state(State.UP).coupling(0.01));
    List<State> states = List.of(State.UP, State.DOWN, State.named("+x"));
    for (int k = 0; k < 9; k++) {
      builder.spin(
          Spin.named("nucleus" + k)
              .parent("target")
              .state(states.get(k % 3))
              .coupling(2, 1, k % 2));
    }
    Model model = builder.at(1.0 / 3, 2.0 / 3, 1).build();
    Options options = Options.defaults().with("slices", "48");

    Row im =
        new TreeInfluenceMatrices()
            .solve(List.of("im"), model, options.with("chi", "16"))
            .rows()
            .get(2);
    Row circuit = new CircuitMethod().solve(List.of("circuit"), model, options).rows().get(2);

    assertThat(im.logAmplitude().subtract(circuit.logAmplitude()).abs()).isLessThan(1e-2);
  }
}
