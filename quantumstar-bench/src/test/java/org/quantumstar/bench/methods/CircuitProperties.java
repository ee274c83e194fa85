package org.quantumstar.bench.methods;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.oracles.CircuitMethod;
import org.quantumstar.oracles.ExactMethod;
import org.quantumstar.tensornet.InfluenceMatrixMethod;

/** Influence matrices against the circuit, and the circuit against the exact oracles. */
class CircuitProperties {
  private static final Methods METHODS =
      Methods.of(new ExactMethod(), new CircuitMethod(), new InfluenceMatrixMethod());

  private static List<Row> rows(String method, Model model, Options options) {
    return METHODS.solve(List.of(method), model, options).rows();
  }

  private static Options sliced(int slices, boolean paper) {
    return Options.defaults()
        .with("slices", "" + slices)
        .with("splitting", paper ? "paper" : "symmetric");
  }

  private static String drive(Random random) {
    return "%s + %s*sin(%s*t + 1)"
        .formatted(
            0.4 * random.nextGaussian(), 0.2 * random.nextGaussian(), 3 * random.nextDouble());
  }

  private static Spin spin(int number, Random random) {
    Spin spin =
        Spin.named("s" + number)
            .state(State.angles(3 * random.nextDouble(), 6 * random.nextDouble()))
            .field(drive(random), drive(random), drive(random) + " + 0.3*step(t - 0.4)");
    return random.nextInt(3) > 0
        ? spin
        : spin.kick(Kick.at(0.5 * random.nextInt(3), 1, 2, 3, random.nextDouble()));
  }

  /** Returns driven, kicked spins with anisotropic couplings. A star may have identical leaves. */
  private static ModelBuilder model(int others, boolean star, long seed) {
    Random random = new Random(seed);
    ModelBuilder model = Model.builder().spin(spin(0, random)).end(1).samples(3);
    for (int number = 1, left = others; left > 0; number++) {
      int count = star && random.nextBoolean() ? 1 + random.nextInt(left) : 1;
      left -= count;
      model.spin(
          spin(number, random)
              .parent("s" + (star ? 0 : random.nextInt(number)))
              .count(count)
              .coupling(IntStream.range(0, 9).mapToObj(k -> drive(random)).toArray(String[]::new)));
    }
    return model;
  }

  @Property(seed = "1", tries = 40)
  void withAFullBondInfluenceMatricesEqualTheCircuit(
      @ForAll @IntRange(max = 5) int d,
      @ForAll @IntRange(min = 1, max = 14) int slices,
      @ForAll boolean paper,
      @ForAll boolean manyTimes,
      @ForAll long seed) {
    Model model = model(d, true, seed).samples(manyTimes ? 11 : 3).build();

    List<Row> circuit = rows("circuit", model, sliced(slices, paper));
    List<Row> im = rows("im", model, sliced(slices, paper).with("chi", "" + (1 << d)));

    for (int k = 0; k < im.size(); k++) {
      assertThat(im.get(k).logAmplitude().subtract(circuit.get(k).logAmplitude()).abs())
          .isLessThan(1e-12);
    }
  }

  @Property(seed = "2", tries = 12)
  void theCircuitApproachesTheTruthAtItsOrder(
      @ForAll boolean star, @ForAll boolean paper, @ForAll long seed) {
    Model model = model(4, star, seed).at(1).build();
    Row truth = rows("exact", model, Options.defaults().withTolerance(1e-11)).get(0);

    Row coarse = rows("circuit", model, sliced(200, paper)).get(0);
    Row fine = rows("circuit", model, sliced(3200, paper)).get(0);

    double order = Math.log(coarse.distanceTo(truth) / fine.distanceTo(truth)) / Math.log(16);
    assertThat(order).isBetween(paper ? 0.8 : 1.8, paper ? 1.2 : 2.2);
    assertThat(coarse.errorEstimate() / coarse.distanceTo(truth)).isBetween(1.0, 2.0);
  }

  @Property(seed = "3", tries = 20)
  void withNoOptionsBothMeetTheTargetAndKnowTheirError(
      @ForAll @IntRange(min = 1, max = 7) int d, @ForAll long seed) {
    Model model = model(d, true, seed).at(1, 1.5).build();
    List<Row> truth = rows("exact", model, Options.defaults().withTolerance(1e-10));

    for (String method : List.of("circuit", "im")) {
      List<Row> rows = rows(method, model, Options.defaults());
      for (int k = 0; k < rows.size(); k++) {
        double error = rows.get(k).logAmplitude().subtract(truth.get(k).logAmplitude()).abs();
        assertThat(rows.get(k).errorEstimate()).as(method).isBetween(error / 3, 1e-4);
      }
    }
  }

  /** Sixteen spins are enough for the state vector to be shared among threads. */
  @Example
  void aLargeCircuitDoesNotDependOnTheThreads() {
    Model model = model(15, true, 4).at(0.1).build();

    Row one = rows("circuit", model, sliced(2, false).withThreads(1)).get(0);
    Row seven = rows("circuit", model, sliced(2, false).withThreads(7)).get(0);

    assertThat(seven.logAmplitude()).isEqualTo(one.logAmplitude());
    assertThat(rows("im", model, sliced(2, false).with("chi", "4")).get(0).distanceTo(one))
        .isLessThan(1e-12);
  }
}
