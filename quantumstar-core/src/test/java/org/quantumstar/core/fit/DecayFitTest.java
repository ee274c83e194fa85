package org.quantumstar.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;

/** Fits to curves whose parameters are known in closed form. */
class DecayFitTest {
  private static List<DecayFit.Sample> curve(
      double end, int count, double error, DoubleUnaryOperator coherence) {
    return IntStream.range(0, count)
        .mapToDouble(k -> end * k / (count - 1))
        .mapToObj(
            t ->
                new DecayFit.Sample(
                    t, coherence.applyAsDouble(t) / 2, 0, t == 0 ? 0 : error, error <= 0.01))
        .toList();
  }

  private static DecayFit fit(double end, int count, double error, DoubleUnaryOperator coherence) {
    return DecayFit.ofEnsemble(List.of(curve(end, count, error, coherence)));
  }

  private static double gaussian(double t) {
    return Math.exp(-t * t);
  }

  private static void assertSays(DecayFit fit, DecayFit.Verdict verdict, String words) {
    assertThat(fit.verdict()).as(fit.toString()).isEqualTo(verdict);
    assertThat(String.join("\n", fit.warnings())).contains(words);
    assertThat(Double.isNaN(fit.t2())).isEqualTo(verdict == DecayFit.Verdict.REFUSED);
  }

  @Test
  void findsTheParametersOfAnExactCurveInAnyUnitOrderAndPhase() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      double t2 = Math.pow(10, random.nextDouble(-9, 9));
      double exponent = random.nextDouble(0.5, 6);
      double end = t2 * random.nextDouble(1.1, 5);
      List<Reading> rows = new ArrayList<>();
      for (int k = 0; k <= 60; k++) {
        double time = end * k / 60;
        Vector3D spin =
            new Vector3D(Math.exp(-Math.pow(time / t2, exponent)) / 2, new Vector3D(k, 0));
        rows.add(Reading.of(time, "exact", spin, Map.of(), 0, Options.defaults()));
      }
      Collections.shuffle(rows, random);
      DecayFit fit = DecayFit.of(rows);
      assertThat(fit.verdict()).as(fit.toString()).isEqualTo(DecayFit.Verdict.OK);
      assertThat(fit.t2() / t2).isCloseTo(1, within(1e-8));
      assertThat(fit.exponent()).isCloseTo(exponent, within(1e-7));
      assertThat(fit.t2Error() / t2).isLessThan(1e-7);
    }
  }

  @Test
  void theErrorsCoverWhatTheRowsEstimatesAllowAndDoNotFallWithMoreTimes() {
    for (int count : new int[] {21, 2001}) {
      DecayFit higher = fit(2, count, 0.005, t -> gaussian(t) + (t == 0 ? 0 : 0.01));
      DecayFit flatter =
          fit(2, count, 0.005, t -> gaussian(t) + (t == 0 ? 0 : 0.01 * Math.signum(t - 1)));
      assertThat(Math.abs(higher.t2() - 1)).isBetween(higher.t2Error() / 2, higher.t2Error());
      assertThat(Math.abs(flatter.exponent() - 2))
          .isBetween(flatter.exponentError() / 2, flatter.exponentError());
    }
  }

  @Test
  void theErrorOfACurveOfAnotherShapeCoversItsOwnDecayTime() {
    DecayFit fit = fit(4, 401, 0, t -> 1 / (1 + t * t));
    assertThat(Math.abs(fit.t2() - Math.sqrt(Math.E - 1)))
        .isBetween(fit.t2Error() / 10, fit.t2Error());
  }

  @Test
  void aDoubtfulCurveIsNeverOk() {
    DecayFit.Verdict doubtful = DecayFit.Verdict.UNCONTROLLED;
    assertSays(fit(2, 41, 0.02, DecayFitTest::gaussian), doubtful, "not ok at 41 of 41");
    assertSays(fit(0.6, 41, 0, DecayFitTest::gaussian), doubtful, "extrapolated");
    assertSays(
        fit(2, 201, 0, t -> gaussian(t) * (1 - 0.3 * Math.pow(Math.sin(30 * t), 2))),
        doubtful,
        "modulated");
    assertSays(fit(9, 201, 0, t -> gaussian(t) + 0.4 * gaussian(2 * (t - 7))), doubtful, "revives");
    assertSays(fit(9, 201, 0, t -> 0.4 + 0.6 * gaussian(t)), doubtful, "differs from the formula");
    assertSays(
        DecayFit.ofEnsemble(List.of(curve(2, 41, 0, t -> 0.9 * gaussian(t)).subList(1, 41))),
        doubtful,
        "assumes 1");
    DecayFit scaled = fit(2, 41, 0, t -> 3 * gaussian(t));
    assertSays(scaled, doubtful, "starts at 3");
    assertThat(scaled.t2()).isCloseTo(1, within(1e-9));
    assertThat(scaled.valueAt(1)).isCloseTo(3 / Math.E, within(1e-9));
  }

  @Test
  void aDecayThatIsMostlyOverByTheFirstTimeIsNotOk() {
    assertSays(
        fit(20, 21, 0, t -> Math.exp(-Math.sqrt(1.1 * t))),
        DecayFit.Verdict.UNCONTROLLED,
        "a shorter window");
  }

  @Test
  void aLargeErrorIsNotOk() {
    List<List<DecayFit.Sample>> members = new ArrayList<>();
    for (double rate : new double[] {0.3, 0.5, 0.7, 1, 1.5, 2, 3, 4}) {
      members.add(curve(4, 41, 0, t -> Math.exp(-rate * t)));
    }
    assertSays(DecayFit.ofEnsemble(members), DecayFit.Verdict.UNCONTROLLED, "T2 is uncertain by");
  }

  @Test
  void aCurveThatHasNoDecayTimeIsRefused() {
    DecayFit.Verdict refused = DecayFit.Verdict.REFUSED;
    assertSays(DecayFit.of(List.of()), refused, "no rows");
    assertSays(fit(0.2, 41, 0, DecayFitTest::gaussian), refused, "hardly decays");
    assertSays(fit(2, 41, 0, t -> 0), refused, "no coherence");
    assertSays(fit(40, 41, 0, DecayFitTest::gaussian), refused, "fewer than 3 times");
    assertSays(fit(40, 401, 0, t -> Math.abs(Math.cos(t))), refused, "does not have the form");
    assertSays(
        fit(2, 41, Double.POSITIVE_INFINITY, DecayFitTest::gaussian),
        refused,
        "40 times are left out");
  }

  /**
   * Members that precess at normal frequencies ω keep their own coherence, and their mean has T₂ =
   * √2/σ.
   */
  @Test
  void anEnsemblesErrorIsTheScatterOfIndependentEnsembles() {
    Random random = new Random(2);
    SummaryStatistics found = new SummaryStatistics();
    SummaryStatistics claimed = new SummaryStatistics();
    for (int trial = 0; trial < 60; trial++) {
      DecayFit fit =
          DecayFit.ofEnsemble(
              random.doubles(250).mapToObj(unused -> precessing(random.nextGaussian())).toList());
      found.addValue(fit.t2());
      claimed.addValue(fit.t2Error());
    }
    assertThat(found.getMean()).isCloseTo(Math.sqrt(2), within(0.03));
    assertThat(claimed.getMean() / found.getStandardDeviation()).isBetween(0.8, 1.5);
  }

  private static List<DecayFit.Sample> precessing(double frequency) {
    return IntStream.rangeClosed(0, 20)
        .mapToDouble(k -> k / 8.0)
        .mapToObj(
            t ->
                new DecayFit.Sample(
                    t, Math.cos(frequency * t) / 2, Math.sin(frequency * t) / 2, 0, true))
        .toList();
  }

  @Test
  void aDivergedOrMissingMemberIsSaidAndDoesNotSwampTheMean() {
    List<List<DecayFit.Sample>> members =
        new ArrayList<>(Collections.nCopies(49, curve(2, 41, 0, DecayFitTest::gaussian)));
    members.add(curve(2, 41, 1e6, t -> Math.exp(20 * t)));
    members.add(List.of());
    DecayFit fit = DecayFit.ofEnsemble(members);
    assertSays(fit, DecayFit.Verdict.UNCONTROLLED, "in 1 of the ensemble's 50");
    assertSays(fit, DecayFit.Verdict.UNCONTROLLED, "lacks 1 of its 51");
    assertThat(Math.abs(fit.t2() - 1)).isLessThan(fit.t2Error()).isLessThan(0.03);
    assertSays(
        DecayFit.ofEnsemble(List.of(members.get(0), curve(2, 41, 0, t -> gaussian(1.1 * t)))),
        DecayFit.Verdict.UNCONTROLLED,
        "too small");
    members.add(curve(3, 41, 0, DecayFitTest::gaussian));
    assertThatThrownBy(() -> DecayFit.ofEnsemble(members)).hasMessageContaining("same times");
  }
}
