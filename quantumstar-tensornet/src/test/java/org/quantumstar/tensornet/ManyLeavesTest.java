package org.quantumstar.tensornet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.hierarchy.StarHierarchy;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

/** Stars with so many different leaves that they are absorbed in batches. */
class ManyLeavesTest {
  private static final int LEAVES = 259;

  @Test
  void anIsingStarGivesItsProductOfCosines() {
    ModelBuilder star = Model.builder().spin(Spin.named("hub").state(State.UP)).at(1, 3);
    double[] couplings = new Random(1).doubles(LEAVES, -0.3, 0.3).toArray();
    for (int k = 0; k < LEAVES; k++) {
      star.spin(
          Spin.named("leaf" + k)
              .parent("hub")
              .state(k % 5 == 0 ? State.MIXED : State.along(1, 0, 0))
              .coupling(0, 0, couplings[k]));
    }

    for (Row row : Runs.solve(star).rows()) {
      double log = Arrays.stream(couplings).map(j -> Math.log(Math.cos(j * row.time() / 4))).sum();
      assertThat(row.logAmplitude().subtract(log).abs()).isLessThan(1e-6);
    }
  }

  @Test
  void drivenLeavesAgreeWithTheHierarchyWithinTheEstimates() {
    Model model = Runs.reference("driven-ensemble").set("d", LEAVES).at(1).build();
    Row chains = Runs.last(Runs.solve(model, Options.defaults()));
    Row hierarchy = Runs.last(new StarHierarchy().solve(List.of("g2"), model, Options.defaults()));

    assertThat(chains.errorEstimate() + hierarchy.errorEstimate())
        .isLessThan(2e-4)
        .isGreaterThan(chains.distanceTo(hierarchy));
  }
}
