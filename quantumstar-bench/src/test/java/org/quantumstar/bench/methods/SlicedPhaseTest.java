package org.quantumstar.bench.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.oracles.CircuitMethod;
import org.quantumstar.tensornet.InfluenceMatrixMethod;

/** What can hide between the nodes of a Trotter circuit, for both methods that run one. */
class SlicedPhaseTest {
  private static final Spin HUB = Spin.named("hub").state(State.UP);

  private static Spin leaves(long count, double theta) {
    return Spin.named("leaf").parent("hub").count(count).state(State.angles(theta, 0));
  }

  private static Result solve(String method, double time, Spin hub, Spin leaves) {
    return Methods.of(new InfluenceMatrixMethod(), new CircuitMethod())
        .solve(
            List.of(method),
            Model.builder().spin(hub).spin(leaves).at(time).build(),
            Options.defaults());
  }

  /** The leaves turn about z by an angle, which takes each one's phase along an ellipse. */
  private static void assertRightOrWarned(Result result, int count, double theta, double angle) {
    double half = angle / 2;
    double lag = Math.atan2(Math.cos(theta) * Math.sin(half), Math.cos(half)) - half;
    double phase = -count * (half + Math.IEEEremainder(lag, 2 * Math.PI));
    double miss = result.rows().get(0).phase() - phase;

    assertThat(Math.IEEEremainder(miss, 2 * Math.PI)).isCloseTo(0, within(1e-4));
    if (Math.abs(miss) > 1) {
      assertThat(result.warnings()).anyMatch(warning -> warning.contains("whole turns"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"im", "circuit"})
  void aMultipleZeroDoesNotSlipThePhaseSilently(String method) {
    Spin leaves = leaves(10, 1.56).field(0, 0, 1).coupling(0, 0, 0.1);

    assertRightOrWarned(solve(method, 10, HUB, leaves), 10, 1.56, 10.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"im", "circuit"})
  void aKickOnCoupledLeavesDoesNotSlipThePhaseSilently(String method) {
    Spin leaves = leaves(8, 1.2).coupling(0, 0, 4).kick(Kick.at(1, 0, 0, 1, 2.5));

    assertRightOrWarned(solve(method, 2, HUB, leaves), 8, 1.2, 6.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"im", "circuit"})
  void anEchoOnTheHubLeavesNoDoubt(String method) {
    Spin hub = Spin.named("hub").state(State.named("+x")).kick(Kick.at(1, 1, 0, 0, Math.PI));
    Result result = solve(method, 2, hub, leaves(4, 1).coupling(0, 0, 0.5));

    assertThat(result.warnings()).isEmpty();
    assertThat(result.rows().get(0).phase()).isCloseTo(-Math.PI / 2, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"im", "circuit"})
  void aDriveWithWholePeriodsPerSliceIsNotTakenForSteady(String method) {
    Spin hub = HUB.field("0", "0", "sin(pi*t)^2 + cos(2*pi*16*t)");
    Row row = solve(method, 6, hub, leaves(1, 0).coupling("0.2*cos(2*pi*8*t)")).rows().get(0);

    assertThat(row.phase()).isCloseTo(-1.5, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"im", "circuit"})
  void anAbsurdFieldIsRefusedInPlainWords(String method) {
    assertThatThrownBy(() -> solve(method, 1, HUB.field(1e200, 0, 0), leaves(1, 1).coupling(1)))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("check the units")
        .hasMessageNotContaining("Infinity");
  }
}
