package org.quantumstar.tensornet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.internal.circuit.FoldedGates;
import org.quantumstar.core.internal.circuit.Gates;
import org.quantumstar.core.internal.circuit.Slice;
import org.quantumstar.core.internal.circuit.Slicer;
import org.quantumstar.core.internal.circuit.Slicing;
import org.quantumstar.core.internal.limit.Splitting;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.file.ModelFile;
import org.quantumstar.tensornet.internal.mpo.Contour;
import org.quantumstar.tensornet.internal.mpo.Mpo;
import org.quantumstar.tensornet.internal.mpo.RootContraction;
import org.quantumstar.tensornet.internal.mpo.TimeAxis;
import org.quantumstar.tensornet.internal.mpo.Truncation;
import org.quantumstar.tensornet.internal.solve.InfluenceChain;

/** Stars whose spins have jump operators. */
class LossyStarsTest {
  private static Observation observe(Model model, String... settings) {
    return new InfluenceMatrixObserver().observe(List.of("im"), model, Runs.options(settings));
  }

  private static Model star(double end, int leaves, String jumps) {
    return ModelFile.parse(
            """
        time: {at: [%s]}
        spins:
        - {name: root, state: +x, field: [0.5, 0, 0.3], jumps: &jumps %s}
        - {name: leaf, parent: root, count: %d, state: {theta: index, phi: 0}, field: [0.3, 0, 0.1*index], coupling: [0.4, 0.3, 0.6], jumps: *jumps}
        """
                .formatted(end, jumps, leaves))
        .build();
  }

  @Test
  void withNoOptionsItMeetsTheReference() throws IOException {
    Observation seen = observe(Runs.reference("lossy").build());

    assertThat(seen.warnings()).isEmpty();
    for (Reading row : seen.rows()) {
      double error =
          row.spin().distance(InfluenceMatrixObserverTest.expected("lossy", "g=1", row.time()));
      assertThat(row.errorEstimate()).as("%s", row).isBetween(error - 1e-10, 1e-3);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void aTruncatedChainKeepsTheTraceAtEverySlice(int chi) {
    Model model = star(3, 7, "[{operator: minus, rate: 0.3}, {operator: y, rate: 0.1}]");
    Slicing slicing = new Slicer(model).exactly(12, Splitting.SYMMETRIC);
    TimeAxis axis = TimeAxis.of(Contour.FOLDED, slicing, Splitting.SYMMETRIC, true);
    Mpo chain = Mpo.identity(axis);
    for (Site leaf : model.system().root().children().get(0).distinct().toList()) {
      chain =
          chain.then(InfluenceChain.leaf(new Gates(leaf), slicing, axis), new Truncation(chi, 0));
    }
    Gates root = new Gates(model.system().root());
    FoldedGates channels = new FoldedGates(root);
    RootContraction contraction = new RootContraction(List.of(chain), root.components());

    assertThat(chain.discarded()).isGreaterThan(1e-5);
    for (Slice slice : slicing.slices()) {
      contraction.advance(channels.opening(slice), channels.closing(slice));
      assertThat(contraction.end().re(0, 0) * Math.exp(contraction.logScale()))
          .isCloseTo(1, within(1e-13));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-300, 1e-12})
  void vanishingRatesGiveTheUnitaryResult(double rate) {
    Reading unitary = observe(star(1, 3, "[]")).rows().get(0);
    Reading lossy = observe(star(1, 3, "{operator: plus, rate: %s}".formatted(rate))).rows().get(0);

    assertThat(lossy.distanceTo(unitary)).isLessThanOrEqualTo(rate == 0 ? 0 : 1e-11);
  }

  @Test
  void relaxationNarrowsTheBondThatRefinementNeeds() {
    Reading slow = observe(star(2, 6, "{operator: minus, rate: 0.01}")).rows().get(0);
    Reading fast = observe(star(2, 6, "{operator: minus, rate: 4}")).rows().get(0);

    assertThat(fast.errorEstimate()).isLessThan(1e-3);
    assertThat(fast.details()).containsEntry("chi", 4);
    assertThat((Integer) slow.details().get("chi")).isGreaterThan(4);
  }

  @Test
  void aRateThatNoSlicesCanResolveIsRefused() {
    assertThatThrownBy(() -> observe(star(1, 2, "{operator: minus, rate: 1e12}")))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("rates");
  }
}
