package org.quantumstar.tensornet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.file.ModelFile;

/** Exact slices that are very wide, or whose midpoint misleads. */
class ExactSlicesOfStarsTest {
  private static Reading observe(Model model) {
    return new InfluenceMatrixObserver()
        .observe(List.of("im"), model, Options.defaults())
        .rows()
        .get(0);
  }

  private static Model kickedStar(double periods) {
    return ModelFile.parse(
            """
            time: {at: [6]}
            spins:
              - {name: root, state: up, kicks: &kicks [{at: 0, every: 1, axis: x, angle: 1.3}]}
              - {name: leaf, parent: root, count: 6, state: {theta: index, phi: 0}, kicks: *kicks,
                 coupling: [0, 0, 1 + 0.7*index + 8*pi*%s]}
            """
                .formatted(periods))
        .build();
  }

  /** The gate exp(−iJ·S_z·S_z) has the period 8π in J. */
  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e4, 1e6})
  void wholePeriodsOfACouplingChangeNothing(double periods) {
    Reading plain = observe(kickedStar(0));
    Reading wound = observe(kickedStar(periods));

    assertThat(wound.errorEstimate()).isLessThan(1e-3);
    assertThat(wound.distanceTo(plain)).isLessThan(wound.errorEstimate() + plain.errorEstimate());
  }

  /** The pulse has no width, and is on only at the middle of the window. */
  private static Model touched(String state, String field) {
    return ModelFile.parse(
            """
            parameters: {touch: 5*step(-(t - 0.5)^2)}
            time: {at: [1]}
            spins:
              - {name: root, state: %s, field: %s}
              - {name: leaf, parent: root, state: up, coupling: [0, 0, 1]}
            """
                .formatted(state, field))
        .build();
  }

  @Test
  void aPulseOfNoWidthAtTheMidpointDoesNothing() {
    Reading row = observe(touched("+x", "[0, 0, touch]"));

    assertThat(row.spin().distance(new Vector3D(Math.cos(0.5) / 2, Math.sin(0.5) / 2, 0)))
        .isLessThan(1e-12);
  }

  @Test
  void itDoesNotTurnThePhaseEither() {
    Row row =
        new InfluenceMatrixMethod()
            .solve(List.of("im"), touched("up", "[0, 0, 10*touch]"), Options.defaults())
            .rows()
            .get(0);

    assertThat(row.phase()).isCloseTo(-0.25, within(1e-12));
  }

  @Test
  void aGapOfNoWidthDoesNotMakeTheGatesCommute() {
    Reading row = observe(touched("up", "[5 - touch, 0, 0]"));

    double rabi = Math.hypot(5, 0.5);
    assertThat(row.spin().getZ())
        .isCloseTo(0.5 - Math.pow(5 / rabi * Math.sin(rabi / 2), 2), within(1e-3));
  }
}
