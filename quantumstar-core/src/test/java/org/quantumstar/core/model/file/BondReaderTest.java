package org.quantumstar.core.model.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantumstar.core.hierarchy.StarHierarchy;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelException;

class BondReaderTest {
  @TempDir Path directory;

  private Model model(String entries, String... bonds) {
    return ModelFile.parse(
            "time: {end: 1}\nspins: [" + entries + "]\nbonds:\n  - " + String.join("\n  - ", bonds),
            directory)
        .build();
  }

  private Model sites(int count, String... bonds) {
    return model(
        "{name: s, count: " + count + ", state: up, position: [index, mod(index, 2), 0]}", bonds);
  }

  private static List<String> pairs(Model model) {
    return model
        .system()
        .bonds()
        .map(bond -> bond.first().index() + "-" + bond.second().index())
        .toList();
  }

  /**
   * Returns the summed coupling of each pair by its ends' names, whichever way round the bonds are.
   */
  private static Map<String, Double> couplings(Model model) {
    Map<String, Double> all = new TreeMap<>();
    model
        .system()
        .bonds()
        .forEach(
            bond -> {
              double[] k = new double[9];
              bond.values().coupling(0.3, k);
              for (int i = 0; i < 9; i++) {
                all.merge(
                    bond.first() + "." + i / 3 + " " + bond.second() + "." + i % 3,
                    k[i],
                    Double::sum);
                all.merge(
                    bond.second() + "." + i % 3 + " " + bond.first() + "." + i / 3,
                    k[i],
                    Double::sum);
              }
            });
    all.values().removeIf(value -> value == 0);
    return all;
  }

  @Test
  void aGridJoinsNextNeighbours() {
    assertThat(pairs(sites(6, "{between: s, grid: {size: [2, 3], periodic: true}, coupling: 1}")))
        .containsExactly("0-3", "0-1", "1-4", "1-2", "2-5", "2-0", "3-4", "4-5", "5-3");
    assertThat(pairs(sites(6, "{between: s, grid: {size: [2, 3]}, coupling: 1}"))).hasSize(7);
  }

  @Test
  void withinFindsThePairsThatAConditionOnTheDistanceKeeps() {
    String cloud =
        "{name: s, count: 60, state: up, random: {a: {normal: [0, 1]}, b: {normal: [0, 1]}}, position: [a, b, sin(index)]}";

    assertThat(pairs(model(cloud, "{between: s, within: 0.9, coupling: 1}")))
        .hasSizeGreaterThan(60)
        .isEqualTo(pairs(model(cloud, "{between: s, where: step(0.9 - r), coupling: 1}")));
  }

  @Test
  void aRegularGraphHasItsDegreeAndDependsOnTheSeed() {
    Model model = sites(30, "{between: s, regular: 3, coupling: 1}");

    assertThat(pairs(model))
        .doesNotHaveDuplicates()
        .isNotEqualTo(pairs(model.toBuilder().seed(1).build()));
    assertThat(
            model
                .system()
                .bonds()
                .flatMap(bond -> Stream.of(bond.first(), bond.second()))
                .collect(Collectors.groupingBy(site -> site, Collectors.counting())))
        .hasSize(30)
        .allSatisfy((site, degree) -> assertThat(degree).isEqualTo(3));
  }

  @Test
  void expressionsSeeBothEndsAndTheTable() throws IOException {
    Files.writeString(directory.resolve("b.csv"), "i,j,J\n2,0,5\n0,1,7\n1,2,9\n");
    Model model =
        sites(
            3,
            "{between: s, table: b.csv, ends: [i, j], let: {w: 100*index_1}, coupling: [[0, J + w, 0], [0, 0, x_2*step(t - 0.2)], [0, 0, r]]}");

    assertThat(couplings(model))
        .containsEntry("s:2.0 s:0.1", 205.0)
        .containsEntry("s:2.2 s:0.2", 2.0)
        .containsEntry("s:1.1 s:2.2", 2.0);
    assertThat(model.system().features()).containsExactlyInAnyOrder(Feature.LOOPS, Feature.DRIVES);
    assertThat(model.breakpoints()).containsExactly(new double[] {0.2}, within(1e-15));
    assertThat(model.system().isSteadyOnSegments()).isTrue();
    assertThat(model.spinCount()).isEqualTo(3);
  }

  /** A far, separate triangle makes the same bonds stay as they were written. */
  @Test
  void bondsThatFormATreeGiveThatTreeWithTheSameValuesAndDraws() {
    String own = "random: {u: {uniform: [0, 1]}}, state: {theta: u, phi: index}";
    String entries =
        "{name: a, count: 5, where: index, "
            + own
            + "}, {name: hub, let: {h: 2}, state: up}, {name: b, parent: hub, count: 3, coupling: h*u*index, "
            + own
            + "},"
            + "{name: twig, parent: a, count: 2, let: {v: u}, random: {w: {normal: [0, 1]}}, state: {theta: v, phi: w}, coupling: v + w}, {name: c, count: 3, "
            + own
            + "}";
    List<String> bonds =
        List.of(
            "{between: a, grid: {size: 5}, random: {j: {uniform: [1, 2]}}, coupling: [[0, j, 0], [0, 0, u_1*t], [0, 0, u_2]]}",
            "{between: [b, a], where: step(index_1 - 2)*pulse(index_2, 3, 4), coupling: [[0, 3, 0], [0, 0, 0], [0, 0, 0]]}",
            "{between: [b, hub], coupling: [[0, 0, u_1], [0, 0, 0], [0, 0, 0]]}");
    Model tree = model(entries, bonds.toArray(String[]::new));
    Model graph =
        model(
            entries,
            Stream.concat(bonds.stream(), Stream.of("{between: c, coupling: 1}"))
                .toArray(String[]::new));
    Map<String, Double> expected = couplings(graph);
    expected.keySet().removeIf(key -> key.startsWith("c"));
    Function<Model, List<String>> states =
        model ->
            model
                .system()
                .sites()
                .map(site -> site + " " + Arrays.toString(site.values().spinor()))
                .sorted()
                .toList();

    assertThat(graph.system().features()).contains(Feature.LOOPS);
    assertThat(tree.system().features()).doesNotContain(Feature.LOOPS);
    assertThat(tree.system().root().index()).isEqualTo(1);
    assertThat(couplings(tree)).isEqualTo(expected);
    assertThat(states.apply(tree)).hasSize(19).isEqualTo(states.apply(graph));
  }

  @Test
  void aStarGivenAsBondsHasTheHierarchysValuesOfThatStar() {
    String leaves =
        "{name: e, state: +x}, {name: n, count: 40, where: mod(index, 3), state: {theta: 0.1*index, phi: 0}, field: [0, 0.3, 0]";
    Model bonded = model(leaves + "}", "{between: [e, n], coupling: 0.002*index_2*cos(t)}");
    Model star =
        ModelFile.parse(
                "time: {end: 1}\nspins: [" + leaves + ", parent: e, coupling: 0.002*index*cos(t)}]")
            .build();
    Function<Model, Row> last =
        model -> new StarHierarchy().solve(List.of("g2"), model, Options.defaults()).rows().get(20);

    assertThat(last.apply(bonded).distanceTo(last.apply(star))).isLessThan(1e-10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "between: z | model text:4: a bond names the unknown entry 'z'",
        "between: s, grid: {size: [2, 3]} | model text:4: the grid has 6 sites, but 's' has 5 copies",
        "between: s, regular: 3 | model text:4: no graph gives each of 5 spins 3 neighbours",
        "between: s, where: index | model text:4: a bond has no 'index'",
        "between: s, table: b.csv, ends: [i, far] | b.csv:3: the index 5 in column 'far' is out of range",
        "between: s, table: b.csv, ends: [i, same] | b.csv:3: this bond joins the spin with index 1 to itself"
      })
  void badInputNamesItsLineAndCause(String keys, String cause) throws IOException {
    Files.writeString(directory.resolve("b.csv"), "i,far,same\n0,1,1\n1,5,1\n");

    assertThatThrownBy(() -> sites(5, "{" + keys + ", coupling: 1}"))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void tooManyBondsAreRefusedBeforeTheyAreMade() {
    assertThatThrownBy(() -> model("{name: s, count: 1e5, state: up}", "{between: s, coupling: 1}"))
        .hasMessageContaining("limit of 20000000 bonds");
  }
}
