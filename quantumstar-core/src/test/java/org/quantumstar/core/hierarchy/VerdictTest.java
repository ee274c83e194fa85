package org.quantumstar.core.hierarchy;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.quantumstar.core.hierarchy.Stars.hub;
import static org.quantumstar.core.hierarchy.Stars.last;
import static org.quantumstar.core.hierarchy.Stars.leaf;
import static org.quantumstar.core.hierarchy.Stars.solve;
import static org.quantumstar.core.hierarchy.Stars.star;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

/** Models that are made to earn a false ok from a careless estimate. */
class VerdictTest {
  private static final State PLUS_X = State.named("+x");

  @Test
  void aG2ThatVanishesBySymmetryEarnsNoTrust() {
    // A = cos(JT/4). G1 is −x²/2, and G2 is zero at all times.
    double x = 1.2;

    Row row = last(solve(star(hub(PLUS_X), leaf("a", PLUS_X).coupling(0, 0, 4)).at(x)), "g2");

    assertThat(row.increment().orElseThrow().abs()).isLessThan(1e-12);
    assertThat(row.status()).isEqualTo(Status.UNCONTROLLED);
    assertThat(row.errorEstimate()).isGreaterThan(Math.abs(Math.log(Math.cos(x)) + x * x / 2) / 3);
  }

  @Test
  void aResonanceThatTheSeriesCannotSeeEarnsNoTrust() {
    // The hub's own field on the leaf cancels the detuning of 50, so the two swap freely and
    // |A| = |cos(T/2)|, although G1 and G2 are both below ε.
    Spin resonant = leaf("a", State.UP).coupling(1, 1, 100);
    Spin hub = hub(State.DOWN);

    Result result = solve(star(hub, resonant).at(2.6));

    assertThat(last(result, "g1").increment().orElseThrow().abs()).isLessThan(0.05);
    assertThat(last(result, "g2").increment().orElseThrow().abs()).isLessThan(0.05);
    assertThat(last(result, "g2").logAbs() - Math.log(Math.cos(1.3))).isGreaterThan(1);
    assertThat(result.rows()).extracting(Row::status).containsOnly(Status.UNCONTROLLED);
  }

  @Test
  void aCubicTermThatVanishesBySymmetryEarnsNoTrust() {
    // A is the mean over the hub's two levels of the leaf's amplitude in the field (0.3, 0, ±1).
    Spin leaves = leaf("a", State.UP).field(0.3, 0, 0).coupling(0, 0, 2);
    double exact = Math.cos(Math.hypot(0.3, 1) / 2);

    Row row = last(solve(star(hub(PLUS_X), leaves).at(1)), "g2");

    assertThat(row.errorEstimate() / Math.abs(row.logAbs() - Math.log(exact))).isBetween(0.5, 10.0);
  }

  @Test
  void aRareEchoThatOutlivesTheDecayEarnsNoTrust() {
    // Without the feeble field, A = cos(T/400)^10000 = exp(−12.5). The paths that flip the hub
    // twice, and so refocus the bath, are 1e-4 of the whole and do not decay.
    Spin leaves = leaf("a", PLUS_X).count(10_000).coupling(0, 0, 0.01);

    Result feeble = solve(star(hub(State.UP).field(0.001, 0, 0), leaves).at(7, 20));
    Result none = solve(star(hub(State.UP), leaves).at(7, 20));

    assertThat(feeble.rows("g2"))
        .extracting(Row::status)
        .containsExactly(Status.OK, Status.UNCONTROLLED);
    assertThat(none.rows("g2")).extracting(Row::status).containsOnly(Status.OK);
    assertThat(none.warnings()).isEmpty();
  }

  @Test
  void oneResonantLeafAmongEqualCouplingsIsFound() {
    // Leaf 7 swaps with the hub, so |A| is near |cos(T/100)| = 0.07, and G1 gives exp(−1.1).
    Spin leaves =
        leaf("a", State.UP)
            .count(300)
            .field("0", "0", "(1 - 2*mod(index, 2))*(1 + index/300)*min(1, abs(index - 7))")
            .coupling(0.02, 0.02, 0);
    Model model = star(hub(State.DOWN), leaves).at(150).build();

    for (String level : Diagnosis.LEVELS) {
      Row row =
          new StarHierarchy()
              .solve(List.of(level), model, Options.defaults().withTolerance(1e-3))
              .rows()
              .get(0);
      assertThat(row.status()).as("%s", row).isEqualTo(Status.UNCONTROLLED);
    }
  }

  @Test
  void aToleranceThatRoundingCannotMeetGivesAWarning() {
    Result result =
        solve(Stars.reference("aligned").set("d", 1e9), Options.defaults().withTolerance(1e-9));

    assertThat(result.warnings()).singleElement().asString().contains("tolerance");
  }

  @Test
  void aPhasePastAZeroComesWithAWarning() {
    assertThat(solve(Stars.reference("hub-zero")).warnings())
        .singleElement()
        .asString()
        .contains("3.346", "whole turns");
    assertThat(solve(Stars.reference("driven-eight")).warnings()).isEmpty();
  }

  @Test
  void aCorrectionThatPassesThroughZeroEarnsNoTrust() {
    // The coupling changes sign, so on average it is nothing; but it is strong, and does not
    // commute.
    Spin leaves = leaf("a", PLUS_X).coupling("0", "0", "16*cos(t)");

    Result result = solve(star(hub(PLUS_X), leaves).at(PI));

    assertThat(last(result, "g1").increment().orElseThrow().abs()).isLessThan(1e-9);
    assertThat(result.rows()).extracting(Row::status).containsOnly(Status.UNCONTROLLED);
  }

  @Test
  void aCoarseEstimateFindsOneStrongLeafAmongMany() {
    Spin leaves =
        leaf("a", State.angles("1 + index/5000", "index"))
            .count(5000)
            .coupling("1/5000 + 1.5*pulse(index, 3333, 3334)");
    Model model = star(hub(State.angles(0.9, 0.3)), leaves).at(2).build();
    StarHierarchy hierarchy = new StarHierarchy();

    for (String level : List.of("l0", "g1")) {
      Row alone = hierarchy.solve(List.of(level), model, Options.defaults()).rows().get(0);
      Row full = last(solve(model.toBuilder()), level);

      assertThat(full.errorEstimate()).isGreaterThan(0.02);
      assertThat(alone.errorEstimate() / full.errorEstimate()).isCloseTo(1, within(0.3));
    }
  }

  @Test
  void aCoarseEstimateIsNotBelowTheFullOne() {
    Model model = Stars.reference("driven-ensemble").set("d", 1000).at(0.5, 1, 2, 3).build();
    Result full = solve(model.toBuilder());

    for (String level : List.of("l0", "g1")) {
      List<Row> alone = new StarHierarchy().solve(List.of(level), model, Options.defaults()).rows();
      for (int k = 0; k < alone.size(); k++) {
        assertThat(alone.get(k).errorEstimate() / full.rows(level).get(k).errorEstimate())
            .isBetween(0.8, 5.0);
      }
    }
  }
}
