package org.quantumstar.core.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.quantumstar.core.hierarchy.Stars.hub;
import static org.quantumstar.core.hierarchy.Stars.leaf;
import static org.quantumstar.core.hierarchy.Stars.observe;
import static org.quantumstar.core.hierarchy.Stars.star;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

/**
 * One leaf swaps with the hub, though it is far from resonance in the mean field. A crowd of other
 * leaves, which cannot flip the hub, must not keep it out of the estimates.
 */
class HiddenLeafTest {
  private static final int CROWD = 200;
  private static final double TIME = 20;

  private static double chance(int up) {
    return CombinatoricsUtils.binomialCoefficientDouble(CROWD, up) / Math.pow(2, CROWD);
  }

  /** The crowd is a static field on the hub, with a binomial spread. So ⟨S^z⟩ is a Rabi mean. */
  private static double spinZ(double swap, double detuning, double noise) {
    double flipped = 0;
    for (int up = 0; up <= CROWD; up++) {
      double rabi = Math.hypot(swap, detuning + noise * (up - CROWD / 2.0));
      flipped += chance(up) * Math.pow(swap / rabi * Math.sin(rabi * TIME / 2), 2);
    }
    return 0.5 - flipped;
  }

  private static void assertDistrusted(
      double swap, double zz, double detuning, double noise, String... methods) {
    Spin hidden = leaf("hidden", State.DOWN).coupling(swap, swap, zz);
    Spin crowd =
        leaf("crowd", State.MIXED).count(CROWD).coupling("0", "0", noise + " + 1e-30*index");

    List<Reading> rows =
        observe(
                star(hub(State.UP).field(0, 0, detuning), hidden, crowd).at(TIME),
                Options.defaults(),
                methods)
            .rows();

    for (Reading row : rows) {
      double error = Math.abs(row.spin().getZ() - spinZ(swap, detuning, noise));
      assertThat(error).as("%s", row).isGreaterThan(0.015);
      assertThat(row.status()).as("%s", row).isEqualTo(Status.UNCONTROLLED);
    }
  }

  @Test
  void aLeafThatTheHubShiftsIntoResonanceIsFound() {
    assertDistrusted(0.02, 2, 0, 0.002, "l0", "g1", "g2");
  }

  @Test
  void gaussianFindsItAmongLeavesThatMakeMoreNoise() {
    assertDistrusted(0.02, 2, 0, 0.02, "gaussian");
  }

  @Test
  void itsSwapCountsInTheAmplitudeThoughItIsRare() {
    // The swap reverses the crowd's turn, and so escapes the decay that g2 describes.
    double swap = 0.01;
    double noise = 0.016;
    double time = 50;
    Spin hidden = leaf("hidden", State.DOWN).coupling(swap, swap, 2);
    Spin crowd = leaf("crowd", State.named("+x")).count(CROWD).coupling(0, 0, noise);
    Complex sum = Complex.ZERO;
    for (int up = 0; up <= CROWD; up++) {
      double field = noise * (up - CROWD / 2.0);
      double rabi = Math.hypot(swap, field);
      Complex stays =
          new Complex(Math.cos(rabi * time / 2), -field / rabi * Math.sin(rabi * time / 2));
      sum = sum.add(stays.multiply(chance(up)));
    }

    Row row = Stars.last(Stars.solve(star(hub(State.UP), hidden, crowd).at(time)), "g2");

    assertThat(Math.abs(row.logAbs() - Math.log(sum.abs()))).isBetween(0.3, row.errorEstimate());
  }

  @Test
  void aLeafThatTheCrowdsNoiseBringsIntoResonanceCounts() {
    assertDistrusted(0.06, 0, 1, 0.14, "l0", "g1");
  }
}
