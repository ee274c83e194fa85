package org.quantumstar.trees;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

class TreeInfluenceMatricesTest {
  @ParameterizedTest
  @CsvSource({"small-tree, g, 1, 2e-4", "cayley, d, 7, 1e-3", "clusters, d, 12, 2e-3"})
  void meetsTheExactValueWithNoOptions(String name, String parameter, String value, double allowed)
      throws IOException {
    Model model = Trees.reference(name).set(parameter, Double.parseDouble(value)).at(2).build();

    Row row =
        new TreeInfluenceMatrices().solve(List.of("im"), model, Options.defaults()).rows().get(0);

    double error = Trees.distance(row, Trees.exact(name, parameter, value));
    assertThat(error).isLessThan(allowed).isLessThan(3 * row.errorEstimate());
  }

  /** The total S_z is kept, so a flipped spin leaves A = 0, however it is coupled. */
  @ParameterizedTest
  @CsvSource({"1, 0.1", "1, 1e-7", "7, 0.1"})
  void theRoundingOfAPiKickIsNoAmplitude(int depth, double coupling) {
    ModelBuilder chain = Model.builder().at(1).spin(Spin.named("s0").state(State.UP));
    for (int k = 1; k <= depth; k++) {
      Spin spin = Spin.named("s" + k).parent("s" + (k - 1)).state(State.UP).coupling(coupling);
      chain.spin(k < depth ? spin : spin.kick(Kick.at(0.5, 1, 0, 0, Math.PI)));
    }

    Result result =
        new TreeInfluenceMatrices().solve(List.of("im"), chain.build(), Options.defaults());

    assertThat(result.rows().get(0).status()).isEqualTo(Status.NEAR_ZERO);
  }

  @Test
  void observesASmallTreeWithNoOptions() {
    Model model = Trees.reference("small-tree").at(2).build();

    Reading row =
        new TreeInfluenceObserver().observe(List.of("im"), model, Options.defaults()).rows().get(0);

    // The last exact row of small-tree.expected.csv at g = 1.
    double error = row.spin().distance(new Vector3D(0.10518258822, 0.09307143764, 0.40088436114));
    assertThat(row.errorEstimate()).isBetween(error, 1e-3);
  }
}
