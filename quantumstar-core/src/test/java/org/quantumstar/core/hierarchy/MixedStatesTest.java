package org.quantumstar.core.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.quantumstar.core.hierarchy.Stars.hub;
import static org.quantumstar.core.hierarchy.Stars.last;
import static org.quantumstar.core.hierarchy.Stars.leaf;
import static org.quantumstar.core.hierarchy.Stars.solve;
import static org.quantumstar.core.hierarchy.Stars.star;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

/** The amplitude Tr ρU of stars with mixed spins. */
class MixedStatesTest {
  private static ModelBuilder driven(State hub, int leaves, String each) {
    return star(
            hub(hub).field("0.3*cos(2*t)", "0.1", "0.4"),
            leaf("warm", State.angles(0.7, 1.2).polarized(0.6))
                .count(leaves)
                .field("0.1 + " + each, "0.2*sin(t)", "-0.15")
                .coupling("1/" + leaves, "0.6/" + leaves, "1.2/" + leaves),
            leaf("cold", State.angles(2, -1))
                .count(leaves)
                .field(each, "0", "0.3")
                .coupling("0.5/" + leaves))
        .at(0.7, 2);
  }

  @Test
  void errorsFallByOnePowerOfDPerLevel() throws IOException {
    List<String[]> exact = Stars.expected("warm-bath", "exact", 2);
    double[][] errors = new double[exact.size()][3];
    for (int k = 0; k < errors.length; k++) {
      String[] cells = exact.get(k);
      Complex log = new Complex(Double.parseDouble(cells[5]), Double.parseDouble(cells[6]));
      List<Row> rows = solve(Stars.reference("warm-bath").set("d", 8 << k).at(2)).rows();
      Arrays.setAll(errors[k], level -> rows.get(level).logAmplitude().subtract(log).abs());
    }

    Stars.assertPowers(errors, 2);
  }

  @Test
  void aMixedHubIsTheAverageOfItsTwoStates() {
    Result mixed = solve(driven(State.along(1, -2, 2).polarized(0.4), 40, "0"));
    Complex along = last(solve(driven(State.along(1, -2, 2), 40, "0")), "g2").logAmplitude();
    Complex against = last(solve(driven(State.along(-1, 2, -2), 40, "0")), "g2").logAmplitude();
    Complex average = along.exp().multiply(0.7).add(against.exp().multiply(0.3));

    assertThat(last(mixed, "g2").logAmplitude().exp().divide(average).log().abs())
        .isLessThan(2e-6)
        .isLessThan(last(mixed, "g2").increment().orElseThrow().abs() / 30);
  }

  @Test
  void distinctMixedLeavesGiveWhatIdenticalOnesDo() {
    State hub = State.named("+x").polarized(0.8);

    Stars.assertSameRows(solve(driven(hub, 70, "1e-30*index")), solve(driven(hub, 70, "0")), 1e-8);
  }

  @Test
  void anUnpolarisedLeafPassesThroughZeroWithoutAFalseVerdict() {
    // The hub only shifts the field, so each leaf gives cos((1 + J/2) T/2).
    Spin leaves = leaf("a", State.MIXED).count(2).field(0, 0, 1).coupling(0, 0, 0.02);

    for (Row row : solve(star(hub(State.UP), leaves).at(1, Math.PI, 5)).rows("g2")) {
      double exact = 2 * Math.log(Math.abs(Math.cos(1.01 * row.time() / 2)));
      assertThat(row.status() == Status.OK).as("%s", row).isEqualTo(row.time() != Math.PI);
      assertThat(Math.abs(row.logAbs() - exact)).as("%s", row).isLessThan(row.errorEstimate());
    }
  }
}
