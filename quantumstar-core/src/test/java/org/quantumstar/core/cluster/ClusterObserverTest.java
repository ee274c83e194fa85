package org.quantumstar.core.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.quantumstar.core.dense.DenseSystem;
import org.quantumstar.core.dense.Moments;
import org.quantumstar.core.method.Budget;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Segment;
import org.quantumstar.core.model.SpinSystem;
import org.quantumstar.core.model.file.ModelFile;

class ClusterObserverTest {
  private static final Options DEFAULTS = Options.defaults();
  private static final Path REFERENCE = Path.of("src/test/resources/reference");

  private static final String ECHO =
      """
      time: {end: 2, samples: 5}
      spins:
        - {name: root, state: +x, secular: true, sequence: hahn}
        - name: bath
          parent: root
          count: 6
          state: mixed
          field: [0, 0, 5]
          coupling: [[0, 0, 0], [0, 0, 0], [0.3, 0, 2*cos(index)]]
      bonds:
        - {between: bath, coupling: [-0.2/(index_2 - index_1), -0.2/(index_2 - index_1), 0.4*sin(index_1 + 1)]}
      """;

  private static List<Reading> observe(Model model, Options options) {
    return new ClusterObserver().observe(List.of("cce"), model, options).rows();
  }

  private static Options order(int order) {
    return DEFAULTS.with(ClusterObserver.ORDER, order);
  }

  private static Model model(String text) {
    return ModelFile.parse(text).build();
  }

  private static Model reference(String name) {
    return ModelFile.read(REFERENCE.resolve(name + ".yaml"));
  }

  private static List<Vector3D> expected(String name, String method) throws IOException {
    return Files.readAllLines(REFERENCE.resolve(name + ".expected.csv")).stream()
        .map(line -> line.split(",", -1))
        .filter(cells -> cells[2].equals(method))
        .map(
            cells ->
                new Vector3D(
                    Arrays.stream(cells, 7, 10).mapToDouble(Double::parseDouble).toArray()))
        .toList();
  }

  private static void assertClose(
      List<Reading> rows, List<Vector3D> truth, ToDoubleFunction<Reading> allowed) {
    assertThat(rows).hasSameSizeAs(truth);
    for (int k = 0; k < rows.size(); k++) {
      assertThat(rows.get(k).spin().distance(truth.get(k)))
          .as("%s", rows.get(k))
          .isLessThan(allowed.applyAsDouble(rows.get(k)));
    }
  }

  /** Returns the root's ⟨S⟩ by the dense solver. */
  private static List<Vector3D> dense(Model model) {
    return Arrays.stream(model.times())
        .mapToObj(
            time -> {
              SpinSystem system = model.withSequencesAsKicks(time).system();
              List<Segment> segments = system.segments(time);
              Moments root =
                  DenseSystem.of(system.sites().toList(), segments)
                      .evolve(new double[] {1}, 1e-11)
                      .moments(0);
              return new Vector3D(
                  IntStream.range(0, 3)
                      .mapToDouble(axis -> root.mean(segments.size() - 1, 0, axis).getReal())
                      .toArray());
            })
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "nv-patch, 1",
    "nv-patch, 2",
    "nv-patch, 3",
    "nv-patch, 4",
    "nv-diamond, 1",
    "nv-diamond, 2",
    "nv-diamond, 3"
  })
  void matchesTheReferenceOrders(String name, int order) throws IOException {
    assertClose(
        observe(reference(name), order(order).withBudget(Budget.of(0))),
        expected(name, "cce" + order),
        row -> 1e-6);
  }

  @Test
  void keepsAllLevelsOfARootThatIsNotSecular() throws IOException {
    assertClose(
        observe(reference("nv-register"), order(5)), expected("nv-register", "exact"), row -> 1e-7);
  }

  @Test
  void meetsItsTargetUnaided() throws IOException {
    List<Reading> rows = observe(reference("nv-patch"), DEFAULTS);
    assertThat(rows)
        .allSatisfy(
            row -> {
              assertThat(row.errorEstimate()).isLessThan(1e-3);
              assertThat(row.details()).containsKeys("order", "bonds", "clusters", "bath_states");
            });
    assertClose(rows, expected("nv-patch", "exact"), row -> row.errorEstimate() + 1e-9);
  }

  @Test
  void estimatesTheErrorOfPairsClosely() throws IOException {
    List<Reading> rows = observe(reference("nv-patch"), order(2));
    assertClose(rows, expected("nv-patch", "exact"), row -> row.errorEstimate() + 1e-9);
    assertThat(rows.get(8).errorEstimate()).isLessThan(0.02);
  }

  private static String pick(SplittableRandom random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String numbers(SplittableRandom random, int count) {
    return random.doubles(count, -1, 1).boxed().toList().toString();
  }

  private static String tensor(SplittableRandom random) {
    return Stream.generate(() -> numbers(random, 3)).limit(3).toList().toString();
  }

  static IntStream seeds() {
    return IntStream.range(0, 16);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void isExactAtFullOrder(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    boolean secular = seed % 2 == 0;
    Model model =
        model(
            """
        time: {at: [1.3, 0.4]}
        spins:
          - {name: root, spin: %s, state: %s, secular: %s, field: %s, %s}
          - {name: a, parent: root, spin: %s, state: mixed, field: %s, quadratic: %s, coupling: %s}
          - {name: b, parent: root, state: %s, field: %s, coupling: %s}
          - {name: c, parent: a, state: %s, coupling: %s}
        bonds:
          - {between: [b, a], coupling: %s}
          - {between: [b, c], coupling: %s}
        """
                .formatted(
                    pick(random, "1/2", "1"),
                    numbers(random, 3),
                    secular,
                    secular ? "[0, 0, 0.7]" : numbers(random, 3),
                    pick(
                        random,
                        "sequence: hahn",
                        "sequence: {cpmg: 3}",
                        "sequence: {udd: 3}",
                        "sequence: {xy8: 1}",
                        "kicks: [{at: 0.3, every: 0.35, axis: [1, 2, 0], angle: pi}], sequence: hahn",
                        "kicks: [{at: 0, axis: y, angle: 1}, {at: 0.2, axis: z, angle: 0.6}, {at: 1.3, axis: x, angle: 2}]"),
                    pick(random, "1", "3/2"),
                    numbers(random, 3),
                    numbers(random, 3),
                    tensor(random),
                    pick(random, "mixed", "+y"),
                    numbers(random, 3),
                    tensor(random),
                    pick(random, "mixed", "{direction: up, polarization: 0.4}"),
                    tensor(random),
                    tensor(random),
                    tensor(random)));
    assertClose(
        observe(model, seed % 4 < 2 ? order(3) : order(3).with(ClusterObserver.BATH_STATES, 3)),
        dense(model),
        row -> 1e-9);
  }

  @Test
  void joinsSpinsThroughPulsesThatMixTheRootsEigenstates() {
    // The root keeps its spin along (1, 0, 1), but a pulse about x does not just reverse that.
    Model model =
        model(
            """
        time: {at: [1, 2]}
        spins:
          - {name: root, state: +y, field: [2, 0, 2], sequence: hahn}
          - {name: bath, parent: root, count: 3, state: mixed, field: [1, 0, 0], coupling: [[0, 0, 1], [0, 0, 0], [0, 0, 1]]}
        """);
    assertClose(observe(model, DEFAULTS), dense(model), row -> 1e-9);
  }

  @Test
  void givesCorrelators() {
    // With ρ = 1/2 + S^x and a pure dephasing L, ⟨S^x(t) S^x(0)⟩ = Re L/4 = ⟨S^x⟩/2.
    List<Reading> rows =
        observe(model(ECHO), order(3).withCorrelators(List.of(Correlator.XX, Correlator.ZZ)));
    assertThat(rows)
        .allSatisfy(
            row -> {
              assertThat(row.correlators().get(Correlator.XX).getReal())
                  .isCloseTo(row.spin().getX() / 2, within(1e-12));
              assertThat(row.correlators().get(Correlator.ZZ).getReal())
                  .isCloseTo(-0.25, within(1e-12));
            });
  }

  @ParameterizedTest
  @CsvSource({"true, 0", "true, 8", "false, 0", "false, 8"})
  void approachesTheExactAnswerWithinItsEstimate(boolean secular, int bathStates) {
    Model model =
        model(
            secular
                ? ECHO
                : ECHO.replace("secular: true", "field: [0, 0, 60]")
                    .replace("[[0, 0, 0], [0, 0, 0]", "[[1, 0, 0], [0, 1, 0]"));
    List<Vector3D> truth = observe(model, order(6)).stream().map(Reading::spin).toList();
    Options options =
        bathStates == 0 ? order(4) : order(4).with(ClusterObserver.BATH_STATES, bathStates);
    assertClose(
        observe(model, options.withBudget(Budget.of(0))),
        truth,
        row -> Math.min(5e-4, row.errorEstimate()));
  }

  @Test
  void sampledFieldsCureADetuningThatPairsMiss() {
    // The third spin only shifts the second's frequency, and starts in a known state.
    Model model =
        model(
            """
        time: {at: [1, 3]}
        spins:
          - {name: root, state: +x, sequence: hahn}
          - {name: a, parent: root, state: mixed, coupling: [0, 0, 2]}
          - {name: b, parent: a, state: mixed, coupling: [1, 1, 0]}
          - {name: c, parent: b, state: up, coupling: [0, 0, 6]}
        """);
    List<Vector3D> truth = dense(model);
    assertClose(observe(model, order(2).with(ClusterObserver.BATH_STATES, 2)), truth, row -> 1e-9);
    Reading plain = observe(model, order(2)).get(1);
    assertThat(plain.spin().distance(truth.get(1))).isGreaterThan(0.01);
    assertThat(plain.status()).isEqualTo(Status.UNCONTROLLED);
  }

  @Test
  void givesTheSameRowsOnAnyNumberOfThreads() {
    Model model = model(ECHO.replace("count: 6", "count: 14"));
    Options options = order(3).with(ClusterObserver.BATH_STATES, 2).withBudget(Budget.of(0));
    assertThat(observe(model, options.withThreads(3)).toString())
        .isEqualTo(observe(model, options.withThreads(1)).toString());
  }

  @Test
  void keepsToItsBudgetAndSaysSo() {
    Budget budget = Budget.of(3e7);
    Set<String> stages = ConcurrentHashMap.newKeySet();
    Observation seen =
        new ClusterObserver()
            .observe(
                List.of("cce"),
                model(ECHO.replace("count: 6", "count: 40")),
                DEFAULTS
                    .with(ClusterObserver.TARGET, 1e-9)
                    .withBudget(budget)
                    .withProgress((stage, done, total) -> stages.add(stage)));
    assertThat(budget.left()).isBetween(0.0, 2.9e7);
    assertThat(stages).contains("clusters of order 2");
    assertThat(seen.warnings()).singleElement().asString().contains("stopped refining");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sequence: hahn | kicks: [{at: 1, axis: x, angle: 3.1}] | 2 | only ideal π pulses",
        "sequence: hahn | field: [cos(t), 0, 0] | 2 | depends on time",
        "count: 6 | count: 6; sequence: hahn | 2 | only on the root",
        "count: 6 | count: 300 | 5 | at most 1,000,000,000 clusters",
        "count: 6 | count: 6; spin: 9/2 | 4 | at most 1,024 states in a cluster"
      })
  void refusesWhatItCannotTreat(String old, String replacement, int order, String reason) {
    // A new key of the bath goes on a line of its own.
    Model model = model(ECHO.replace(old, replacement.replace("; ", "\n    ")));
    assertThat(new ClusterObserver().support("cce", model, order(order)).reason()).contains(reason);
    assertThatThrownBy(() -> observe(model, order(order)))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource({
    "1e9, 0, '100,000 spins in the bath'",
    "2001, 1, '2,000 spins around a root that is not secular'"
  })
  void refusesTooManySpins(String count, int transverse, String reason) {
    Model model =
        model(
            "{time: {at: [1]}, spins: [{name: a, state: +x}, {name: b, parent: a, state: up, count: %s, coupling: [%s, 0, 1]}]}"
                .formatted(count, transverse));
    assertThat(new ClusterObserver().support("cce", model, DEFAULTS).reason()).contains(reason);
  }

  /** In each chain, no cluster of up to four spins changes the echo, and the whole chain does. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "20 | state: {direction: [0, 0, 1 - 2*step(index - 5)]}, coupling: step(-index)",
        "20 | state: {direction: [0, 0, 1 - 2*step(index - 5)], polarization: 0.99}, coupling: step(-index)",
        "2000 | state: mixed, field: [0, 0, '3*step(mod(index + 3, 4) - 1)'], coupling: 0.004*step(-abs(index - 1))"
      })
  void doesNotTrustOrdersThatChangeNothing(double end, String chain) {
    Model model =
        model(
            """
   time: {end: %s, samples: 3}
   spins:
     - {name: root, state: +x, secular: true, sequence: hahn}
     - {name: chain, parent: root, count: 7, %s}
   bonds:
     - {between: chain, grid: {size: [7]}, coupling: [1, 1, 0]}
   """
                .formatted(end, chain));
    List<Vector3D> truth = observe(model, order(7)).stream().map(Reading::spin).toList();
    List<Reading> fourth = observe(model, order(4).withBudget(Budget.of(0)));
    assertThat(fourth.get(2).spin().distance(truth.get(2))).isGreaterThan(0.05);
    assertThat(fourth.get(2).status()).isEqualTo(Status.UNCONTROLLED);
    assertClose(observe(model, DEFAULTS), truth, row -> row.errorEstimate() + 1e-9);
  }
}
