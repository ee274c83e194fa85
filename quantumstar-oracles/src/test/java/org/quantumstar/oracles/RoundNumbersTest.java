package org.quantumstar.oracles;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

/** Whole numbers of periods, and other regular inputs that can fall between an oracle's samples. */
class RoundNumbersTest {
  private static Spin hub(State state) {
    return Spin.named("hub").state(state);
  }

  private static Spin leaf(State state) {
    return Spin.named("leaf").parent("hub").state(state);
  }

  @ParameterizedTest
  @CsvSource({
    "sin(pi*t)^2, 6, 3",
    "0.01*cos(2*pi*7*t), 30, 0",
    "0.01*t + 1e-6*cos(2*pi*2310*t), 1, 0.005"
  })
  void aPeriodicDriveDoesNotPassForSteady(String drive, double end, double area) {
    Model model = Model.builder().spin(hub(State.UP).field("0", "0", drive)).at(end).build();

    assertThat(Oracles.last("driven", model).phase()).isCloseTo(-area / 2, within(1e-8));
  }

  /** Isotropic couplings only add a phase to four parallel spins that precess together. */
  @ParameterizedTest
  @ValueSource(doubles = {24, 48})
  void aPeriodicLeakDoesNotEndTheRecursion(double end) {
    State across = State.angles(PI / 2, 0);
    Model model =
        Model.builder()
            .spin(hub(across).field(0, 0, 2 * PI))
            .spin(leaf(across).count(3).field(0, 0, 2 * PI).coupling(1.0))
            .at(0.25, end)
            .build();

    assertThat(Oracles.rows("krylov", model).get(0).logAbs())
        .isCloseTo(Math.log(0.25), within(1e-10));
  }

  @Test
  void aCouplingThatIsOnBetweenTwoOfManyKicksIsSecular() {
    State across = State.angles(PI / 2, 0);
    Spin hub = hub(across);
    for (int k = 0; k < 20; k++) {
      hub = hub.kick(Kick.at(k + 0.5, 0, 0, 1, 2 * PI));
    }
    Spin leaves = leaf(State.UP).count(100).coupling("0", "0", "index*pulse(t, 3.6, 3.9)/1000");

    Row row = Oracles.last("secular", Model.builder().spin(hub).spin(leaves).at(20).build());

    assertThat(row.amplitude().getReal()).isCloseTo(Math.cos(4.95 * 0.3 / 4), within(1e-10));
  }

  /** With both spins along the field but opposite, A is that of two levels. */
  @Test
  void aFewSpinsMayTurnMillionsOfTimes() {
    double field = 2e5;
    double coupling = 700;
    Model model =
        Model.builder()
            .spin(hub(State.UP).field(0, 0, field))
            .spin(leaf(State.DOWN).coupling(coupling, coupling, 0))
            .at(100)
            .build();

    Result result = Oracles.solve("exact", model, Options.defaults());

    double gap = Math.hypot(field, coupling);
    assertThat(result.solvers()).containsEntry("exact", "diagonal");
    assertThat(result.rows().get(0).amplitude().getImaginary())
        .isCloseTo(-field / gap * Math.sin(50 * gap), within(1e-7));
    assertThat(Oracles.last("krylov", model).amplitude().getImaginary())
        .isCloseTo(-field / gap * Math.sin(50 * gap), within(1e-7));
  }
}
