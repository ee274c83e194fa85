package org.quantumstar.oracles;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Distribution;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.core.model.Units;
import org.quantumstar.core.model.Waveform;

/** Inputs of the kinds that trip spin simulators, for every oracle that applies to each. */
class HardCasesTest {
  private static Spin up() {
    return Spin.named("hub").state(State.UP);
  }

  private static Spin leaf() {
    return Spin.named("leaf").parent("hub").state(State.UP);
  }

  private static ModelBuilder of(Spin... spins) {
    ModelBuilder model = Model.builder();
    for (Spin spin : spins) {
      model = model.spin(spin);
    }
    return model;
  }

  private static void forEachOracle(ModelBuilder parts, Consumer<List<Row>> check) {
    Model model = parts.build();
    assertThat(Oracles.fitting(model)).contains("driven");
    Oracles.fitting(model).forEach(oracle -> check.accept(Oracles.rows(oracle, model)));
  }

  private static void endsAt(ModelBuilder model, double logAbs, double phase) {
    forEachOracle(model, rows -> assertLog(rows.get(rows.size() - 1), logAbs, phase));
  }

  private static void assertLog(Row row, double logAbs, double phase) {
    assertThat(row.logAbs()).as("%s", row).isCloseTo(logAbs, within(1e-8));
    assertThat(row.phase()).as("%s", row).isCloseTo(phase, within(1e-8));
    assertThat(row.status()).isEqualTo(Status.OK);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pulse(t, 50, 50.001)/0.001", "gauss(t, 50, 1e-4)/1e-4/sqrt(2*pi)"})
  void noPulseIsSteppedOver(String unitArea) {
    forEachOracle(
        of(up().field("pi*" + unitArea, "0", "0")).at(100),
        rows -> {
          assertThat(rows.get(0).amplitude().abs()).isLessThan(1e-9);
          assertThat(rows.get(0).status()).as("%s", rows).isEqualTo(Status.NEAR_ZERO);
        });
    for (int samples : new int[] {2, 267, 268}) {
      endsAt(
          of(up().field("pi/2*" + unitArea, "0", "0")).end(100).samples(samples),
          -Math.log(2) / 2,
          0);
    }
  }

  @Test
  void rowsComeInTheOrderAskedForAndEvolutionStartsAtZero() {
    for (double[] times : new double[][] {{3, 0, 1, 1}, {5, 6}, {0}}) {
      forEachOracle(
          of(up(), leaf().coupling(2.0)).at(times),
          rows -> {
            assertThat(rows.stream().mapToDouble(Row::time).toArray()).containsExactly(times);
            rows.forEach(row -> assertLog(row, 0, -row.time() / 2));
          });
    }
  }

  @Test
  void aHeldWaveformIsNotInterpolated() {
    Waveform steps =
        Waveform.of(new double[] {0, 1, 2}, new double[] {1, 3, 0}, Waveform.Interpolation.HOLD);

    endsAt(of(up().field("0", "0", "w(t)")).waveform("w", steps).at(3), 0, -2);
  }

  @Test
  void aSingularDriveIsOwnedUpTo() {
    forEachOracle(
        of(up().field("0", "0", "1/sqrt(t)")).at(4),
        rows ->
            assertThat(Math.abs(rows.get(0).phase() + 2))
                .isLessThan(rows.get(0).errorEstimate())
                .isLessThan(1e-6));
  }

  @Test
  void unitsScaleTheField() {
    endsAt(of(up().field(0, 0, 1)).units(new Units("MHz", "us")).at(0.25), 0, -PI / 4);
    endsAt(of(up().field(0, 0, 1)).units(new Units("rad/us", "us")).at(0.25), 0, -0.125);
  }

  @Test
  void spinsAreHalves() {
    endsAt(of(up(), leaf().coupling(0, 0, 1.7)).at(3), 0, -1.7 * 3 / 4);
    endsAt(of(up().field(0, 0, 1)).at(2 * PI), 0, -PI);
  }

  @Test
  void thePhaseIsNotWrapped() {
    endsAt(of(up().field(0, 0, 4)).at(10), 0, -20);
  }

  @Test
  void aFastPrecessionCostsNoAccuracy() {
    Spin hub = Spin.named("hub").state(State.angles(1, 0)).field(0, 0, 1e4);
    Model model = of(hub, leaf().count(3).coupling(1.0).field(0, 0, 10)).at(1).build();
    Row closedForm = Oracles.last("gaudin", model);

    forEachOracle(
        model.toBuilder(), rows -> assertLog(rows.get(0), closedForm.logAbs(), closedForm.phase()));
  }

  @Test
  void kicksTurnThePhaseAsShortPulsesDoAndCountAtTheirOwnTime() {
    forEachOracle(
        of(up().kick(Kick.at(0, 0, 0, 1, 5 * PI).repeated(0.1, 4))).at(0, 0.05, 0.3, 1),
        rows -> {
          int[] kicks = {1, 1, 4, 4};
          for (int k = 0; k < kicks.length; k++) {
            assertLog(rows.get(k), 0, -2.5 * PI * kicks[k]);
          }
        });
  }

  @Test
  void kicksAtOneInstantActInTheOrderOfTheirList() {
    Spin hub = up().kick(Kick.at(1, 1, 0, 0, PI / 2)).kick(Kick.at(1, 0, 1, 0, PI / 2));

    // ⟨↑|(1 − iσy)(1 − iσx)|↑⟩/2 = (1 + i)/2.
    endsAt(of(hub).at(1), -Math.log(2) / 2, PI / 4);
  }

  @Test
  void anEchoUndoesStaticDephasing() {
    Spin hub = Spin.named("hub").state(State.named("+x")).kick(Kick.at(4, 1, 0, 0, PI));
    Spin bath =
        leaf().count(5).state(State.angles("1 + index", "0")).coupling("0", "0", "1 + index");

    forEachOracle(
        of(hub, bath).at(8), rows -> assertThat(rows.get(0).logAbs()).isCloseTo(0, within(1e-8)));
  }

  private static Model uncoupled(double leaves, double field) {
    return precessing(leaves, field, 0);
  }

  /** The coupling changes nothing, but keeps the spins in one state vector. */
  private static Model barelyCoupled(double leaves, double field) {
    return precessing(leaves, field, 1e-30);
  }

  private static Model precessing(double leaves, double field, double coupling) {
    Spin bath =
        leaf().count("" + leaves).state(State.named("+x")).field(0, 0, field).coupling(coupling);
    return of(up(), bath).at(1).build();
  }

  @Test
  void theLogarithmStaysRightWhereTheAmplitudeUnderflows() {
    Result result = Oracles.solve("exact", uncoupled(5000, 2 * PI / 3), Options.defaults());

    assertLog(result.rows().get(0), 5000 * Math.log(0.5), 0);
    assertThat(Oracles.last("exact", uncoupled(1e9, 2 * PI / 3)).logAbs())
        .isCloseTo(1e9 * Math.log(0.5), within(1e-3));
  }

  @Test
  void aStateVectorOwnsUpToCancellation() {
    Result result = Oracles.solve("driven", barelyCoupled(8, PI - 0.002), Options.defaults());

    assertThat(result.rows().get(0).status()).isEqualTo(Status.NEAR_ZERO);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("within the tolerance"));
  }

  @Test
  void aSmallAmplitudeEarnsAFinerPass() {
    assertLog(Oracles.last("driven", barelyCoupled(8, 2.6)), 8 * Math.log(Math.cos(1.3)), 0);
  }

  @Test
  void tenThousandLeavesSlipNoTurn() {
    Spin bath =
        leaf()
            .count(10_000)
            .state(State.angles("pi/2 - 0.3*sin(index + 0.5)^3", "index"))
            .field("0", "0", "(1 + index/7000)*(1 + 0.5*cos(t))")
            .coupling(0.0);
    double logAbs = 0;
    double phase = 0;
    for (int index = 0; index < 10_000; index++) {
      double height = Math.sin(0.3 * Math.pow(Math.sin(index + 0.5), 3));
      double x = (1 + index / 7000.0) * (20 + 0.5 * Math.sin(20)) / 2;
      logAbs += Math.log(Math.hypot(Math.cos(x), height * Math.sin(x)));
      phase -= Math.signum(height) * PI * Math.rint(x / PI) + Math.atan(height * Math.tan(x));
    }

    Row row = Oracles.last("exact", of(up(), bath).at(20).build());

    assertThat(row.logAbs()).isCloseTo(logAbs, within(1e-7));
    assertThat(row.phase()).isCloseTo(phase, within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 4})
  void leavesThatDipBetweenTheOutputsSlipNoTurnOfTheSum(long seed) {
    Spin hub = Spin.named("h").state(State.angles(1.3 + 0.01 * seed, 0)).field(0, 0, 0.3);
    Spin bath =
        Spin.named("l")
            .parent("h")
            .count(600)
            .random("u", Distribution.uniform(-1, 1))
            .random("k", Distribution.normal(0, 1))
            .random("w", Distribution.uniform(0.5, 2))
            .state(State.angles("acos(u)", "index"))
            .field("0", "0", "w")
            .coupling("0", "0", "0", "0", "0", "0", "0.2*k/sqrt(600)", "0", "0.3*w*k/sqrt(600)");
    ModelBuilder model = of(hub, bath).seed(seed).end(20);
    Row dense = Oracles.last("secular", model.samples(3001).build());

    assertLog(Oracles.last("secular", model.samples(2).build()), dense.logAbs(), dense.phase());
  }

  @Test
  void anExactZeroGivesNoNaNAndIsNotCalledOk() {
    forEachOracle(
        uncoupled(1, PI).toBuilder().at(1, 2),
        rows -> {
          assertThat(rows.get(0).amplitude().abs()).isLessThan(1e-13);
          assertThat(rows.get(0).status()).isEqualTo(Status.NEAR_ZERO);
          assertThat(rows.get(1).amplitude().getReal()).isCloseTo(-1, within(1e-8));
        });
  }

  @Test
  void aZeroOnTheWayEarnsAWarningAboutThePhase() {
    Model model =
        of(Spin.named("hub").state(State.named("+x")), leaf().coupling(0, 0, 1)).at(9).build();

    for (String oracle : List.of("secular", "krylov", "driven")) {
      assertThat(Oracles.solve(oracle, model, Options.defaults()).warnings())
          .as(oracle)
          .singleElement()
          .asString()
          .contains("modulo 2 pi");
    }
  }

  @Test
  void soDoesTheZeroOfOneLeafUnderEveryLevelOfTheHub() {
    for (State hub : List.of(State.UP, State.named("+x"))) {
      Spin warm = leaf().state(State.MIXED).coupling(0, 0, 1);
      ModelBuilder model = of(Spin.named("hub").state(hub), warm);

      assertThat(Oracles.solve("secular", model.at(6).build(), Options.defaults()).warnings())
          .isEmpty();
      assertThat(Oracles.solve("secular", model.at(9).build(), Options.defaults()).warnings())
          .singleElement()
          .asString()
          .contains("modulo 2 pi");
    }
  }

  @Test
  void anAmplitudeThatASymmetryKeepsAtZeroDoesNotStallTheSteps() {
    // The kick leaves Tr U₊ − Tr U₋ of the hub in the fields ±x/2 + z, until the next undoes it.
    Spin hub = Spin.named("hub").state(State.named("+y").polarized(0)).field("0", "0", "4*cos(t)");
    Spin leaf =
        leaf()
            .state(State.UP.polarized(0.95))
            .coupling(1, 0, 0)
            .kick(Kick.at(PI / 2, 1, 0, 0, PI))
            .kick(Kick.at(3 * PI / 2, 1, 0, 0, PI))
            .kick(Kick.at(5 * PI / 2, 1, 0, 0, PI))
            .kick(Kick.at(7 * PI / 2, 1, 0, 0, PI));

    List<Row> rows = Oracles.rows("driven", of(hub, leaf).end(4 * PI).samples(13).build());
    Row unkicked =
        Oracles.rows("driven", of(hub, leaf().coupling(1, 0, 0)).at(2 * PI).build()).get(0);

    assertThat(rows.get(3).status()).isEqualTo(Status.NEAR_ZERO);
    assertThat(rows.get(6).amplitude().add(unkicked.amplitude()).abs()).isLessThan(1e-8);
  }

  @Test
  void theRootCanBeAnySpin() {
    Supplier<Spin> a = () -> Spin.named("a").state(State.angles(1, 2)).field("sin(t)", "0.2", "0");
    Supplier<Spin> b = () -> Spin.named("b").state(State.angles(2, -1)).field(0.3, 0, 0.5);
    Spin c = Spin.named("c").state(State.DOWN).parent("b").coupling(0.4, 0.9, -0.2);
    Spin bUnderA = b.get().parent("a").coupling(1, 0.2, 0.3, 0, 0.5, 0.6, -1, 0, 0.9);
    Spin aUnderB = a.get().parent("b").coupling(1, 0, -1, 0.2, 0.5, 0, 0.3, 0.6, 0.9);
    Row row = Oracles.last("exact", of(a.get(), bUnderA, c).at(3).build());

    endsAt(of(b.get(), aUnderB, c).at(3), row.logAbs(), row.phase());
  }

  @Test
  void reversingAStaticHamiltonianConjugatesTheAmplitude() {
    Spin hub = Spin.named("hub").state(State.angles(2, 1));
    Row row = Oracles.last("exact", of(hub, leaf().count(4).coupling(0.7)).at(9).build());

    endsAt(of(hub, leaf().count(4).coupling(-0.7)).at(9), row.logAbs(), -row.phase());
  }

  @ParameterizedTest
  @CsvSource({
    "driven, 14, 1 + 0.1*sin(t)",
    "krylov, 14, 1",
    "secular, 3000, 0",
    "gaudin, 40000, 1",
    "schur, 30, 1"
  })
  void threadsChangeNothing(String oracle, int leaves, String transverse) {
    String across = "(" + transverse + ")/" + leaves;
    String differing = oracle.equals("schur") ? "" : "*(1 + index/" + leaves + ")";
    Spin bath =
        leaf()
            .count(leaves)
            .state(State.angles(oracle.equals("gaudin") ? "0" : "sin(index)", "index"))
            .coupling(across + differing, across + differing, "1/" + leaves + differing);
    Model model = of(Spin.named("hub").state(State.angles(1, 0)), bath).at(1.5).build();
    List<CompletableFuture<Row>> together =
        List.of(1, 2, 7).stream()
            .map(threads -> Options.defaults().withThreads(threads))
            .map(o -> CompletableFuture.supplyAsync(() -> Oracles.solve(oracle, model, o)))
            .map(future -> future.thenApply(result -> result.rows().get(0)))
            .toList();

    Row again = Oracles.last(oracle, model);

    together.forEach(row -> assertThat(row.join().logAmplitude()).isEqualTo(again.logAmplitude()));
  }
}
