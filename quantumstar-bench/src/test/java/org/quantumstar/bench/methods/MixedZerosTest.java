package org.quantumstar.bench.methods;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantumstar.core.hierarchy.RepairedHierarchy;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.oracles.ExactMethod;

/** {@code repaired} against {@code exact}, where a mixed spin's Tr ρP vanishes at T = π. */
class MixedZerosTest {
  @ParameterizedTest
  @CsvSource({"0, 1, 0.3, 0.3", "0.6, 1, 1, 0.3", "1, 0.3, 0, 1", "0.5, 0.3, 0.6, 1", "0, 1, 0, 1"})
  void theErrorIsSmallAndWithinItsEstimate(
      double hubPolarization, double hubField, double leafPolarization, double leafField) {
    State across = State.named("+x");
    Model model =
        Model.builder()
            .spin(Spin.named("hub").state(across.polarized(hubPolarization)).field(0, 0, hubField))
            .spin(
                Spin.named("leaf")
                    .parent("hub")
                    .state(across.polarized(leafPolarization))
                    .field(0, 0.6 * leafField, 0.8 * leafField)
                    .coupling(0.03, 0.02, 0.04))
            .spin(Spin.named("bath").parent("hub").count(3).state(State.UP).coupling(0.01))
            .at(3, Math.PI)
            .build();

    Result result =
        Methods.of(new RepairedHierarchy(), new ExactMethod())
            .solve(List.of("repaired", "exact"), model, Options.defaults());

    for (Row row : result.rows("repaired")) {
      assertThat(result.trueError(row).orElseThrow()).isLessThan(row.errorEstimate());
      assertThat(row.errorEstimate()).isLessThan(1e-4);
    }
  }
}
