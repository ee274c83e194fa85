package org.quantumstar.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.FieldMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The view that solvers read, against trees and matrices that are written out here. */
class SpinSystemTest {
  private static final double NONE = Double.NaN;

  private static Spin root() {
    return Spin.named("r").state(State.UP);
  }

  private static Spin child(String name, String parent) {
    return Spin.named(name).parent(parent).state(State.UP).coupling(1);
  }

  private static Spin linked(double[] ids, double[] parents) {
    return child("a", "r").table(Table.of(Map.of("id", ids, "up", parents))).links("id", "up");
  }

  private static Model model(Spin... entries) {
    ModelBuilder builder = Model.builder().at(2);
    Stream.of(entries).forEach(builder::spin);
    return builder.build();
  }

  /** Returns the names and indices from the root down to a site, as in "r0 a1". */
  private static String path(Site site) {
    return site.parent().map(parent -> path(parent) + " ").orElse("") + site.name() + site.index();
  }

  static Stream<Arguments> trees() {
    double[] ids = {3, 1, 2, 4, 5};
    double[] parents = {2, NONE, 1, NONE, 1};
    return Stream.of(
        Arguments.of(model(root()), "r0"),
        Arguments.of(
            model(root(), child("a", "r").count(2), child("b", "r").count(0), child("c", "r")),
            "r0, r0 a0, r0 a1, r0 c0"),
        Arguments.of(
            model(child("b", "a").count(2), child("a", "r").count(2), root()),
            "r0, r0 a0, r0 a0 b0, r0 a0 b1, r0 a1, r0 a1 b0, r0 a1 b1"),
        Arguments.of(
            model(root(), child("a", "r").count(3), child("b", "a").count("index")),
            "r0, r0 a0, r0 a1, r0 a1 b0, r0 a2, r0 a2 b0, r0 a2 b1"),
        Arguments.of(
            model(root(), child("a", "r").count(5).where("mod(index, 2)"), child("b", "a")),
            "r0, r0 a1, r0 a1 b0, r0 a3, r0 a3 b0"),
        Arguments.of(
            model(root(), linked(ids, parents)),
            "r0, r0 a0, r0 a0 a0, r0 a0 a0 a0, r0 a0 a1, r0 a1"),
        Arguments.of(
            model(root(), linked(ids, parents).where("id - 2"), child("b", "a")),
            "r0, r0 a0, r0 a0 a1, r0 a0 a1 b0, r0 a0 b0, r0 a1, r0 a1 b0"));
  }

  @ParameterizedTest
  @MethodSource("trees")
  void everySiteComesOnceAfterItsParentWithOneBondToIt(Model model, String paths) {
    List<String> expected = List.of(paths.split(", ", -1));
    List<Site> sites = model.system().sites().toList();
    List<Bond> bonds = model.system().bonds().toList();

    assertThat(sites).map(SpinSystemTest::path).isEqualTo(expected);
    assertThat(model.spinCount()).isEqualTo(expected.size());
    assertThat(bonds).map(Bond::second).isEqualTo(sites.subList(1, sites.size()));
    for (Bond bond : bonds) {
      assertThat(bond.second().parent()).contains(bond.first());
      assertThat(sites.indexOf(bond.first())).isBetween(0, sites.indexOf(bond.second()) - 1);
    }
  }

  @ParameterizedTest
  @MethodSource("trees")
  void sitesAreEqualOnlyIfTheyAreTheSameSpinOfOneModel(Model model, String paths) {
    List<Site> sites = model.system().sites().toList();
    List<Site> again = model.system().sites().toList();
    int count = paths.split(", ", -1).length;

    for (int i = 0; i < count; i++) {
      assertThat(sites.get(i)).hasSameHashCodeAs(again.get(i));
      for (int k = 0; k < count; k++) {
        assertThat(sites.get(i).equals(again.get(k))).isEqualTo(i == k);
      }
    }
    assertThat(model.toBuilder().build().system().sites()).doesNotContainAnyElementsOf(sites);
  }

  @Test
  void aChainOfTenThousandNeedsNoCallStack() {
    int length = 10_000;
    double[] ids = IntStream.range(0, length).asDoubleStream().toArray();
    double[] parents = IntStream.range(0, length).mapToDouble(k -> k == 0 ? NONE : k - 1).toArray();
    Model model = model(root(), linked(ids, parents).coupling("id"));
    List<Site> sites = model.system().sites().toList();
    Bond last = model.system().bonds().reduce((before, bond) -> bond).orElseThrow();
    double[] coupling = new double[9];
    last.values().coupling(0, coupling);

    assertThat(model.spinCount()).isEqualTo(length + 1);
    assertThat(new HashSet<>(sites).size()).isEqualTo(length + 1);
    assertThat(last.second()).isEqualTo(sites.get(length)).isNotEqualTo(sites.get(length - 1));
    assertThat(coupling[0]).isEqualTo(length - 1);
  }

  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void identicalSpinsAreMadeOnlyAsTheyAreAskedFor() {
    long count = 1_000_000_000;
    // The second level makes 1e18 spins, so that a view that made them all would never return.
    Model model = model(root(), child("a", "r").count(count), child("b", "a").count(count));
    Siblings siblings = model.system().root().children().get(0);

    assertThat(model.system().sites().limit(4).map(SpinSystemTest::path))
        .containsExactly("r0", "r0 a0", "r0 a0 b0", "r0 a0 b1");
    assertThat(path(model.system().bonds().iterator().next().second())).isEqualTo("r0 a0");
    assertThat(siblings.distinct().map(Site::index)).containsExactly(0L);
    assertThat(siblings.multiplicity()).isEqualTo(count);
  }

  @Test
  void distinctSpinsAreMadeOnlyAsTheyAreAskedFor() {
    AtomicLong visited = new AtomicLong();
    Formula odd =
        Formula.ofValues(
            index -> {
              visited.incrementAndGet();
              return index[0] % 2;
            },
            "index");
    Spin bath = child("a", "r").count(10_000_000).coupling("1/(1 + index)").where(odd);
    SpinSystem system = model(root(), bath).system();
    Siblings siblings = system.root().children().get(0);
    Iterator<Bond> bonds = system.bonds().iterator();

    assertThat(system.sites().limit(3).map(Site::index)).containsExactly(0L, 1L, 3L);
    assertThat(List.of(bonds.next().second().index(), bonds.next().second().index()))
        .containsExactly(1L, 3L);
    assertThat(siblings.distinct().limit(2).map(Site::index)).containsExactly(1L, 3L);
    assertThat(siblings.multiplicity()).isEqualTo(1);
    // Each of the three streams had to look at the indices 0 to 3.
    assertThat(visited.get()).isEqualTo(3 * 4);
  }

  @Test
  void indicesMayBeFilteredInParallel() {
    Spin bath = child("a", "r").count(300_000).where("1 - step(mod(index, 3) - 0.5)");
    Siblings siblings = model(root(), bath).system().root().children().get(0);

    assertThat(siblings.indices().parallel().toArray())
        .isEqualTo(LongStream.range(0, 100_000).map(k -> 3 * k).toArray());
    assertThat(siblings.size()).isEqualTo(100_000);
  }

  @Test
  void aWalkVisitsIdenticalSubtreesOnce() {
    List<String> visits = new ArrayList<>();
    model(root(), child("a", "r").count(3), child("b", "a").count(5), child("c", "a").count(0))
        .system()
        .walk((siblings, size, parents) -> visits.add(parents + " × " + size + siblings.name()));

    assertThat(visits).containsExactly("1.0 × 3a", "3.0 × 5b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          state: mixed, coupling: 1                 | mixed states | 0 | 'leaf' is in a mixed state
          state: {direction: up, polarization: 1 - step(index - 2)/2}, coupling: 1 | mixed states | 2 | 'leaf' is in a mixed state
          state: up, coupling: t                    | drives | 0 | the coupling of 'leaf' depends on time
          state: up, coupling: 1, field: [t, 0, 0]  | drives | 0 | the field of 'leaf' depends on time
          state: up, coupling: 1, where: index, kicks: {at: 1, axis: x, angle: 1} | kicks | 1 | 'leaf' is kicked
          """)
  void aFeatureComesWithASiteThatHasIt(
      String keys, String name, long index, String description, @TempDir Path folder) {
    SpinSystem system = new ModelText(folder).star("count: 4, " + keys).system();

    assertThat(system.features()).map(Feature::toString).containsExactly(name);
    Feature feature = system.features().iterator().next();
    Site site = system.siteWith(feature).orElseThrow();
    assertThat(site.index()).isEqualTo(index);
    assertThat(feature.describe(site)).isEqualTo(description);
  }

  @Test
  void onlySpinsThatExistHaveFeatures() {
    Spin below = child("b", "a").state(State.MIXED).coupling("t").kick(Kick.at(1, 1, 0, 0, 1));
    SpinSystem tree = model(root(), child("a", "r"), below).system();
    SpinSystem star = model(root(), child("a", "r"), below.where("0")).system();

    assertThat(tree.features())
        .isEqualTo(Set.of(Feature.SUBTREES, Feature.MIXED_STATES, Feature.DRIVES, Feature.KICKS));
    assertThat(star.features()).isEmpty();
    assertThat(star.siteWith(Feature.SUBTREES)).isEmpty();
  }

  /** Writes each segment as its ends, and each kick as its time and its angle about x. */
  private static List<String> segments(SpinSystem system, double time) {
    List<String> texts = new ArrayList<>();
    double[] field = new double[3];
    for (Segment segment : system.segments(time)) {
      segment.field(system.root().values(), 0, field);
      texts.add(segment.start() + (segment.isKick() ? " by " + field[0] : " to " + segment.end()));
    }
    return texts;
  }

  @Test
  void segmentsHoldTheKicksAtZeroAndAtTheTimeButNoneAfterIt() {
    Spin root = root().kick(Kick.at(0, 1, 0, 0, 1)).kick(Kick.at(1, 1, 0, 0, 3));
    root.kick(Kick.at(1.000000001, 1, 0, 0, 4)).kick(Kick.at(1, 1, 0, 0, 2));
    SpinSystem system = model(root).system();

    assertThat(segments(system, 0)).containsExactly("0.0 by 1.0");
    assertThat(segments(system, 0.999999999)).containsExactly("0.0 by 1.0", "0.0 to 0.999999999");
    assertThat(segments(system, 1))
        .containsExactly("0.0 by 1.0", "0.0 to 1.0", "1.0 by 3.0", "1.0 by 2.0");
    assertThat(segments(system, 2))
        .hasSize(7)
        .endsWith("1.0 to 1.000000001", "1.000000001 by 4.0", "1.000000001 to 2.0");
  }

  @Test
  void aKickThatOnlyRoundingPutsAfterTheTimeIsIncluded() {
    SpinSystem system = model(root().kick(Kick.at(0.1, 1, 0, 0, 1).repeated(0.1, 5))).system();

    assertThat(0.1 + 2 * 0.1).isGreaterThan(0.3);
    assertThat(system.segments(0.3))
        .map(Segment::isKick)
        .containsExactly(false, true, false, true, false, true);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e-9, 2.000000001, Double.NaN})
  void aTimeOutsideTheWindowHasNoSegments(double time) {
    assertThatIllegalArgumentException().isThrownBy(() -> model(root()).system().segments(time));
  }

  @ParameterizedTest
  @ValueSource(strings = {"step(t - 0.3)", "1 - step(0.3 - t)", "step(t/0.1 - 3)"})
  void eachSegmentReadsItsOwnSideOfAJump(String jump) {
    SpinSystem system =
        model(root().field(jump, "0", "0"), child("a", "r").coupling(jump)).system();
    BondValues bond = system.bonds().findFirst().orElseThrow().values();
    List<Segment> segments = system.segments(2);
    double[] field = new double[3];
    double[] coupling = new double[9];

    assertThat(segments).hasSize(2);
    assertThat(segments.get(1).start()).isCloseTo(0.3, within(1e-15));
    for (int side = 0; side < 2; side++) {
      Segment segment = segments.get(side);
      for (double offset : new double[] {0, segment.length()}) {
        segment.field(system.root().values(), offset, field);
        segment.coupling(bond, offset, coupling);
        assertThat(new double[] {field[0], coupling[0]}).containsExactly(side, side);
      }
    }
  }

  /** Compares with a 2×2 matrix, given row by row as real and imaginary parts. */
  private static void assertMatrix(FieldMatrix<Complex> actual, double... expected) {
    double[] parts =
        Stream.of(actual.getData())
            .flatMap(Stream::of)
            .flatMap(entry -> Stream.of(entry.getReal(), entry.getImaginary()))
            .mapToDouble(part -> part)
            .toArray();
    assertThat(parts).containsExactly(expected, within(1e-15));
  }

  @Test
  void theSpinOperatorsAreHalfThePauliMatrices() {
    Site site = model(root()).system().root();

    assertThat(site.dimension()).isEqualTo(2);
    assertThat(site.spinOperators()).hasSize(3);
    assertMatrix(site.spinOperators().get(0), 0, 0, 0.5, 0, 0.5, 0, 0, 0);
    assertMatrix(site.spinOperators().get(1), 0, 0, 0, -0.5, 0, 0.5, 0, 0);
    assertMatrix(site.spinOperators().get(2), 0.5, 0, 0, 0, 0, 0, -0.5, 0);
  }

  @Test
  void theStateIsADensityMatrix() {
    // The Bloch vector is 0.7 (2, 3, 6)/7.
    Spin mixed = root().state(State.along(2, 3, 6).polarized(0.7));

    assertMatrix(ModelText.root(model(mixed)).state(), 0.8, 0, 0.1, -0.15, 0.1, 0.15, 0.2, 0);
    assertMatrix(ModelText.root(model(root().state(State.DOWN))).state(), 0, 0, 0, 0, 0, 0, 1, 0);
  }

  @Test
  void theHamiltonianIsTheFieldTimesTheSpin() {
    SpinSystem system = model(root().field("2", "4*t", "6")).system();
    SiteValues values = system.root().values();

    assertMatrix(values.hamiltonian(2), 3, 0, 1, -4, 1, 4, -3, 0);
    assertMatrix(system.segments(2).get(0).hamiltonian(values, 0.5), 3, 0, 1, -1, 1, 1, -3, 0);
  }

  @Test
  void aKickActsOnItsOwnSpinWithNoFieldAndNoCoupling() {
    // The angle times the unit axis is 1.4 (2, 3, 6)/7.
    Spin root = root().field(5, 5, 5).kick(Kick.at(1, 2, 3, 6, 1.4));
    SpinSystem system = model(root, child("a", "r").coupling(1, 2, 3, 4, 5, 6, 7, 8, 9)).system();
    SiteValues values = system.root().values();
    Bond bond = system.bonds().findFirst().orElseThrow();
    Segment kick = system.segments(2).get(1);
    double[] generator = {0.6, 0, 0.2, -0.3, 0.2, 0.3, -0.6, 0};
    double[] coupling = new double[9];

    assertThat(kick.length()).isEqualTo(1);
    assertMatrix(values.kickGenerator(0, 1), generator);
    assertMatrix(kick.hamiltonian(values, 0.5), generator);
    assertMatrix(values.kickGenerator(0, 1.5), new double[8]);
    assertMatrix(kick.hamiltonian(bond.second().values(), 0.5), new double[8]);
    system.segments(2).get(0).coupling(bond.values(), 0.5, coupling);
    assertThat(coupling).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9);
    kick.coupling(bond.values(), 0.5, coupling);
    assertThat(coupling).containsOnly(0);
  }
}
