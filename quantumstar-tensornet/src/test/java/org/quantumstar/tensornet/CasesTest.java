package org.quantumstar.tensornet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.quantumstar.tensornet.Runs.error;
import static org.quantumstar.tensornet.Runs.last;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

/** Small inputs of the kinds that trip spin simulators, each with a closed form. */
class CasesTest {
  private static final State PLUS_X = State.named("+x");

  private static Spin hub() {
    return Spin.named("hub").state(State.UP);
  }

  private static Spin leaves(long count, State state) {
    return Spin.named("leaf").parent("hub").count(count).state(state);
  }

  private static ModelBuilder star(Spin... spins) {
    ModelBuilder model = Model.builder();
    List.of(spins).forEach(model::spin);
    return model;
  }

  @ParameterizedTest
  @ValueSource(strings = {"pulse(t, 50, 50.001)/0.001", "gauss(t, 50, 0.001)/(0.001*sqrt(2*pi))"})
  void aNarrowPulseIsNotSteppedOver(String shape) {
    Row flipped = last(star(hub().field("pi*" + shape, "0", "0")).at(100));

    assertThat(flipped.amplitude().abs()).isLessThan(1e-8);
    assertThat(flipped.status()).isEqualTo(Status.NEAR_ZERO);
    for (int samples : new int[] {2, 267, 268}) {
      Row half = last(star(hub().field("pi/2*" + shape, "0", "0")).end(100).samples(samples));
      assertThat(error(half, Math.log(0.5) / 2, 0)).isLessThan(half.errorEstimate() + 1e-10);
      assertThat(half.errorEstimate()).isLessThan(1e-4);
    }
  }

  @Test
  void timesKeepTheirOrderAndThePhaseIsNotWrapped() {
    List<Row> rows = Runs.solve(star(hub().field(0, 0, 4)).at(10, 0, 1, 1)).rows();

    assertThat(rows).map(Row::time).containsExactly(10.0, 0.0, 1.0, 1.0);
    assertThat(rows).allMatch(row -> error(row, 0, -2 * row.time()) < 1e-12);
    assertThat(last(star(hub().field(0, 0, 4)).at(10), "slices=1").phase())
        .isCloseTo(-20, within(1e-12));
    assertThat(last(star(hub(), leaves(2, PLUS_X).coupling(1)).at(0)).logAmplitude())
        .isEqualTo(Complex.ZERO);
  }

  @Test
  void stepsOfADriveAreNotSmoothed() {
    Spin stepped = hub().field("0", "0", "1 + 2*step(t - 1) - 3*step(t - 2)");

    assertThat(error(last(star(stepped).at(3), "slices=7"), 0, -2)).isLessThan(1e-13);
  }

  @Test
  void anIsingPairTurnsByAQuarterOfItsCoupling() {
    Row row = last(star(hub(), leaves(1, State.UP).coupling(0, 0, 3)).at(20));

    assertThat(error(row, 0, -15)).isLessThan(1e-12);
  }

  @Test
  void kicksActAtTheirInstantsAndMayTurnFar() {
    Spin hub = hub().kick(Kick.at(0, 0, 0, 1, 9));
    Spin kicked = leaves(3, State.UP).coupling(0).kick(Kick.at(1, 1, 0, 0, 0.5).repeated(1, 2));

    List<Row> rows = Runs.solve(star(hub, kicked).at(0, 0.5, 1, 2)).rows();

    double[] angles = {0, 0, 0.5, 1};
    for (int k = 0; k < angles.length; k++) {
      assertThat(error(rows.get(k), 3 * Math.log(Math.cos(angles[k] / 2)), -4.5)).isLessThan(1e-12);
    }
  }

  @Test
  void manyLeavesDoNotUnderflow() {
    Spin bath = leaves(5000, PLUS_X).field(0, 0, 2 * Math.PI / 3).coupling(0);

    assertThat(error(last(star(hub(), bath).at(1)), 5000 * Math.log(0.5), 0)).isLessThan(1e-8);
  }

  @Test
  void manyLeavesNearAZeroKeepTheirAccuracy() {
    Row row = last(star(hub(), leaves(5000, PLUS_X).field(0, 0, 3.1).coupling(0)).at(1));

    assertThat(error(row, 5000 * Math.log(Math.cos(1.55)), 0)).isLessThan(row.errorEstimate());
    assertThat(row.errorEstimate()).isLessThan(1e-7);
  }

  @Test
  void aBillionLeavesGiveTheMeanFieldAndTheirOwnPhase() {
    long d = 1_000_000_000;
    Spin hub = Spin.named("hub").state(PLUS_X);
    Spin bath = leaves(d, State.UP).field("0", "0", "0.001*cos(t)").coupling(1.0 / (double) d);

    Row row = last(star(hub, bath).at(2));

    assertThat(row.errorEstimate()).isLessThan(1e-4);
    assertThat(error(row, Math.log(Math.cos(0.5)), -5e5 * Math.sin(2)))
        .isLessThan(row.errorEstimate());
  }

  /** A leaf in a field B along z has τ = cos(θ/2) − i·h·sin(θ/2), with θ = ∫B and h its height. */
  @Test
  void distinctLeavesThatGrazeZeroDoNotSlipThePhase() {
    int d = 300;
    Spin bath =
        leaves(d, State.angles("acos(h)", "0"))
            .let("h", "(index - 99.5)*1e-4")
            .field("0", "0", "1 + index/300 + 0.3*cos(t)")
            .coupling(0);

    Row row = last(star(hub(), bath).at(20));

    double phase = 0;
    for (int c = 0; c < d; c++) {
      double half = (20 * (1 + c / 300.0) + 0.3 * Math.sin(20)) / 2;
      double height = (c - 99.5) * 1e-4;
      phase -=
          Math.atan(height * Math.tan(half))
              + Math.signum(height) * Math.PI * Math.rint(half / Math.PI);
    }
    assertThat(row.errorEstimate()).isLessThan(1e-4);
    assertThat(row.phase()).isCloseTo(phase, within(1e-4));
  }

  @Test
  void anExactZeroSpoilsNoOtherTime() {
    Spin bath = leaves(2, PLUS_X).field(0, 0, 1).coupling(0);

    Result result = Runs.solve(star(hub(), bath).at(Math.PI, 4));

    assertThat(result.rows().get(0).amplitude().abs()).isLessThan(1e-15);
    assertThat(result.rows().get(0).status()).isEqualTo(Status.NEAR_ZERO);
    assertThat(last(result).logAbs()).isCloseTo(2 * Math.log(-Math.cos(2)), within(1e-12));
    assertThat(result.warnings()).noneMatch(warning -> warning.contains("target"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-12})
  void theBondIsAsSmallAsTheInfluence(double coupling) {
    ModelBuilder model =
        star(hub(), leaves(40, PLUS_X).field(0, 0, 1).coupling(coupling)).end(2).samples(5);

    for (Row row : List.of(last(model), last(model, "chi=16", "slices=20"))) {
      assertThat(Runs.bonds(row)).containsOnly(1);
      assertThat(error(row, 40 * Math.log(Math.cos(1)), 0)).isLessThan(1e-9);
    }
  }

  /** The hub stays up, and shifts each leaf's field by half of the coupling. */
  @Test
  void identicalLeavesNeedOnlyTheirSymmetricStates() {
    Row row = last(star(hub(), leaves(6, PLUS_X).coupling(0, 0, 1)).at(3), "chi=64", "slices=30");

    assertThat(Runs.bonds(row)).allMatch(bond -> bond <= 7);
    assertThat(error(row, 6 * Math.log(Math.cos(0.75)), 0)).isLessThan(1e-12);
  }

  /** Equal fields commute with an isotropic coupling, so they add only the phase of the total. */
  @Test
  void fastPrecessionCostsNoAccuracy() {
    double field = 256 * Math.PI;
    Spin hub = Spin.named("hub").state(State.DOWN).field(0, 0, field);

    Row row = last(star(hub, leaves(1, State.UP).field(0, 0, field).coupling(1)).at(2));

    assertThat(error(row, Math.log(Math.cos(1)), 0.5)).isLessThan(row.errorEstimate());
    assertThat(row.errorEstimate()).isLessThan(1e-4);
  }

  @Test
  void aFastDriveDoesNotBeatAgainstTheSlices() {
    Row row = last(star(hub().field("0", "0", "0.1*cos(128*pi*t)")).at(1));

    assertThat(error(row, 0, 0)).isLessThan(1e-6);
  }

  @Test
  void theUnitOfTimeIsImmaterial() {
    List<Row> rows =
        IntStream.of(0, 9, -9)
            .mapToDouble(power -> Math.pow(10, power))
            .mapToObj(
                unit ->
                    star(
                            hub().field(0.3 * unit, 0, 0),
                            leaves(9, PLUS_X).field(0, 0.2 * unit, 0).coupling(0.3 * unit))
                        .at(2 / unit))
            .map(model -> last(model, "chi=3", "slices=20"))
            .toList();

    assertThat(rows).allMatch(row -> row.distanceTo(rows.get(0)) < 1e-10);
  }

  @Test
  void reversingAStaticHamiltonianConjugatesTheAmplitude() {
    ModelBuilder model =
        star(
                hub().field("0.4*s", "0", "0.1*s"),
                leaves(5, State.angles("1 + index/5", "index")).coupling("0.2*s", "0.3*s", "0.1*s"))
            .at(2);

    Row forward = last(model.parameter("s", 1));
    Row backward = last(model.parameter("s", -1));

    assertThat(error(backward, forward.logAbs(), -forward.phase())).isLessThan(2e-4);
  }
}
