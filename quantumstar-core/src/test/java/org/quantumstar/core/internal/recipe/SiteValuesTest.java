package org.quantumstar.core.internal.recipe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.model.Formula;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.SiteValues;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

class SiteValuesTest {
  @Test
  void fieldAndCouplingAtOneTimeShareAnEvaluation() {
    List<Double> asked = new ArrayList<>();
    Formula drive =
        Formula.ofTime(
            time -> {
              asked.add(time);
              return 3 * time;
            });
    Spin spin = Spin.named("hub").state(State.UP).field(drive, Formula.of(0), Formula.of(0));
    SiteValues site = Model.builder().spin(spin).at(2).build().system().root().values();
    double[] field = new double[3];
    asked.clear();

    site.field(0, field);
    site.coupling(0, new double[9]);
    site.coupling(2, new double[9]);
    site.field(2, field);

    assertThat(asked).containsExactly(0.0, 2.0);
    assertThat(field).containsExactly(6, 0, 0);
  }
}
