package org.quantumstar.tensornet.internal.mpo;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantumstar.core.internal.circuit.Slicer;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.Splitting;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

class CouplingAxisTest {
  @ParameterizedTest
  @CsvSource({
    "OPEN, 0.5, 0, 2",
    "FOLDED, 0.5, 0, 4",
    "OPEN, 1.5, 0, 4",
    "FOLDED, 1.5, 0, 16",
    "OPEN, 0.5, 1e-12, 4",
    "FOLDED, 1.5, 1e-12, 256"
  })
  void aSliceIsSmallOnlyIfEveryChildActsAlongTheAxis(
      Contour contour, double spin, double off, int components) {
    Model model =
        Model.builder()
            .at(1)
            .spin(Spin.named("root").spin(spin).state(State.UP).field(1, 0, 0))
            .spin(
                Spin.named("leaf")
                    .parent("root")
                    .count(40)
                    .state(State.UP)
                    .coupling(
                        "0.3*index",
                        "0.3",
                        "0",
                        "-0.7*index",
                        "-0.7",
                        off + "*floor(index/39)",
                        "0.1*index",
                        "0.1",
                        "0"))
            .build();
    Slicing slicing = new Slicer(model).exactly(2, Splitting.SYMMETRIC);

    TimeAxis axis =
        TimeAxis.of(contour, slicing, Splitting.SYMMETRIC, true).alongCouplings(slicing);

    assertThat(axis.retaining(model.system().root()).basis().size()).isEqualTo(components);
  }
}
