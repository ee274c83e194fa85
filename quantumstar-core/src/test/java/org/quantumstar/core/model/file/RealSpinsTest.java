package org.quantumstar.core.model.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.apache.commons.math3.linear.FieldMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.dense.DenseSystem;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Isotope;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.PulseSequence;
import org.quantumstar.core.model.Site;

/** Higher spins, isotopes, crystals and sequences, as a solver reads them. */
class RealSpinsTest {
  private static final String UNITS =
      "units: {frequency: kHz, time: ms, length: angstrom, field: G}\n";
  private static final String ROOT = "{name: e, isotope: e, position: [0, 0, 0], state: +x}";

  private static ModelBuilder parse(String top, String... entries) {
    return ModelFile.parse(
        top + "time: {end: 1}\nspins:\n  - " + String.join("\n  - ", entries) + "\n");
  }

  private static Site root(String keys) {
    return parse("", "{name: a, " + keys + "}").build().system().root();
  }

  private static List<Site> bath(String keys) {
    return parse(UNITS, ROOT, "{name: n, parent: e, state: mixed, " + keys + "}")
        .build()
        .system()
        .sites()
        .skip(1)
        .toList();
  }

  private static Vector3D mean(Site site) {
    FieldMatrix<Complex> state = site.values().state();
    return new Vector3D(
        site.observables().stream()
            .mapToDouble(s -> s.multiply(state).getTrace().getReal())
            .toArray());
  }

  private static Vector3D field(Site site) {
    double[] field = new double[3];
    site.values().field(0, field);
    return new Vector3D(field).scalarMultiply(0.5 / Math.PI);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "3/2; ; 1.5",
        "3/2; , m: -1/2; -0.5",
        "1; , m: 0; 0",
        "1/2; , m: -1/2; -0.5",
        "9/2; , polarization: 0.3; 1.35",
        "1; , polarization: 0; 0"
      })
  void aStateHasItsMeanAlongItsDirection(String spin, String more, double along) {
    Site site =
        root(
            "spin: " + spin + ", state: {direction: [2, -1, 2]" + (more == null ? "" : more) + "}");

    assertThat(mean(site).distance(new Vector3D(2, -1, 2).scalarMultiply(along / 3)))
        .isLessThan(1e-13);
    assertThat(site.values().state().getTrace().getReal()).isCloseTo(1, within(1e-13));
  }

  @Test
  void aPolarisedStateIsThermal() {
    double[] weights =
        root("spin: 1, state: {direction: up, polarization: 0.4}").values().populations();

    assertThat(weights[1] * weights[1]).isCloseTo(weights[0] * weights[2], within(1e-15));
  }

  @Test
  void aQubitFillsAndTurnsOnlyItsTwoLevels() {
    Site site =
        root(
            "spin: 1, levels: [-1, 0], state: {direction: up, polarization: 0.5}, kicks: [{at: 0, axis: z, angle: 2}], quadratic: [1, -1, 5]");

    assertThat(site.qubitLevels()).containsExactly(2, 1);
    assertThat(site.values().state().getEntry(0, 0).abs()).isZero();
    assertThat(site.values().state().getEntry(2, 2).getReal()).isCloseTo(0.75, within(1e-15));
    assertThat(site.values().kickGenerator(0, 0).getEntry(1, 1).getReal()).isEqualTo(-1);
    assertThat(site.values().hamiltonian(0).getEntry(0, 0).getReal()).isCloseTo(5, within(1e-14));
    assertThat(site.values().hamiltonian(0).getEntry(0, 2).getReal()).isCloseTo(1, within(1e-14));
  }

  @Test
  void anIsotopePrecessesAtItsLarmorFrequency() {
    Model model =
        parse(
                UNITS + "magnetic_field: [0, 0, 1000]\n",
                ROOT,
                "{name: n, parent: e, isotope: 14N, state: up, coupling: 0}")
            .build();
    Site nitrogen = model.system().sites().toList().get(1);

    assertThat(field(model.system().root()).getZ()).isCloseTo(2.8024951e6, within(1.0));
    assertThat(field(nitrogen).getZ()).isCloseTo(-307.7, within(0.1));
    assertThat(nitrogen.dimension()).isEqualTo(3);
    assertThat(model.usesRealSpinsOrBonds()).isTrue();
  }

  @Test
  void everyElementsAbundancesAddUpToOne() {
    Map<String, Double> sums =
        Isotope.all().stream()
            .skip(1)
            .collect(
                Collectors.groupingBy(
                    Isotope::element, Collectors.summingDouble(Isotope::abundance)));

    assertThat(sums.values())
        .hasSizeGreaterThan(80)
        .allSatisfy(sum -> assertThat(sum).isCloseTo(1, within(2e-3)));
  }

  @Test
  void anElectronAndAProtonHaveTheKnownDipolarCoupling() {
    double[] coupling = new double[9];
    bath("isotope: 1H, position: [0, 10, 0], coupling: dipolar")
        .get(0)
        .values()
        .coupling(0, coupling);

    // It is 79.064 MHz at 1 angstrom.
    assertThat(coupling[0] / (2 * Math.PI)).isCloseTo(-79.064, within(1e-3));
    assertThat(coupling[4]).isCloseTo(-2 * coupling[0], within(1e-9));
  }

  @Test
  void anElementIsDrawnAtItsAbundance() {
    assertThat(bath("isotope: Si, count: 20000, coupling: 1").size()).isBetween(850, 1020);
    assertThat(bath("isotope: Si, abundance: {29Si: 0.5}, count: 2000, coupling: 1").size())
        .isBetween(930, 1070);
    assertThat(bath("isotope: Ga, count: 2000, coupling: 1, where: step(mass_number - 70)").size())
        .isBetween(730, 870);
  }

  @Test
  void diamondHas729SitesWithin10Angstrom() {
    String crystal =
        "coupling: 1, isotope: 13C, field: [x, y, z], crystal: {preset: diamond, radius: 10, z: [1, 1, 1]}";
    List<Site> sites = bath(crystal);

    assertThat(sites).hasSize(729);
    assertThat(sites.stream().map(site -> Math.round(1e8 * field(site).getNorm())).toList())
        .isSorted();
    // The last of the nearest four by cell coordinates is [1/4, 1/4, 1/4].
    assertThat(field(sites.get(4)).distance(new Vector3D(0, 0, 3.567 * Math.sqrt(3) / 4)))
        .isLessThan(1e-12);
  }

  @ParameterizedTest
  @CsvSource({
    "diamond, 1.5446, 4",
    "silicon, 2.3517, 4",
    "GaAs, 2.4478, 4",
    "4H-SiC, 1.888, 4",
    "hBN, 1.4457, 3"
  })
  void aPresetHasItsBondLength(String preset, double length, int neighbours) {
    List<Site> sites =
        bath(
            "coupling: 1, isotope: 1H, field: [x, y, z], crystal: {preset: "
                + preset
                + ", radius: "
                + 1.1 * length
                + ", without: [[0, 0, 0]]}");

    assertThat(sites)
        .hasSize(neighbours)
        .allSatisfy(site -> assertThat(field(site).getNorm()).isCloseTo(length, within(4e-3)));
  }

  private static ModelBuilder diamond(String top, String keys, String... others) {
    List<String> entries =
        new ArrayList<>(List.of(ROOT, "{name: n, parent: e, state: mixed, " + keys + "}"));
    entries.addAll(List.of(others));
    return parse(UNITS + top, entries.toArray(String[]::new));
  }

  @Test
  void aSiteAtAnotherSpinIsRefusedWhateverIsDrawnThere() {
    String crystal = "crystal: {preset: diamond, radius: 4}, coupling: ";
    String nitrogen =
        "{name: m, parent: e, state: up, position: [0.89175, 0.89175, 0.89175], coupling: 1}";
    for (int seed = 0; seed < 5; seed++) {
      assertThatThrownBy(diamond("", crystal + "dipolar").seed(seed)::build)
          .hasMessageContaining("two spins are at one position");
      assertThatThrownBy(diamond("", crystal + "1", nitrogen).seed(seed)::build)
          .hasMessageContaining("with 'without'");
    }
    assertThat(bath(crystal + "dipolar, isotope: 13C, where: step(x^2 + y^2 + z^2 - 1)"))
        .hasSize(4 + 12 + 12 + 6 + 12);
  }

  @Test
  void aCrystalOrBondsThatYieldNothingGiveAWarning() {
    String keys =
        "isotope: 13C, coupling: dipolar, crystal: {preset: diamond, without: [[0, 0, 0]], radius: %s}";
    String bonds = "bonds: [{between: n, within: %s, coupling: dipolar}]\n";

    assertThat(diamond("", keys.formatted(1)).build().warnings())
        .singleElement()
        .asString()
        .contains("holds no spins");
    assertThat(diamond(bonds.formatted(0.8), keys.formatted(3)).build().warnings())
        .singleElement()
        .asString()
        .contains("joins no pair");
    assertThat(diamond(bonds.formatted(2), keys.formatted(3)).build().warnings()).isEmpty();
  }

  @Test
  void aLargerRadiusRedrawsNoSite() {
    Function<Integer, List<Vector3D>> places =
        radius ->
            bath(
                    "coupling: dipolar, field: [x, y, z], crystal: {preset: silicon, without: [[0, 0, 0]], radius: "
                        + radius
                        + "}")
                .stream()
                .map(RealSpinsTest::field)
                .toList();
    List<Vector3D> near = places.apply(12);

    assertThat(near).hasSizeGreaterThan(5).isEqualTo(places.apply(20).subList(0, near.size()));
  }

  @Test
  void entriesThatShareTheirDrawsDivideTheSites() {
    String half =
        "{name: %s, parent: e, count: 100, draws: site, random: {u: {uniform: [0, 1]}}, where: %s, state: up, coupling: 1}";
    Model model =
        parse(
                "",
                "{name: e, state: up}",
                half.formatted("a", "step(0.5 - u)"),
                half.formatted("b", "1 - step(0.5 - u)"))
            .build();

    assertThat(model.spinCount()).isEqualTo(101);
    assertThat(model.warnings()).isEmpty();
  }

  @Test
  void sequencesHaveTheirStatedTimesAndAxes() {
    List<PulseSequence.Pulse> xy8 =
        root("state: +x, sequence: {xy8: 2}").sequence().orElseThrow().pulses();
    Model uhrig =
        parse("", "{name: a, state: +x, sequence: {udd: 2}}").build().withSequencesAsKicks(8);

    assertThat(
            xy8.stream()
                .map(pulse -> "xy".substring(pulse.axis(), pulse.axis() + 1))
                .collect(Collectors.joining()))
        .isEqualTo("xyxyyxyxxyxyyxyx");
    assertThat(xy8.get(15).fraction()).isEqualTo(31.0 / 32);
    assertThat(uhrig.breakpoints()).containsExactly(new double[] {2, 6}, within(1e-14));
    assertThat(uhrig.system().features()).containsExactly(Feature.KICKS);
  }

  @Test
  void aSecularQubitHasTheAmplitudeOfASpinHalf() {
    Model whole =
        parse(
                "",
                "{name: a, spin: 3/2, levels: [-3/2, 1/2], secular: true, quadratic: [0.2, 0.2, 1], field: [0, 0, cos(t)], state: {theta: 1, phi: 2}, kicks: [{at: 0.4, axis: y, angle: 1}]}",
                "{name: b, parent: a, count: 2, state: +y, field: [0.3, 0, index], coupling: [[1, 0, 0], [0, 1, 0], [0.5, 0.2, 0.7]]}")
            .build();
    Function<Model, Complex> amplitude =
        model ->
            DenseSystem.of(model.system().sites().toList(), model.system().segments(1))
                .evolve(new double[0], 1e-12)
                .logAmplitude()
                .exp();
    Model reduced = whole.withRootAsSpinHalf();

    assertThat(reduced.system().sites()).allMatch(Site::isSpinHalf);
    assertThat(amplitude.apply(reduced).subtract(amplitude.apply(whole)).abs()).isLessThan(1e-10);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "field: [0.1, 0, 1], secular: true",
        "quadratic: [0.1, -0.1, 1], secular: true",
        "secular: false"
      })
  void aQubitThatLeaksKeepsItsLevels(String keys) {
    Model model =
        parse(
                "",
                "{name: a, spin: 1, levels: [0, 1], state: +x, " + keys + "}",
                "{name: b, parent: a, state: up, coupling: 1}")
            .build();

    assertThat(model.withRootAsSpinHalfUpToPhase()).isSameAs(model);
  }

  @Test
  void aParameterHasTheUnitOfItsUse() {
    Model model =
        parse(
                UNITS + "parameters: {B: 1, a: 2, A: 3}\nmagnetic_field: [B*sin(a), 0, B*cos(a)]\n",
                ROOT,
                "{name: n, parent: e, state: up, coupling: 28*A}")
            .build();

    assertThat(model.parameterUnit("B")).contains("G");
    assertThat(model.parameterUnit("a")).isEmpty();
    assertThat(model.parameterUnit("A")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "isotope: 14C, coupling: 1 | unknown isotope '14C'; the table has 12C, 13C",
        "isotope: 12C, coupling: 1 | no isotope of 'n' has a spin",
        "isotope: C, abundance: {29Si: 0.1}, coupling: 1 | draws no isotopes of Si",
        "isotope: Ga, abundance: {69Ga: 0.7, 71Ga: 0.7}, coupling: 1 | add up to 1.4",
        "spin: 0.7, coupling: 1 | must be one of 1/2, 1, 3/2",
        "spin: 33, coupling: 1 | up to 32",
        "spin: 1, levels: [0, 2], coupling: 1 | 'n' has no level m = 2",
        "spin: 3/2, levels: [0, 1], coupling: 1 | 'n' has no level m = 0",
        "spin: 1, levels: [1, 1], coupling: 1 | must differ",
        "isotope: 1H, position: [0, 0, 0], coupling: dipolar | two spins are at one position",
        "count: 2, position: [1, 0, 0], coupling: 1 | two spins are at one position",
        "isotope: 1H, coupling: dipolar | needs a 'position' for 'n'",
        "position: [1, 0, 0], coupling: dipolar | needs a 'gamma' or an 'isotope' for 'n'",
        "crystal: {preset: diamond, radius: 1e4}, coupling: 1 | the limit is 8000000",
        "crystal: {preset: diamond, radius: 5, without: [[0.1, 0, 0]]}, coupling: 1 | no site of the crystal",
        "sequence: {cpmg: 1e6}, coupling: 1 | limit of 10000 pulses",
        "sequence: ramsey, coupling: 1 | a Ramsey decay needs none"
      })
  void badInputNamesItsLineAndCause(String keys, String cause) {
    assertThatThrownBy(() -> bath(keys))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("model text:5: ")
        .hasMessageContaining(cause);
  }

  @Test
  void dipolarNeedsUnitsUnlessTheModelDefinesTheName() {
    String leaf =
        "{name: n, parent: e, isotope: 1H, position: [1, 0, 0], state: up, coupling: dipolar}";
    double[] coupling = new double[9];
    parse("parameters: {dipolar: 3}\n", ROOT, leaf)
        .build()
        .system()
        .bonds()
        .forEach(bond -> bond.values().coupling(0, coupling));

    assertThat(coupling).containsExactly(3, 0, 0, 0, 3, 0, 0, 0, 3);
    assertThatThrownBy(() -> parse("", ROOT, leaf).build())
        .hasMessageContaining(":4: 'dipolar' needs units");
  }
}
