package org.quantumstar.bench.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.quantumstar.tensornet.InfluenceMatrixMethod.CHI;
import static org.quantumstar.tensornet.InfluenceMatrixMethod.SLICES;
import static org.quantumstar.tensornet.InfluenceMatrixMethod.SPLITTING;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.oracles.CircuitMethod;
import org.quantumstar.oracles.CircuitObserver;
import org.quantumstar.oracles.ExactMethod;
import org.quantumstar.oracles.ExactObserver;
import org.quantumstar.tensornet.InfluenceMatrixObserver;
import org.quantumstar.trees.TreeInfluenceMatrices;
import org.quantumstar.trees.TreeInfluenceObserver;

/** Expectation values and mixed spins: influence matrices, the circuit and the exact oracles. */
class FoldedProperties {
  private static final Options ALL =
      Options.defaults().withCorrelators(List.of(Correlator.values()));

  private static List<Reading> observe(Observer observer, Model model, Options options) {
    return observer.observe(observer.names().subList(0, 1), model, options).rows();
  }

  private static Observer im(boolean star) {
    return star ? new InfluenceMatrixObserver() : new TreeInfluenceObserver();
  }

  /** Returns a few driven, kicked spins, of which some are alike and about half are mixed. */
  private static Model model(boolean star, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    ModelBuilder builder = Model.builder().at(1, 0, 0.5);
    for (int k = 0; k < 4; k++) {
      double polarization = new double[] {1, 1, 0, random.nextDouble()}[random.nextInt(4)];
      Spin spin =
          Spin.named("s" + k)
              .state(
                  State.angles(random.nextDouble(3), random.nextDouble(6)).polarized(polarization))
              .field(random.nextDouble() + "*cos(t)", "0.2", "" + random.nextDouble())
              .kick(Kick.at(0.5 * random.nextInt(3), 1, 0, 1, random.nextDouble()));
      if (k > 0) {
        spin.parent("s" + (star ? 0 : random.nextInt(k)))
            .coupling(random.doubles(9, -0.5, 0.5).toArray());
      }
      builder.spin(k == 3 ? spin.count(star ? 3 : 2) : spin);
    }
    return builder.build();
  }

  private static Options sliced(boolean paper) {
    return ALL.with(SLICES, 4).with(SPLITTING, paper ? "paper" : "symmetric");
  }

  @Property(seed = "1", tries = 8)
  void untruncatedFoldedChainsGiveTheCircuit(
      @ForAll boolean star, @ForAll boolean paper, @ForAll long seed) {
    Model model = model(star, seed);

    List<Reading> rows = observe(im(star), model, sliced(paper).with(CHI, 64));

    List<Reading> circuit = observe(new CircuitObserver(), model, sliced(paper));
    for (int k = 0; k < rows.size(); k++) {
      assertThat(rows.get(k).distanceTo(circuit.get(k))).isLessThan(1e-11);
    }
  }

  /** On two slices no bond can exceed 17, however many spins there are. */
  @Property(seed = "5", tries = 4)
  void manyChildrenAreSharedAmongTheChainsInTheOrderOfTheirGates(
      @ForAll @IntRange(min = 2, max = 5) int copies, @ForAll boolean paper) {
    Spin leaf = Spin.named("leaf").parent("root").count(2).state(State.angles("1 + index", "2"));
    Model model =
        Model.builder()
            .spin(Spin.named("root").state(State.angles(1, 1)).field(0.3, 0, 0.1))
            .spin(
                Spin.named("arm")
                    .parent("root")
                    .count(copies)
                    .state(State.UP)
                    .coupling(0.3, 0.1, 0.2))
            .spin(Spin.named("hand").parent("arm").state(State.angles(2, 0)).coupling(0.5))
            .spin(leaf.coupling(0.1, 0.4, -0.2))
            .at(1)
            .build();
    Options options = sliced(paper).with(SLICES, 2);

    Reading row = observe(im(false), model, options.with(CHI, 17)).get(0);

    assertThat(row.distanceTo(observe(new CircuitObserver(), model, options).get(0)))
        .isLessThan(1e-11);
  }

  @Property(seed = "2", tries = 5)
  void untruncatedChainsOfMixedSpinsGiveTheCircuitsAmplitude(
      @ForAll boolean star, @ForAll boolean paper, @ForAll long seed) {
    Model model = model(star, seed);
    Options options = sliced(paper);

    List<Row> rows =
        new TreeInfluenceMatrices().solve(List.of("im"), model, options.with(CHI, 64)).rows();

    List<Row> circuit = new CircuitMethod().solve(List.of("circuit"), model, options).rows();
    for (int k = 0; k < rows.size(); k++) {
      assertThat(rows.get(k).logAmplitude().subtract(circuit.get(k).logAmplitude()).abs())
          .isLessThan(1e-11);
    }
  }

  @Property(seed = "3", tries = 5)
  void withNoOptionsBothMeetTheTargetAndKnowTheirError(@ForAll boolean star, @ForAll long seed) {
    Model model = model(star, seed);
    List<Reading> truth = observe(new ExactObserver(), model, ALL);

    for (Observer observer : List.of(im(star), new CircuitObserver())) {
      List<Reading> rows = observe(observer, model, ALL);
      for (int k = 0; k < rows.size(); k++) {
        double error = rows.get(k).distanceTo(truth.get(k));
        assertThat(rows.get(k).errorEstimate()).isBetween(error / 2 - 1e-12, 1e-3);
      }
    }
  }

  @Property(seed = "4", tries = 5)
  void theCircuitOfMixedSpinsHasTheTrueAmplitude(@ForAll long seed) {
    Model model = model(false, seed);

    List<Row> rows = new CircuitMethod().solve(List.of("circuit"), model, ALL).rows();

    List<Row> truth = new ExactMethod().solve(List.of("exact"), model, ALL).rows();
    for (int k = 0; k < rows.size(); k++) {
      assertThat(rows.get(k).logAmplitude().subtract(truth.get(k).logAmplitude()).abs())
          .isLessThan(1e-4);
    }
  }
}
