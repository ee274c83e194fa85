package org.quantumstar.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.cluster.ClusterObserver;
import org.quantumstar.core.method.Budget;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.file.ModelFile;
import org.quantumstar.oracles.ExactObserver;

class ClusterEstimateTest {
  @Test
  void aThirdOrderThatCancelsInASmallBathIsNotTrusted() {
    Model model =
        ModelFile.parse(
                """
    time: {at: [1, 2, 4]}
    spins:
      - {name: root, state: +x, secular: true, sequence: hahn}
      - name: bath
        parent: root
        count: 5
        let:
          across: 0.115*is(0) - 0.576*is(1) - 0.440*is(2) - 0.034*is(3) + 0.657*is(4)
          along: -0.271*is(0) + 1.577*is(1) + 0.436*is(2) - 1.378*is(3) - 2.160*is(4)
        state: mixed
        coupling: [[0, 0, 0], [0, 0, 0], [across, 0, along]]
    bonds: [{between: bath, coupling: [0.254, 0.254, -0.508]}]
    """
                    .replaceAll("is\\((.)\\)", "step(-abs(index - $1))"))
            .build();
    Options third = Options.defaults().with(ClusterObserver.ORDER, 3).withBudget(Budget.of(0));
    Reading row = new ClusterObserver().observe(List.of("cce"), model, third).rows().get(2);
    Reading exact =
        new ExactObserver().observe(List.of("exact"), model, Options.defaults()).rows().get(2);
    assertThat(row.distanceTo(exact)).isBetween(0.04, row.errorEstimate());
  }
}
