package org.quantumstar.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.quantumstar.tensornet.InfluenceMatrixMethod.CHI;
import static org.quantumstar.tensornet.InfluenceMatrixMethod.SLICES;
import static org.quantumstar.tensornet.InfluenceMatrixMethod.SPLITTING;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.oracles.CircuitMethod;
import org.quantumstar.oracles.ExactMethod;
import org.quantumstar.trees.TreeInfluenceMatrices;

/** Influence-matrix messages against the state vector. */
class TreeInfluenceProperties {
  private static List<Row> solve(Method method, String name, Model model, Options options) {
    return method.solve(List.of(name), model, options).rows();
  }

  @Property(seed = "1", tries = 10)
  void untruncatedMessagesGiveTheCircuit(@ForAll long seed, @ForAll boolean paper) {
    SplittableRandom random = new SplittableRandom(seed);
    ModelBuilder builder = Model.builder().at(0.5, 1);
    for (int k = 0; k < 5; k++) {
      Spin spin =
          Spin.named("s" + k)
              .state(State.angles(random.nextDouble(3), random.nextDouble(6)))
              .field(random.nextDouble() + "*cos(t)", "0.2", "" + random.nextDouble())
              .kick(Kick.at(0.5, 1, 0, 1, random.nextDouble()));
      if (k > 0) {
        spin.parent("s" + random.nextInt(k)).coupling(random.doubles(9, -0.5, 0.5).toArray());
      }
      builder.spin(k == 3 ? spin.count(2) : spin);
    }
    Model model = builder.build();
    Options options =
        Options.defaults().with(SLICES, 6).with(SPLITTING, paper ? "paper" : "symmetric");

    List<Row> rows = solve(new TreeInfluenceMatrices(), "im", model, options.with(CHI, 64));

    List<Row> expected = solve(new CircuitMethod(), "circuit", model, options);
    for (int k = 0; k < rows.size(); k++) {
      assertThat(rows.get(k).distanceTo(expected.get(k))).isLessThan(1e-11);
    }
  }

  @Example
  void aLongChainHasTheLogarithmPerSiteThatShortOnesConvergeTo() {
    Row nine = solve(new ExactMethod(), "exact", chain(9), Options.defaults()).get(0);
    Row ten = solve(new ExactMethod(), "exact", chain(10), Options.defaults()).get(0);
    Complex perSite = ten.logAmplitude().subtract(nine.logAmplitude());
    int length = 400;

    Row row =
        solve(
                new TreeInfluenceMatrices(),
                "im",
                chain(length),
                Options.defaults().with(CHI, 4).with(SLICES, 40))
            .get(0);

    double error =
        row.logAmplitude().subtract(ten.logAmplitude().add(perSite.multiply(length - 10))).abs();
    assertThat(error / length).isLessThan(1e-4);
    assertThat(row.errorEstimate()).isGreaterThan(error / 3);
  }

  private static Model chain(int length) {
    ModelBuilder chain = Model.builder().at(2);
    for (int k = 0; k < length; k++) {
      Spin spin =
          Spin.named("s" + k).state(State.angles(0.9, 0.3)).field("0.2*sin(t)", "0.1", "0.3");
      chain.spin(k == 0 ? spin : spin.parent("s" + (k - 1)).coupling(0.3, 0.2, 0.4));
    }
    return chain.build();
  }
}
