package org.quantumstar.oracles;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

class UncoupledPartsTest {
  /** At t = 1 this spin's own amplitude is 1/2. */
  private static Spin precessing(String name, String parent) {
    return Spin.named(name).parent(parent).state(State.angles(PI / 2, 0)).field(0, 0, 2 * PI / 3);
  }

  private static ModelBuilder hub() {
    return Model.builder().spin(Spin.named("hub").state(State.UP)).at(1);
  }

  private static void assertLog(Row row, double logAbs, double phase) {
    assertThat(row.logAbs()).isCloseTo(logAbs, within(1e-8));
    assertThat(row.phase()).isCloseTo(phase, within(1e-8));
    assertThat(row.errorEstimate()).isLessThan(1e-8);
    assertThat(row.status()).isEqualTo(Status.OK);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "collective", "krylov", "driven"})
  void uncoupledLeavesBesideACoupledOneDoNotUnderflow(String oracle) {
    Model model =
        hub()
            .spin(Spin.named("near").parent("hub").state(State.UP).coupling(40.0))
            .spin(precessing("far", "hub").count(5000).coupling(0.0))
            .build();

    assertLog(Oracles.last(oracle, model), -5000 * Math.log(2), -10);
  }

  /** Two parallel spins in one field stay a triplet, of energy J/4. */
  @ParameterizedTest
  @ValueSource(strings = {"krylov", "driven"})
  void cutsNestAndMayDifferFromCopyToCopy(String oracle) {
    Model model =
        hub()
            .spin(precessing("cluster", "hub").count(100).coupling(0.0))
            .spin(precessing("member", "cluster").count(3).coupling("step(index - 2)"))
            .build();

    assertLog(Oracles.last(oracle, model), -400 * Math.log(2), -25);
  }

  @Test
  void aCouplingThatStartsAtZeroIsNoCut() {
    Spin leaf = Spin.named("leaf").parent("hub").state(State.UP).coupling("8*t");

    assertLog(Oracles.last("driven", hub().spin(leaf).build()), 0, -1);
  }

  @Test
  void aPartThatIsTooLargeIsRefusedWithItsOwnSize() {
    Model model =
        hub()
            .spin(precessing("far", "hub").count(1000).coupling(0.0))
            .spin(precessing("member", "far").count(39).coupling(1.0))
            .build();

    assertThatThrownBy(() -> Oracles.rows("krylov", model))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("40 coupled spins would need 32 TiB");
  }
}
