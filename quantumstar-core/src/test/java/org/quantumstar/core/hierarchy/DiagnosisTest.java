package org.quantumstar.core.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.quantumstar.core.hierarchy.Diagnosis.Regime.CLASSICAL;
import static org.quantumstar.core.hierarchy.Diagnosis.Regime.CORRECTABLE;
import static org.quantumstar.core.hierarchy.Diagnosis.Regime.QUANTUM;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.method.NearZero;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

class DiagnosisTest {
  private final List<Row> rows = new ArrayList<>();

  private void row(double time, String method, double logAbs, double phase, double estimate) {
    rows.add(Row.of(time, method, new Complex(logAbs, phase), estimate, Status.OK));
  }

  private void estimates(double time, double l0, double g1, double g2) {
    row(time, "l0", 0, 0, l0);
    row(time, "g1", 0, 0, g1);
    row(time, "g2", 0, 0, g2);
  }

  private Result result(Options options) {
    double[] times = rows.stream().mapToDouble(Row::time).distinct().toArray();
    Model model = Model.builder().spin(Spin.named("hub").state(State.UP)).at(times).build();
    Map<String, String> solvers = new LinkedHashMap<>();
    rows.forEach(row -> solvers.put(row.method(), "test"));
    return Result.of(model, options, rows, solvers);
  }

  @Test
  void theRegimeIsThatOfTheLowestLevelWithinEpsilon() {
    estimates(1, 0.1, 5, 5);
    estimates(2, 0.2, 0.05, 5);
    estimates(3, 0.2, 0.2, 0.05);
    estimates(4, 0.2, 0.2, Double.POSITIVE_INFINITY);

    assertThat(Diagnosis.of(result(Options.defaults())).points())
        .extracting(Diagnosis.Point::regime)
        .containsExactly(CLASSICAL, CORRECTABLE, CORRECTABLE, QUANTUM);
    assertThat(Diagnosis.of(result(Options.defaults().withEpsilon(0.3))).points())
        .extracting(Diagnosis.Point::regime)
        .containsOnly(CLASSICAL);
  }

  @Test
  void aHorizonIsTheEarliestTimeOutsideEpsilonInWhateverOrderTimesCome() {
    estimates(9, 1, 1, 0.01);
    estimates(5, 0.01, 0.01, 0.01);
    estimates(2, 1, 0.01, 0.01);

    Diagnosis diagnosis = Diagnosis.of(result(Options.defaults()));

    assertThat(diagnosis.points()).extracting(Diagnosis.Point::time).containsExactly(9., 5., 2.);
    assertThat(diagnosis.horizon("l0")).hasValue(2);
    assertThat(diagnosis.horizon("g1")).hasValue(9);
    assertThat(diagnosis.horizon("g2")).isEmpty();
    assertThat(diagnosis.reference()).isEmpty();
  }

  @Test
  void exactRowsReplaceEstimatesByDistancesOnTheNearestBranch() {
    row(1, "l0", -1.3, 0.4, 0);
    row(1, "g1", -1, 2 * Math.PI + 0.01, 9);
    row(1, "g2", Double.NEGATIVE_INFINITY, 0, 0);
    row(1, "exact", -1, 0, 0);

    Diagnosis diagnosis = Diagnosis.of(result(Options.defaults()));

    Diagnosis.Point point = diagnosis.points().get(0);
    assertThat(diagnosis.reference()).hasValue("exact");
    assertThat(point.error("l0")).isCloseTo(0.5, within(1e-14));
    assertThat(point.error("g1")).isCloseTo(0.01, within(1e-14));
    assertThat(point.error("g2")).isInfinite();
    assertThat(point.regime()).isEqualTo(CORRECTABLE);
  }

  @Test
  void aReferenceThatCannotBeTrustedMeasuresNothing() {
    estimates(1, 0.01, 0.01, 0.01);
    rows.add(Row.of(1, "exact", new Complex(-36), Double.POSITIVE_INFINITY, Status.NEAR_ZERO));

    Diagnosis.Point point = Diagnosis.of(result(Options.defaults())).points().get(0);

    assertThat(point.isMeasured()).isFalse();
    assertThat(point.error("l0")).isEqualTo(0.01);
  }

  @Test
  void namesTheSpinsThatComeNearZero() {
    estimates(1, 1, 1, 1);
    List<NearZero> spins = List.of(new NearZero("leaf", 3, 0.9, 1e-4, 1));

    assertThat(Diagnosis.of(result(Options.defaults()).withNearZeros(spins)).nearZeros())
        .isEqualTo(spins);
  }

  @Test
  void refusesAResultThatLacksALevel() {
    row(1, "l0", 0, 0, 0);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Diagnosis.of(result(Options.defaults())))
        .withMessageContaining("g1");
  }
}
