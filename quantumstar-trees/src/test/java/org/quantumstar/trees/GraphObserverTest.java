package org.quantumstar.trees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.special.BesselJ;
import org.apache.commons.math3.special.Beta;
import org.quantumstar.core.dense.DenseEvolution;
import org.quantumstar.core.dense.DenseSystem;
import org.quantumstar.core.dense.Moments;
import org.quantumstar.core.method.Budget;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Bonds;
import org.quantumstar.core.model.Formula;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

class GraphObserverTest {
  private static final List<String> LEVELS = List.of("l0", "g1");
  private static final Options PLAIN = Options.defaults().withThreads(1);

  private static List<Observation> everySpin(Model model, Options options) {
    return new GraphObserver().observe(LEVELS, model, options, model.system().sites().toList());
  }

  /** Returns every spin's row of g1 at the last time. */
  private static List<Reading> lastOfEach(Model model, Options options) {
    return everySpin(model, options).stream()
        .map(seen -> seen.rows().get(seen.rows().size() - 1))
        .toList();
  }

  /**
   * Returns the errors of l0 and g1 at a reference model's last time, which their estimates must
   * cover.
   */
  private static double[] errors(String name, String parameter, double value, Vector3D exact) {
    List<Reading> rows =
        new GraphObserver()
            .observe(LEVELS, Trees.reference(name).set(parameter, value).build(), PLAIN)
            .rows()
            .subList(2, 4);
    rows.forEach(row -> assertThat(row.errorEstimate()).isGreaterThan(row.spin().distance(exact)));
    assertThat(rows.get(1).status()).isEqualTo(Status.OK);
    return rows.stream().mapToDouble(row -> row.spin().distance(exact)).toArray();
  }

  @Example
  void theTorusHasTheErrorsOfTheTheory() {
    double[] strong =
        errors("torus", "g", 1, new Vector3D(0.3580749349, -0.2633839568, 0.2057334117));
    double[] weak =
        errors("torus", "g", 0.5, new Vector3D(0.3917929112, -0.1576924511, 0.2636875517));
    assertThat(strong[0]).isCloseTo(1.1e-2, withinPercentage(5));
    assertThat(strong[1]).isCloseTo(6.0e-4, withinPercentage(5));
    assertThat(weak[0]).isCloseTo(2.2e-3, withinPercentage(5));
    assertThat(weak[1]).isCloseTo(7.9e-5, withinPercentage(5));
  }

  @Example
  void allToAllErrsAsTheInverseSquareOfItsSize() {
    double[] few =
        errors("all-to-all", "n", 16, new Vector3D(0.4507613923, -0.1505218187, 0.0794070099));
    double[] many =
        errors("all-to-all", "n", 64, new Vector3D(0.4670142030, -0.1547022216, 0.0538659533));
    assertThat(few[0]).isCloseTo(2.3e-2, withinPercentage(5));
    assertThat(few[1]).isCloseTo(2.3e-3, withinPercentage(5));
    assertThat(many[0]).isCloseTo(6.7e-3, withinPercentage(5));
    assertThat(many[1]).isCloseTo(2.0e-4, withinPercentage(5));
  }

  /**
   * Returns spins along x with the Ising coupling 4/n between all, which have ⟨S_x⟩ =
   * cosⁿ⁻¹(2t/n)/2.
   */
  private static Reading twisted(int n) {
    Model model =
        Model.builder()
            .spin(Spin.named("s").count(n).state(State.named("+x")))
            .bonds(Bonds.among("s").coupling(0, 0, 4.0 / n))
            .at(0.5)
            .build();
    return new GraphObserver().observe(List.of("g1"), model, PLAIN).rows().get(0);
  }

  @Example
  void twistingErrsAsTheInverseSquareOfItsSize() {
    double[] errors =
        IntStream.of(32, 64)
            .mapToDouble(
                n -> Math.abs(twisted(n).spin().getX() - Math.pow(Math.cos(1.0 / n), n - 1) / 2))
            .toArray();
    // The first term that is left out has the factor (n − 1)(n − 2)/n⁴.
    assertThat(errors[0] / errors[1]).isCloseTo(16.0 * 31 * 30 / (63 * 62), withinPercentage(1));
  }

  /**
   * Returns a ring with a chord, of driven and kicked spins, of which some are mixed. They are
   * listed in a given order.
   */
  private static ModelBuilder ring(long seed, double strength, List<Integer> order) {
    ModelBuilder model = Model.builder().at(1);
    for (int k : order) {
      Spin spin =
          Trees.polarized(
              seed + 977L * k, Trees.spin(seed, "s" + k), new double[] {1, 0.6, 1, 0}[k % 4]);
      model.spin(k % 2 == 0 ? spin.kick(Kick.at(0.4, 1, k, 0, 2)) : spin);
    }
    Random random = new Random(seed);
    for (int k = 0; k <= order.size(); k++) {
      int first = k % order.size();
      int second = k < order.size() ? (k + 1) % order.size() : 2;
      model.bonds(
          Bonds.between("s" + first, "s" + second)
              .coupling(
                  random
                      .doubles(9, -strength, strength)
                      .mapToObj(x -> x + "*(1 + sin(2*t)/3)")
                      .toArray(String[]::new)));
    }
    return model;
  }

  private static List<Integer> upTo(int spins) {
    return IntStream.range(0, spins).boxed().toList();
  }

  private static Map<String, Reading> byName(Model model, Options options) {
    List<Site> sites = model.system().sites().toList();
    List<Reading> rows = lastOfEach(model, options);
    return IntStream.range(0, sites.size())
        .boxed()
        .collect(Collectors.toMap(k -> sites.get(k).name(), rows::get, (first, copy) -> first));
  }

  private static void assertSame(Reading found, Reading expected) {
    assertThat(found.distanceTo(expected)).isLessThan(1e-12);
    assertThat(found.errorEstimate()).isCloseTo(expected.errorEstimate(), withinPercentage(1e-3));
  }

  @Property(tries = 4, seed = "1")
  void relabellingChangesNothing(@ForAll int seed) {
    List<Integer> shuffled = new ArrayList<>(upTo(7));
    Collections.shuffle(shuffled, new Random(seed));
    Options options = PLAIN.with("range", "1");
    Map<String, Reading> expected = byName(ring(seed, 0.4, upTo(7)).build(), options);
    byName(ring(seed, 0.4, shuffled).build(), options)
        .forEach((name, row) -> assertSame(row, expected.get(name)));
  }

  @Property(tries = 3, seed = "2")
  void aDisconnectedPartChangesNothing(@ForAll int seed) {
    Map<String, Reading> both =
        byName(
            ring(seed, 0.4, upTo(5))
                .spin(Trees.spin(seed, "far").count(3))
                .bonds(Bonds.among("far").coupling(3, 1, 2))
                .spin(Trees.spin(seed, "alone"))
                .build(),
            PLAIN);
    byName(ring(seed, 0.4, upTo(5)).build(), PLAIN)
        .forEach((name, row) -> assertSame(both.get(name), row));
    assertThat(both.get("alone").errorEstimate()).isLessThan(1e-7);
  }

  @Property(tries = 3, seed = "3")
  void theRangeAtTheDiameterIsAll(@ForAll int seed) {
    Model model = ring(seed, 0.4, upTo(7)).build();
    Map<String, Reading> all = byName(model, PLAIN.with("range", "all"));
    byName(model, PLAIN.with("range", "3"))
        .forEach(
            (name, row) -> {
              assertSame(row, all.get(name));
              assertThat(row.details()).containsEntry("range", "all");
            });
    byName(model, PLAIN.with("range", "2"))
        .forEach(
            (name, row) -> {
              assertThat(row.distanceTo(all.get(name)))
                  .isPositive()
                  .isLessThan(row.errorEstimate() - all.get(name).errorEstimate() + 1e-5);
              assertThat(row.details()).containsEntry("range", 2);
            });
  }

  private static DenseEvolution exact(Model model) {
    return DenseSystem.of(model.system().sites().toList(), model.system().segments(model.end()))
        .evolve(new double[] {1}, 1e-11);
  }

  /** Returns the errors of l0 and g1 at each spin, which their estimates must cover. */
  private static double[][] errors(Model model) {
    DenseEvolution exact = exact(model);
    int last = model.system().segments(model.end()).size() - 1;
    List<Observation> seen = everySpin(model, PLAIN.withTolerance(1e-11));
    double[][] errors = new double[seen.size()][2];
    for (int spin = 0; spin < errors.length; spin++) {
      Moments moments = exact.moments(spin);
      Vector3D truth =
          new Vector3D(
              IntStream.range(0, 3)
                  .mapToDouble(axis -> moments.mean(last, 0, axis).getReal())
                  .toArray());
      for (int level = 0; level < 2; level++) {
        Reading row = seen.get(spin).rows().get(level);
        errors[spin][level] = row.spin().distance(truth);
        assertThat(row.errorEstimate()).isGreaterThan(errors[spin][level]);
      }
    }
    return errors;
  }

  @Property(tries = 3, seed = "4")
  void everySpinHasTheRightOrderAtWeakCoupling(@ForAll int seed) {
    double[][] stronger = errors(ring(seed, 0.02, upTo(4)).build());
    double[][] weaker = errors(ring(seed, 0.01, upTo(4)).build());
    for (int spin = 0; spin < weaker.length; spin++) {
      assertThat(stronger[spin][0] / weaker[spin][0]).isCloseTo(4, withinPercentage(10));
      assertThat(stronger[spin][1] / weaker[spin][1]).isCloseTo(8, withinPercentage(10));
    }
  }

  @Property(tries = 3, seed = "5")
  void estimatesHoldAtStrongerCoupling(@ForAll int seed) {
    double[][] covered = errors(ring(seed, 0.7, upTo(4)).build());
    assertThat(Arrays.stream(covered).map(spin -> spin[1])).anyMatch(error -> error > 1e-3);
  }

  /**
   * On an XY ring of mixed spins, one spin's polarisation spreads as J_r(Kt)²/2. No low order sees
   * it arrive.
   */
  @Example
  void polarisationThatArrivesFromAfarIsInTheEstimate() {
    Model model =
        Model.builder()
            .spin(
                Spin.named("s")
                    .count(60)
                    .state(State.UP.polarized(Formula.of("1 - min(1, index)"))))
            .bonds(Bonds.among("s").grid(true, 60).coupling(1, 1, 0))
            .at(8)
            .build();
    List<Reading> rows = lastOfEach(model, PLAIN.withTolerance(1e-5));
    for (int distance = 0; distance <= 14; distance++) {
      double exact = Math.pow(BesselJ.value(distance, 8), 2) / 2;
      assertThat(rows.get(distance).errorEstimate())
          .isGreaterThan(Math.abs(rows.get(distance).spin().getZ() - exact));
    }
    assertThat(rows.get(30).status()).isEqualTo(Status.OK);
  }

  private static Model unstable(double time) {
    return Model.builder()
        .spin(Spin.named("s").count(4).state(State.UP))
        .bonds(Bonds.among("s").coupling(1, -1, 0))
        .at(0.05, time)
        .build();
  }

  @Example
  void anUnstableFixedPointIsUncontrolledAndNeverOverflows() {
    List<Reading> rows = new GraphObserver().observe(LEVELS, unstable(400), PLAIN).rows();
    assertThat(rows)
        .extracting(Reading::status)
        .containsExactly(Status.OK, Status.OK, Status.UNCONTROLLED, Status.UNCONTROLLED);
    assertThat(rows.get(2).spin().getZ()).isEqualTo(0.5);
  }

  private static Model lattice(int side, double g) {
    return Model.builder()
        .spin(
            Spin.named("s")
                .count((long) side * side)
                .state(State.angles("sin(index)", "index"))
                .field(0.3, 0, 0.1))
        .bonds(Bonds.among("s").grid(true, side, side).coupling(g, -g, 0))
        .at(1)
        .build();
  }

  @Example
  void theDefaultRangeGrowsToMeetEpsilonWithinTheBudget() {
    Model model = lattice(7, 0.1);
    assertThat(lastOfEach(model, PLAIN.withEpsilon(0.1)).get(0).details())
        .containsEntry("range", 1);
    List<Reading> all = lastOfEach(model, PLAIN.with("range", "all").withTolerance(1e-6));
    Options tight =
        PLAIN.withEpsilon(
            1.1 * all.stream().mapToDouble(Reading::errorEstimate).max().orElseThrow());
    assertThat(lastOfEach(model, tight))
        .allMatch(row -> row.status() == Status.OK && row.details().get("range").equals(2));
    List<Reading> cheap = lastOfEach(model, tight.withBudget(Budget.of(1)));
    assertThat(cheap).anyMatch(row -> row.status() != Status.OK);
    for (int spin = 0; spin < all.size(); spin++) {
      assertThat(cheap.get(spin).distanceTo(all.get(spin)))
          .isLessThan(cheap.get(spin).errorEstimate() - all.get(spin).errorEstimate());
    }
  }

  @Example
  void threadsChangeNothing() {
    Model model = lattice(20, 0.2);
    Options options = PLAIN.with("range", "2").withTolerance(1e-3);
    assertThat(lastOfEach(model, options.withThreads(3)).toString())
        .isEqualTo(lastOfEach(model, options).toString());
  }

  @Example
  void whatItCannotDoIsRefused() {
    Model star =
        Model.builder()
            .spin(Trees.spin(1, "hub"))
            .spin(Trees.child(1, "leaf", "hub", 1))
            .at(1)
            .build();
    assertThatThrownBy(() -> everySpin(star, PLAIN))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("loops");
    Model higher = ring(1, 1, upTo(4)).spin(Trees.child(1, "large", "s0", 1).spin(1)).build();
    assertThat(new GraphObserver().support("g1", higher, PLAIN).reason())
        .contains("'large' has the spin 1");
    assertThat(
            new GraphObserver().support("g1", lattice(130, 1), PLAIN.with("range", "all")).reason())
        .contains("the covariance of 16900 spins with --range all");
    assertThatThrownBy(
            () -> everySpin(lattice(11, 1), PLAIN.withCorrelators(List.of(Correlator.XX))))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("at most 100 spins");
  }

  private static Model triangleIn(String field) {
    return Model.builder()
        .spin(Spin.named("s").count(3).state(State.UP).field(field, "0", "0"))
        .bonds(Bonds.among("s").coupling(0.1))
        .at(3)
        .build();
  }

  /** Isotropic couplings leave parallel spins alone, so they turn by the area of the pulse. */
  @Example
  void aShortPulseIsNotSteppedOver() {
    for (double centre = 0.3; centre < 2.9; centre += 0.23) {
      Reading row =
          lastOfEach(triangleIn("10*cos(t/2 - %s)^4000".formatted(centre / 2)), PLAIN).get(0);
      double area = 20 * Math.exp(Beta.logBeta(2000.5, 0.5));
      assertThat(row.spin().getZ()).isCloseTo(Math.cos(area) / 2, within(1e-7));
    }
  }

  @Example
  void aWindowThatNeedsTooManyStepsIsRefused() {
    for (String field : List.of("1e9", "1/(t - 0.51)")) {
      assertThatThrownBy(() -> everySpin(triangleIn(field), PLAIN))
          .isInstanceOf(ModelException.class);
    }
  }

  /**
   * An electron, coupled to nuclei by its S_z alone, and a triangle of them with flip-flops. All
   * are kicked.
   */
  private static Model inHighField(double electron, double nuclei, double across) {
    return Model.builder()
        .spin(
            Spin.named("e")
                .state(State.angles(1, 0.2))
                .field(0, 0, electron)
                .kick(Kick.at(0.4, 1, 2, 1, 2)))
        .spin(
            Spin.named("n")
                .parent("e")
                .count(3)
                .state(State.angles("1 + index", "index"))
                .field("0", "0", nuclei + " + index/3")
                .kick(Kick.at(0.4, 1, 2, 1, 2))
                .coupling(0, 0, 0, 0, 0, 0, across, 0, 0.05))
        .bonds(Bonds.among("n").coupling(0.04, 0.01, 0, -0.01, 0.04, 0, 0, 0, -0.08))
        .at(1)
        .build();
  }

  @Example
  void rotatingFramesAgreeWithTheStateVector() {
    for (double across : new double[] {0, 0.05}) {
      assertThat(Arrays.stream(errors(inHighField(11, 5, across))).map(spin -> spin[1]))
          .allMatch(error -> error < 1e-5);
    }
  }

  /**
   * Ising couplings K shrink a spin along x by cos(Kt/2) for each neighbour along x, while it
   * precesses.
   */
  @Example
  void aSplittingThatCommutesWithTheBondsTakesNoSteps() {
    Model model =
        Model.builder()
            .spin(
                Spin.named("s")
                    .count(3)
                    .state(State.angles(Math.PI / 2, 0))
                    .field("0", "0", "1e7*(1 + index)"))
            .bonds(Bonds.among("s").coupling(0, 0, 0.1))
            .at(1)
            .build();
    Reading row = lastOfEach(model, PLAIN).get(1);
    Vector3D exact = new Vector3D(2e7, 0).scalarMultiply(Math.pow(Math.cos(0.05), 2) / 2);
    assertThat(row.spin().distance(exact)).isLessThan(row.errorEstimate());
    assertThat(row.errorEstimate()).isLessThan(1e-4);
  }

  @Example
  void oneFastSpinAmongManyIsRefusedBeforeTheFirstStep() {
    Model model =
        Model.builder()
            .spin(
                Spin.named("s").count(30).state(State.UP).field("3e5*max(0, index - 28)", "0", "0"))
            .bonds(Bonds.among("s").grid(true, 30).coupling(0.1))
            .at(1)
            .build();
    Options watched =
        PLAIN.withProgress(
            (stage, done, total) -> {
              throw new AssertionError("it began to step");
            });
    assertThatThrownBy(() -> everySpin(model, watched))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("shorten the window");
  }

  @Example
  void aSpinThatIsAskedForTwiceIsReadTwice() {
    Model model = triangleIn("1");
    Site spin = model.system().root();
    assertThat(new GraphObserver().observe(List.of("g1"), model, PLAIN, List.of(spin, spin)))
        .hasSize(2)
        .allSatisfy(
            seen ->
                assertThat(seen.rows().get(0).spin().getZ())
                    .isCloseTo(Math.cos(3) / 2, within(1e-7)));
  }
}
