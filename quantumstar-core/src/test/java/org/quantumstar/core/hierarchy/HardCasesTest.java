package org.quantumstar.core.hierarchy;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quantumstar.core.hierarchy.Stars.assertSameRows;
import static org.quantumstar.core.hierarchy.Stars.hub;
import static org.quantumstar.core.hierarchy.Stars.last;
import static org.quantumstar.core.hierarchy.Stars.leaf;
import static org.quantumstar.core.hierarchy.Stars.solve;
import static org.quantumstar.core.hierarchy.Stars.star;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Formula;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.ModelText;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

/** Small inputs of the kinds that trip spin simulators, each with a closed form. */
class HardCasesTest {
  private static final State PLUS_X = State.named("+x");

  @TempDir Path folder;

  private static void assertLog(Result result, double logAbs, double phase, double tolerance) {
    for (String level : Diagnosis.LEVELS) {
      assertThat(last(result, level).logAbs()).isCloseTo(logAbs, within(tolerance));
      assertThat(last(result, level).phase()).isCloseTo(phase, within(tolerance));
      assertThat(last(result, level).status()).isEqualTo(Status.OK);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"pi/0.001*pulse(t, 50, 50.001)", "pi/0.001/sqrt(2*pi)*gauss(t, 50, 0.001)"})
  void aShortPulseIsNeverSteppedOver(String pulse) {
    for (String name : List.of("hub", "leaf")) {
      Spin driven = name.equals("hub") ? hub(State.UP) : leaf(name, State.UP).coupling(0);
      Supplier<ModelBuilder> others = () -> name.equals("hub") ? star() : star(hub(State.UP));

      Result flipped = solve(others.get().spin(driven.field(pulse, "0", "0")).at(100));
      assertThat(flipped.rows())
          .allSatisfy(
              row -> {
                assertThat(row.amplitude().abs()).isLessThan(1e-8);
                assertThat(row.status()).isEqualTo(Status.NEAR_ZERO);
              });
      for (int samples : new int[] {2, 267, 268}) {
        Spin half = driven.field(pulse + "/2", "0", "0");
        assertLog(
            solve(others.get().spin(half).end(100).samples(samples)), -Math.log(2) / 2, 0, 1e-8);
      }
    }
  }

  @Test
  void rowsKeepTheOrderOfTheTimesAndEvolutionStartsAtZero() {
    Spin spin = hub(State.UP).field(0, 0, 2);

    List<Row> rows = solve(star(spin).at(3, 0, 1, 1)).rows("g2");

    assertThat(rows).extracting(Row::time).containsExactly(3.0, 0.0, 1.0, 1.0);
    assertThat(rows)
        .allSatisfy(row -> assertThat(row.phase()).isCloseTo(-row.time(), within(1e-12)));
    assertThat(rows.get(1).amplitude().getReal()).isEqualTo(1);
    assertLog(solve(star(spin).at(5, 6)), 0, -6, 1e-12);
    assertLog(solve(star(spin).at(0)), 0, 0, 0);
  }

  @Test
  void aHeldWaveformIsNotInterpolated() {
    ModelText text = new ModelText(folder);
    text.write("b.csv", "t,b\n0,1\n1,3\n2,0\n");
    Model model =
        text.read(
            """
            time: {at: [3]}
            waveforms: {b: {file: b.csv, time: t, value: b, interpolation: hold}}
            spins: [{name: hub, state: up, field: [0, 0, b(t)]}]
            """);

    assertLog(solve(model.toBuilder()), 0, -2, 1e-13);
  }

  @ParameterizedTest
  @CsvSource({"MHz, -0.7853981633974483", "rad/us, -0.125"})
  void unitsScaleTheField(String unit, double phase) {
    Model model =
        new ModelText(folder)
            .read(
                """
                units: {frequency: %s, time: us}
                time: {at: [0.25]}
                spins: [{name: hub, state: up, field: [0, 0, 1]}]
                """
                    .formatted(unit));

    assertLog(solve(model.toBuilder()), 0, phase, 1e-13);
  }

  @Test
  void thePhaseIsNotWrapped() {
    assertLog(
        solve(star(hub(State.UP), leaf("a", State.UP).coupling(0, 0, 3)).at(10)), 0, -7.5, 1e-12);
    assertLog(solve(star(hub(State.UP).field(0, 0, 4)).at(10)), 0, -20, 1e-12);
    assertLog(solve(star(hub(State.UP).field(0, 0, 1)).at(2 * PI)), 0, -PI, 1e-12);
  }

  @Test
  void theLogarithmOutlivesTheAmplitude() {
    Spin leaves = leaf("a", PLUS_X).count(5000).field(0, 0, 2 * PI / 3).coupling(0);

    assertLog(solve(star(hub(State.UP), leaves).at(1)), 5000 * Math.log(0.5), 0, 1e-9);
  }

  @Test
  void noLeafSlipsATurn() {
    // τ = cos(bt/2) − i·h·sin(bt/2) passes zero at the distance h, down to 5e-7.
    int count = 10_000;
    double end = 20;
    Spin leaves =
        leaf("a", State.angles("acos(h)", "index"))
            .count(count)
            .let("h", "((index - 3000.4)/7000)^3 + 5e-7")
            .field("0", "0", "0.5 + index/5000")
            .coupling(0);
    double phase = 0;
    double logAbs = 0;
    for (int index = 0; index < count; index++) {
      double h = Math.pow((index - 3000.4) / 7000, 3) + 5e-7;
      double x = (0.5 + index / 5000.0) * end / 2;
      phase -= Math.atan(h * Math.tan(x)) + Math.signum(h) * PI * Math.rint(x / PI);
      logAbs += Math.log(Math.hypot(Math.cos(x), h * Math.sin(x)));
    }

    assertLog(solve(star(hub(State.UP), leaves).at(end)), logAbs, phase, 1e-7);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-3, 1})
  void aLeafAtItsZeroIsCalledSo(double coupling) {
    Spin flipped = leaf("flipped", PLUS_X).field(0, 0, 1).coupling(coupling);

    Result result = solve(star(hub(State.angles(1, 0)), flipped).at(PI));

    assertThat(result.rows()).extracting(Row::status).containsOnly(Status.NEAR_ZERO);
    assertThat(result.nearZeros().get(0).spin()).isEqualTo("flipped");
    assertThat(result.nearZeros().get(0).time()).isCloseTo(PI, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-4, 1e-6, 1e-10})
  void aLooseToleranceDoesNotPassAZeroOffAsSmall(double tolerance) {
    Spin flipped = leaf("flipped", PLUS_X).field(0, 0, 1).coupling(0);

    Result result =
        solve(star(hub(State.UP), flipped).at(PI), Options.defaults().withTolerance(tolerance));

    assertThat(result.rows()).extracting(Row::status).containsOnly(Status.NEAR_ZERO);
  }

  @Test
  void anOutputAtAKickIncludesIt() {
    Kick turn = Kick.at(0, 0, 0, 1, 9).repeated(0.1, 4);
    Spin kicked = leaf("a", State.UP).count(2).kick(turn).coupling(0, 0, 0.4);

    List<Row> rows = solve(star(hub(State.UP).kick(turn), kicked).at(0, 0.25, 0.3)).rows("g2");

    assertThat(rows.get(0).phase()).isCloseTo(-13.5, within(1e-12));
    assertThat(rows.get(1).phase()).isCloseTo(-3 * 13.5 - 0.05, within(1e-12));
    assertThat(rows.get(2).phase()).isCloseTo(-4 * 13.5 - 0.06, within(1e-12));
  }

  @Test
  void aKickIsAVeryShortPulse() {
    String pulse = "2^30*pulse(t, 1, 1 + 2^-30)";
    Supplier<Spin> hub = () -> hub(State.angles(0.7, 0.2));
    Supplier<Spin> leaves =
        () -> leaf("a", State.angles("1 + index", "2")).count(3).coupling(0.1, 0.2, 0.3);

    assertSameRows(
        solve(
            star(
                    hub.get().kick(Kick.at(1, 1, 0, 0, 1)),
                    leaves.get().kick(Kick.at(1, 0, 1, 0, 0.5)))
                .at(2)),
        solve(
            star(hub.get().field(pulse, "0", "0"), leaves.get().field("0", pulse + "/2", "0"))
                .at(2)),
        1e-8);
  }

  @Test
  void fastPrecessionCostsNoAccuracy() {
    // Isotropic couplings keep the total spin, so a common field only turns aligned spins' phase.
    Spin leaves = leaf("a", State.UP).count(3).coupling(0.2);

    Result result = solve(star(hub(State.UP).field(0, 0, 2000), leaves.field(0, 0, 2000)).at(1));

    assertLog(result, 0, -4000.15, 1e-9);
  }

  @Test
  void oneFastLeafAmongManyIsResolved() {
    Spin leaves =
        leaf("a", State.UP)
            .count(3000)
            .field("0", "0", "cos(t*(1 + 199*pulse(index, 1500, 1501)))")
            .coupling(0);

    double phase = -(2999 * Math.sin(2) + Math.sin(400) / 200) / 2;
    assertLog(solve(star(hub(State.UP), leaves).at(2)), 0, phase, 1e-8);
  }

  @Test
  void aLambdaWithAnUndeclaredJumpIsStillFound() {
    Formula zero = Formula.of(0);
    Formula jump = Formula.ofTime(t -> t < 0.37 ? 1 : 3);

    assertLog(solve(star(hub(State.UP).field(zero, zero, jump)).at(1)), 0, -1.13, 1e-8);
  }

  @Test
  void aBillionIdenticalLeavesAreOne() {
    Result result = solve(Stars.reference("aligned").set("d", 1e9));

    // In the limit, the hub precesses in the field 1/2 along z.
    double x = 3 / 4.0;
    assertThat(last(result, "g2").amplitude().getReal()).isCloseTo(Math.cos(x), within(1e-6));
    assertThat(last(result, "g2").amplitude().getImaginary())
        .isCloseTo(-Math.cos(1) * Math.sin(x), within(1e-6));
  }

  @Test
  void neitherThreadsNorRepeatsChangeTheValues() {
    ModelBuilder model = Stars.reference("driven-ensemble").set("d", 700);
    Result one = solve(model, Options.defaults().withThreads(1));

    CompletableFuture<Result> other =
        CompletableFuture.supplyAsync(() -> solve(model, Options.defaults().withThreads(2)));
    Result seven = solve(model, Options.defaults().withThreads(7));

    double size = last(one, "g2").logAmplitude().abs();
    assertSameRows(other.join(), one, 1e-12 * size);
    assertSameRows(seven, one, 1e-12 * size);
  }

  @Test
  void aWindowJustPastTheLimitIsRefused() {
    assertThatThrownBy(() -> solve(star(hub(PLUS_X).field(0, 0, 18_000)).end(100).samples(50)))
        .hasMessageContaining("200000 panels");
  }

  @Test
  void treesAreRefused() {
    assertThatThrownBy(() -> solve(Stars.reference("small-tree")))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("not a star");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          field: [0, 0, 1/(index - 70)], coupling: 1  | model.yaml:4 | index 70
          coupling: sqrt(5 + index - t)               | model.yaml:4 | undefined
          field: [1e9, 0, 0], coupling: 1             | model.yaml   | 200000 panels
          coupling: 1e9                               | model.yaml   | 200000 panels
          field: [1e300, 0, 0], coupling: 1           | model.yaml   | 200000 panels
          field: [0, 0, 1/(t - 1.1)], coupling: 1     | model.yaml   | t = 1.1
          """)
  void aFaultyDriveIsNamed(String keys, String place, String cause) {
    ModelText text = new ModelText(folder);

    assertThatThrownBy(() -> solve(text.star("count: 100, state: up, " + keys).toBuilder()))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll(place, cause);
  }
}
