package org.quantumstar.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantumstar.core.internal.linalg.ComplexMatrix;
import org.quantumstar.core.internal.linalg.Superoperators;
import org.quantumstar.core.model.file.ModelFile;

class JumpsTest {
  private static Model model(String keys) {
    return ModelFile.parse(
            "units: {frequency: MHz, time: us}\ntime: {at: [1]}\nspins:\n- name: s\n  state: [1, 0, 1]\n  "
                + keys)
        .build();
  }

  @Test
  void relaxationGivesBlochsEquationsInTheModelsTimeUnit() {
    SiteValues values =
        model("relaxation: {t1: 2, t2: 0.8, polarization: -0.6}").system().root().values();
    ComplexMatrix start = ComplexMatrix.of(values.state());
    ComplexMatrix end =
        Superoperators.lindblad(
                new ComplexMatrix(2, 2),
                values.jumpOperators().stream().map(ComplexMatrix::of).toList())
            .exp()
            .times(ComplexMatrix.of(4, 1, start.interleaved()));
    double half = Math.sqrt(0.125);
    assertThat(end.get(1, 0).getReal()).isCloseTo(half * Math.exp(-1 / 0.8), within(1e-14));
    assertThat(end.get(0, 0).getReal() - 0.5)
        .isCloseTo(-0.3 + (half + 0.3) * Math.exp(-0.5), within(1e-14));
  }

  @Test
  void zeroRatesAreNoFeature() {
    assertThat(model("jumps: [{operator: x, rate: 0}]").system().features())
        .doesNotContain(Feature.JUMPS);
    assertThat(model("jumps: {operator: x, rate: 1}").system().features()).contains(Feature.JUMPS);
  }

  @Test
  void aQubitTwoLevelsApartDephasesFourTimesAsFast() {
    Model model =
        model("spin: 1\n  levels: [1, -1]\n  jumps: [{operator: z, rate: 0.5}]")
            .withRootAsSpinHalfUpToPhase();
    assertThat(model.system().root().dimension()).isEqualTo(2);
    assertThat(model.system().root().values().jumpRate(JumpOperator.Z)).isEqualTo(2);
    assertThat(
            model("spin: 1\n  levels: [1, 0]\n  jumps: [{operator: minus, rate: 1}]")
                .withRootAsSpinHalfUpToPhase()
                .system()
                .root()
                .dimension())
        .isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "jumps: [{operator: z, rate: -1}] | must be zero or more",
        "jumps: [{operator: z, rate: t}] | cannot depend on t",
        "jumps: [{operator: up, rate: 1}] | x, y, z, plus or minus",
        "relaxation: {t1: 1, t2: 2.1} | more than twice its t1",
        "relaxation: {t1: 0} | must be more than zero",
        "relaxation: {t1: 1, polarization: 2} | between -1 and 1",
        "relaxation: {t2: 1, polarization: 1} | no t1"
      })
  void aFaultNamesItsLineAndCause(String keys, String cause) {
    assertThatThrownBy(() -> model(keys))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll(":6", cause);
  }
}
