package org.quantumstar.core.hierarchy;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.quantumstar.core.hierarchy.Stars.hub;
import static org.quantumstar.core.hierarchy.Stars.leaf;
import static org.quantumstar.core.hierarchy.Stars.observe;
import static org.quantumstar.core.hierarchy.Stars.star;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

/** The levels of the hierarchy on the closed contour. */
class StarObserverTest {
  private static final String[] LEVELS = {"l0", "g1", "g2"};
  private static final String[] ALL = {"l0", "g1", "g2", "gaussian"};
  private static final Options PLAIN = Options.defaults();
  private static final Options CORRELATED = PLAIN.withCorrelators(List.of(Correlator.values()));
  private static final State PLUS_X = State.named("+x");

  private static void assertSame(List<Reading> actual, List<Reading> expected, double tolerance) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int k = 0; k < actual.size(); k++) {
      assertThat(actual.get(k).distanceTo(expected.get(k)))
          .as("%s", actual.get(k))
          .isLessThanOrEqualTo(tolerance);
    }
  }

  /**
   * Leaves that count as distinct unless {@code each} is 0, and whose drive may change at t = 1.
   */
  private static ModelBuilder driven(int leaves, String each, double later) {
    String change = later + "*step(t - 1)";
    return star(
        hub(State.angles(1, 2).polarized(0.9)).field("0.3*cos(2*t)", change, "4"),
        leaf("a", State.angles(0.7, 1.2).polarized(0.6))
            .count(leaves)
            .field("0.1 + " + each, "0.2*sin(t)", change)
            .coupling("1/" + leaves, "(0.6 + " + change + ")/" + leaves, "1.2/" + leaves));
  }

  @ParameterizedTest
  @CsvSource({"warm-bath, 8, 2", "driven-groups, 16, 4"})
  void errorsFallByOnePowerOfDPerLevel(String name, int smallest, int factor) throws IOException {
    List<String[]> exact = Stars.expected(name, "exact", 2);
    double[][] errors = new double[exact.size()][3];
    for (int k = 0, d = smallest; k < errors.length; k++, d *= factor) {
      Vector3D truth =
          new Vector3D(
              Arrays.stream(exact.get(k), 7, 10).mapToDouble(Double::parseDouble).toArray());
      List<Reading> rows =
          observe(Stars.reference(name).set("d", d).at(2), PLAIN.withTolerance(1e-10), LEVELS)
              .rows();
      for (int level = 0; level < 3; level++) {
        errors[k][level] = rows.get(level).spin().distance(truth);
        assertThat(rows.get(level).errorEstimate() / errors[k][level])
            .isBetween(0.99, level == 2 ? 10.0 : 2.0);
      }
    }

    Stars.assertPowers(errors, factor);
  }

  @Test
  void theLevelsArePolynomialsThatFailAtTheDephasingTime() {
    Spin bath = leaf("a", State.MIXED).count(1_000_000).coupling(0.002);

    Observation seen = observe(star(hub(State.UP), bath).at(0.2, 3), PLAIN, LEVELS);

    for (Reading row : seen.rows()) {
      double square = row.time() * row.time();
      double[] terms = {0.5, -square / 2, 5 * square * square / 24};
      int order = Diagnosis.LEVELS.indexOf(row.method());
      assertThat(row.spin().getZ())
          .isCloseTo(Arrays.stream(terms, 0, order + 1).sum(), within(1e-8));
      assertThat(row.status() == Status.OK).as("%s", row).isEqualTo(order > 0 && row.time() < 1);
    }
  }

  @Test
  void aConservedSpinIsTrustedPastTheDephasingTime() {
    Spin bath = leaf("a", State.MIXED).count(100).coupling(0, 0, 1);
    ModelBuilder model = star(hub(State.UP), bath).at(2);

    assertThat(observe(model, PLAIN, LEVELS).rows())
        .extracting(Reading::status)
        .containsOnly(Status.OK);
    assertThat(observe(model, CORRELATED, LEVELS).rows())
        .extracting(Reading::status)
        .containsOnly(Status.UNCONTROLLED);
  }

  @Test
  void distinctLeavesGiveWhatIdenticalOnesDoOnAnyNumberOfThreads() {
    List<Reading> identical = observe(driven(600, "0", 0).at(0.7, 2), CORRELATED, LEVELS).rows();
    ModelBuilder distinct = driven(600, "1e-30*index", 0).at(0.7, 2);
    List<Reading> one = observe(distinct, CORRELATED.withThreads(1), LEVELS).rows();

    assertSame(one, identical, 1e-9);
    assertSame(observe(distinct, CORRELATED.withThreads(7), LEVELS).rows(), one, 1e-12);
    Reading alone = observe(distinct, CORRELATED, "g1").rows().get(1);
    assertThat(alone.errorEstimate() / one.get(4).errorEstimate()).isBetween(1.0, 3.0);
  }

  @Test
  void nothingDependsOnLaterDrives() {
    // The paths of gaussian depend on the window. At this ε it takes enough of them for 1e-5.
    Options options = PLAIN.withEpsilon(1e-3);
    Observation calm = observe(driven(50, "0", 0).at(0.4, 1, 2), options, ALL);
    Observation shaken = observe(driven(50, "0", 3).at(0.4, 1, 2), options, ALL);

    for (String name : ALL) {
      double tolerance = name.equals("gaussian") ? 1e-5 : 1e-9;
      assertSame(shaken.rows(name).subList(0, 2), calm.rows(name).subList(0, 2), tolerance);
      assertThat(shaken.rows(name).get(2).distanceTo(calm.rows(name).get(2))).isGreaterThan(0.05);
    }
  }

  @Test
  void aHahnEchoUndoesAStaticBath() {
    Spin hub = hub(State.angles(1, 0.4)).field(0, 0, 2).kick(Kick.at(1, 1, 0, 0, PI));
    Spin bath =
        leaf("a", State.angles("index", "2*index").polarized(0.5))
            .count(200)
            .field("0", "0", "index/100")
            .coupling("0", "0", "0.2*cos(index/3)");
    Vector3D flipped =
        new Vector3D(Math.sin(1) * Math.cos(0.4), -Math.sin(1) * Math.sin(0.4), -Math.cos(1));

    Observation seen = observe(star(hub, bath).at(0.99, 2), PLAIN.withEpsilon(0.1), ALL);

    assertThat(seen.rows("gaussian").get(0).purity()).isLessThan(0.85);
    for (String name : ALL) {
      assertThat(seen.rows(name).get(1).spin().distance(flipped.scalarMultiply(0.5)))
          .as(name)
          .isLessThan(1e-6);
    }
  }

  @Test
  void aMixedHubHasTheRealSpinThatItsCorrelatorsImply() {
    // For ρ = 1/2 + p S^x in an unpolarised bath, ⟨S^a(t)⟩ = 2p Re⟨S^a(t) S^x(0)⟩.
    Spin bath = leaf("a", State.MIXED).count(30).field("sin(t)", "0", "1").coupling(0.1, 0.05, 0.2);
    Spin hub = hub(PLUS_X.polarized(0.3)).field(0.2, 0.5, 0);

    for (Reading row : observe(star(hub, bath).at(0, 1), CORRELATED, LEVELS).rows()) {
      Map<Correlator, Complex> c = row.correlators();
      double[] implied =
          Stream.of(Correlator.XX, Correlator.YX, Correlator.ZX)
              .map(c::get)
              .mapToDouble(value -> 0.6 * value.getReal())
              .toArray();
      assertThat(row.spin().distance(new Vector3D(implied))).isLessThan(1e-12);
    }
  }

  @Test
  void oneResonantLeafAmongEqualCouplingsIsFound() {
    // Leaf 7 swaps with the hub, so ⟨S^z⟩ = −cos(T/50)/2, and G1 errs by 0.02.
    Spin leaves =
        leaf("a", State.UP)
            .count(300)
            .field("0", "0", "(1 - 2*mod(index, 2))*(1 + index/300)*min(1, abs(index - 7))")
            .coupling(0.02, 0.02, 0);

    Reading row = observe(star(hub(State.DOWN), leaves).at(50), PLAIN, "g1").rows().get(0);

    assertThat(row.spin().getZ()).isCloseTo(-0.25, within(0.06));
    assertThat(row.status()).isEqualTo(Status.UNCONTROLLED);
  }

  @Test
  void aShortPulseFlipsALoneSpinAndRowsKeepTheirOrder() {
    Spin spin = hub(State.UP).field("pi/0.001*pulse(t, 50, 50.001)", "0", "0");

    List<Reading> rows = observe(star(spin).at(100, 0, 20, 20), PLAIN, ALL).rows();

    assertThat(rows).hasSize(16).extracting(Reading::status).containsOnly(Status.OK);
    for (int k = 0; k < rows.size(); k++) {
      assertThat(rows.get(k).spin().getZ()).isCloseTo(k < 4 ? -0.5 : 0.5, within(1e-8));
    }
  }

  @Test
  void aWindowOfNoLengthStillHasItsKicks() {
    Spin bath = leaf("a", State.MIXED).coupling(1);
    Spin kicked = hub(State.UP).kick(Kick.at(0, 0, 1, 0, PI / 2));

    assertThat(observe(star(hub(State.UP), bath).at(0), PLAIN, ALL).rows())
        .allSatisfy(row -> assertThat(row.spin().getZ()).isEqualTo(0.5));
    assertThat(observe(star(kicked, bath).at(0), PLAIN, ALL).rows())
        .allSatisfy(row -> assertThat(row.spin().getX()).isCloseTo(0.5, within(1e-9)));
  }

  @Test
  void treesAndOtherNamesAreRefused() {
    assertThatThrownBy(() -> observe(Stars.reference("small-tree"), PLAIN, "gaussian"))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("not a star");
    assertThatThrownBy(() -> observe(Stars.reference("warm-bath"), PLAIN, "g3"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("'g3'");
  }
}
