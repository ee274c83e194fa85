package org.quantumstar.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --spin} with the built-in observers, and the figures of graphs. */
class SpinOptionTest {
  private static final Installation INSTALLED = Installation.find(List.of());

  /** It conserves the total S_z. */
  private static final String TORUS =
      """
      parameters: {g: 0.2}
      time: {at: [0, 1.5]}
      spins:
        - {name: site, count: 6, random: {u: {uniform: [0, 3]}}, state: {theta: u, phi: index}, field: [0, 0, u]}
      bonds:
        - {between: site, grid: {size: [2, 3], periodic: true}, coupling: [g, g, g*(1 + index_1)/3]}
      """;

  private static final String STAR =
      """
      time: {at: [0.5, 1]}
      spins:
        - {name: hub, state: +x, field: [0.3, 0, sin(t)]}
        - {name: leaf, parent: hub, count: 3, state: {theta: index, phi: 1}, field: [0, index, 0.2],
           coupling: [[0.2, 0.1*index, 0], [0, 0.1, 0.3], [0.05, 0, 0.2]]}
      """;

  @TempDir Path directory;

  private Outcome command(String name, String model, String options, Object... more)
      throws IOException {
    Path file = Files.writeString(directory.resolve("model.yaml"), model);
    return Outcome.with(
        INSTALLED,
        Stream.concat(
                Stream.of(name, file),
                Stream.concat(Stream.of(options.split(" ")), Stream.of(more)))
            .toArray());
  }

  private List<CSVRecord> observe(String model, String options) throws IOException {
    return command("observe", model, options + " --format csv").csv();
  }

  private List<CSVRecord> sweep(String model, String options, String file) throws IOException {
    command("sweep", model, options, "--out", directory.resolve("out")).result();
    return new Outcome(0, Files.readString(directory.resolve("out").resolve(file)), "").csv();
  }

  @Test
  void diagnoseJudgesTheSpinThatIsRead() throws IOException {
    List<CSVRecord> judged =
        command("diagnose", TORUS, "--observe --spin site:4 --method exact --format csv").csv();
    List<CSVRecord> read = observe(TORUS, "--spin site:4 --method g1,exact");
    double error =
        Math.sqrt(
            Stream.of("x", "y", "z")
                .mapToDouble(
                    axis -> Math.pow(number(read.get(2), axis) - number(read.get(3), axis), 2))
                .sum());
    assertThat(number(judged.get(1), "g1_error")).isPositive().isCloseTo(error, within(1e-12));
    assertThat(command("diagnose", TORUS, "--observe --spin all").err())
        .contains("judges one spin");
  }

  @Test
  void diagnoseGivesAGraphsErrorPerSpin() throws IOException {
    CSVRecord row = command("diagnose", TORUS, "--method exact --format csv").csv().get(1);
    assertThat(6 * number(row, "error_per_spin"))
        .isPositive()
        .isCloseTo(number(row, "g2_error"), within(1e-12));
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private static void assertSameValues(
      List<CSVRecord> rows, List<CSVRecord> expected, String... columns) {
    assertThat(rows)
        .zipSatisfy(
            expected,
            (row, other) -> {
              for (String column : columns) {
                assertThat(number(row, column))
                    .as("%s of %s", column, row)
                    .isCloseTo(number(other, column), within(1e-7));
              }
            });
  }

  @Test
  void aLeafIsReadAsInTheModelThatIsWrittenFromIt() throws IOException {
    String fromLeaf =
        """
        time: {at: [0.5, 1]}
        spins:
          - {name: last, state: {theta: 2, phi: 1}, field: [0, 2, 0.2]}
          - {name: hub, parent: last, state: +x, field: [0.3, 0, sin(t)], coupling: [[0.2, 0, 0.05], [0.2, 0.1, 0], [0, 0.3, 0.2]]}
          - {name: leaf, parent: hub, count: 2, state: {theta: index, phi: 1}, field: [0, index, 0.2],
             coupling: [[0.2, 0.1*index, 0], [0, 0.1, 0.3], [0.05, 0, 0.2]]}
        """;
    String options = "--method exact,l0,g1,im --correlator xz";
    List<CSVRecord> rows = observe(STAR, options + " --spin leaf:2");
    assertSameValues(
        rows,
        observe(fromLeaf, options),
        "x",
        "y",
        "z",
        "purity",
        "corr_xz_real",
        "corr_xz_imag",
        "error_estimate");
    assertThat(rows.get(0).getParser().getHeaderNames()).endsWith("coherence", "spin");
    assertThat(rows).allMatch(row -> row.get("spin").equals("leaf:2"));
  }

  @Test
  void aQubitAmongLevelsIsTheSameQubitWhetherOrNotItIsTheRoot() throws IOException {
    String centre =
        "name: centre, spin: 1, levels: [0, -1], quadratic: [0, 0, 3], state: +x, sequence: hahn";
    String nucleus = "name: nucleus, spin: 3/2, state: +y, field: [0.2, 0, 1]";
    String model = "time: {at: [1, 2]}\nspins: [{%s}, {%s, coupling: %s}]";
    String fromCentre =
        model.formatted(
            centre, nucleus + ", parent: centre", "[[0, 0, 0], [0, 0, 0], [0.7, 0, 0.4]]");
    String fromNucleus =
        model.formatted(
            nucleus, centre + ", parent: nucleus", "[[0, 0, 0.7], [0, 0, 0], [0, 0, 0.4]]");
    String[] columns = {"x", "y", "z", "purity"};
    assertSameValues(
        observe(fromCentre, "--spin nucleus"), observe(fromNucleus, "--method exact"), columns);
    assertSameValues(
        observe(fromNucleus, "--spin centre:0"), observe(fromCentre, "--method exact"), columns);
  }

  @Test
  void theSpinsOfAGraphConserveTheirSumAndAreJudgedEachAgainstItsOwnTruth() throws IOException {
    JsonNode found =
        command("observe", TORUS, "--spin all --spin site --method exact,g1 --format json").json();
    Map<String, List<JsonNode>> rows =
        found
            .get("rows")
            .valueStream()
            .collect(Collectors.groupingBy(row -> row.get("method").asText()));
    List<JsonNode> exact = Objects.requireNonNull(rows.get("exact"));
    double[] z = exact.stream().mapToDouble(row -> row.get("z").asDouble()).toArray();
    assertThat(Arrays.stream(z, 7, 13).sum())
        .isCloseTo(Arrays.stream(z, 0, 6).sum(), within(1e-8))
        .isCloseTo(6 * z[13], within(1e-12));
    assertThat(Math.abs(z[7] - z[0])).isGreaterThan(1e-3);
    Function<JsonNode, Vector3D> spin =
        row ->
            new Vector3D(row.get("x").asDouble(), row.get("y").asDouble(), row.get("z").asDouble());
    assertThat(rows.get("g1"))
        .zipSatisfy(
            exact,
            (row, truth) -> {
              assertThat(row.get("spin")).isEqualTo(truth.get("spin"));
              assertThat(row.get("true_error").asDouble())
                  .isEqualTo(spin.apply(row).distance(spin.apply(truth)))
                  .isLessThan(0.01);
            });
  }

  @Test
  void aLeafAmongVeryManyDephasesWithTheHubAloneAndIsFitted() throws IOException {
    String star =
        """
        time: {end: 1.2, samples: 13}
        spins:
          - {name: hub, state: +x}
          - {name: leaf, parent: hub, count: 1e6, state: +x, coupling: [0, 0, 2e-3]}
        """;
    // The hub's coherence is cos(t/1000)^1e6, and a leaf's is cos(t/1000).
    JsonNode found =
        command("observe", star, "--spin hub --spin leaf --method auto --fit --format json").json();
    assertThat(found.at("/fit/spin").asText()).isEqualTo("hub");
    assertThat(found.at("/fit/t2").asDouble()).isCloseTo(Math.sqrt(2), within(0.01));
    assertThat(found.at("/fit/curves/1/status").asText()).isEqualTo("refused");
    assertThat(found.at("/rows/25/coherence").asDouble()).isCloseTo(Math.cos(1.2e-3), within(1e-6));
  }

  @Test
  void refusalsSayWhy() throws IOException {
    command("observe", STAR, "--spin leaf:3")
        .assertRefused(2, "there is no spin 'leaf:3'", "from 0 to 2");
    command("observe", STAR, "--spin leaf:1 --method g2")
        .assertRefused(3, "with 'leaf:1' as the root", "not a star", "These methods can:", "g1");
    command("sweep", STAR, "--spin leaf --out", directory.resolve("out"))
        .assertRefused(2, "--spin needs --observe");
    command("sweep", STAR, "--observe --spin lef --out", directory.resolve("out"))
        .assertRefused(2, "did you mean 'leaf'?");
    assertThat(observe(STAR, "--spin leaf"))
        .extracting(row -> row.get("method"))
        .containsOnly("l0", "g1");
  }

  @Test
  void aSweepAveragesEachSpinOverTheSeedsThatHaveIt() throws IOException {
    String diluted =
        """
        time: {at: [0, 1, 1]}
        spins:
          - {name: hub, state: +x}
          - {name: 'a, "b"', parent: hub, count: 4, random: {u: {uniform: [0, 1]}}, where: step(u - 0.3), state: {theta: u, phi: 0}, coupling: u}
        """;
    String options = "--observe --method exact --spin all --seeds 4 --fit";
    Map<String, List<CSVRecord>> results =
        sweep(diluted, options, "results.csv").stream()
            .filter(row -> number(row, "time") == 1)
            .collect(Collectors.groupingBy(row -> row.get("spin")));
    List<CSVRecord> means =
        sweep(diluted, options, "summary.csv").stream()
            .filter(row -> number(row, "time") == 1)
            .toList();
    assertThat(means)
        .hasSize(10)
        .anyMatch(mean -> mean.get("status").equals("incomplete"))
        .allSatisfy(
            mean -> {
              List<CSVRecord> own = Objects.requireNonNull(results.get(mean.get("spin")));
              assertThat(2 * number(mean, "seeds")).isEqualTo(own.size());
              assertThat(mean.get("status")).isEqualTo(own.size() == 8 ? "ok" : "incomplete");
              assertThat(number(mean, "z_mean"))
                  .isCloseTo(
                      own.stream().mapToDouble(row -> number(row, "z")).average().orElseThrow(),
                      within(1e-12));
            });
    assertThat(sweep(diluted, options, "summary-fit.csv"))
        .extracting(row -> row.get("spin"))
        .containsExactlyInAnyOrderElementsOf(results.keySet());
  }

  @Test
  void aSweepOfAGraphHasTheRowsOfObserve() throws IOException {
    String options = "--method g1 --spin site:4 --spin site";
    List<CSVRecord> swept = sweep(TORUS, options + " --observe --over g=0.1,0.3", "results.csv");
    assertSameValues(swept.subList(4, 8), observe(TORUS, options + " --set g=0.3"), "x", "y", "z");
  }

  /** The stored sweep is from release 0.1.0, over a parameter that is itself called spin. */
  @Test
  void aStoredSweepOpensWholeAndASweptSpinKeepsItsHeader() throws IOException {
    Path out = Files.createDirectory(directory.resolve("out"));
    UnaryOperator<String> stored = name -> Resources.text("sweep-of-spin/" + name);
    for (String name : List.of("sweep.json", "points.log")) {
      Files.writeString(out.resolve(name), stored.apply(name));
    }
    String model = stored.apply("model.yaml");
    String options = "--observe --method exact --over spin=1,2 --seeds 2";
    assertThat(command("sweep", model, options, "--out", out).result())
        .contains("0 computed, 4 reused");
    for (String file : List.of("results.csv", "summary.csv")) {
      assertThat(Files.readAllLines(out.resolve(file)))
          .zipSatisfy(
              stored.apply(file).lines().toList(),
              (now, before) -> assertThat(now).startsWith(before + ","));
    }
    command("sweep", model, options + " --spin leaf", "--out", out)
        .assertRefused(2, "--spin was not given, and is now leaf");

    directory = Files.createDirectory(directory.resolve("fresh"));
    for (String file : List.of("results.csv", "summary.csv")) {
      assertThat(sweep(model, options + " --spin leaf", file))
          .isNotEmpty()
          .allSatisfy(
              row -> {
                assertThat(row.get("spin")).isIn("1", "2");
                assertThat(row.get("result_spin")).isEqualTo("leaf");
              });
    }
  }

  /**
   * Returns the mean place of the pixels that pass a test, in the left half and below the titles.
   */
  private static double meanHeight(BufferedImage image, Predicate<Color> test) {
    return IntStream.range(200, image.getHeight())
        .flatMap(
            y ->
                IntStream.range(0, image.getWidth() / 2)
                    .filter(x -> test.test(new Color(image.getRGB(x, y))))
                    .map(x -> y))
        .average()
        .orElseThrow();
  }

  @Test
  void aMapShowsEachSpinAtItsPlace() throws IOException {
    String halves =
        """
        time: {at: [1]}
        spins: [{name: site, count: 6, state: {theta: pi*step(index - 2.5), phi: 0}}]
        bonds: [{between: site, grid: {size: [2, 3]}, coupling: [0, 0, 1]}]
        """;
    Path map = directory.resolve("map.png");
    command("observe", halves, "--spin all --plot", map).result();
    BufferedImage image = ImageIO.read(map.toFile());
    double up = meanHeight(image, colour -> colour.getRed() > colour.getBlue() + 100);
    double down = meanHeight(image, colour -> colour.getBlue() > colour.getRed() + 100);
    assertThat(down - up).isGreaterThan(200);
  }

  @Test
  void graphsAndSeveralSpinsAreDrawnWithTheirLabels() throws IOException {
    Path figure = directory.resolve("figure.svg");
    command("observe", STAR, "--spin leaf:1 --spin leaf --method g1 --plot", figure).result();
    assertThat(figure).content().contains("g1, leaf:1", "g1, leaf<");
    command("run", TORUS, "--method exact --plot-tree", figure).result();
    assertThat(figure).content().contains("on their grid", "to the other side");
    command(
            "run",
            TORUS.replace("grid: {size: [2, 3], periodic: true}", "regular: 3"),
            "--method exact --plot-tree",
            figure)
        .result();
    assertThat(figure).content().contains("placed by their bonds");
    command("run", STAR, "--plot-tree", figure)
        .assertRefused(2, "--plot-tree needs --method hybrid");
  }

  @Test
  void theTableOfAGraphGivesTheErrorPerSpinAndTheRange() throws IOException {
    String options = "--method g1 --range 2";
    JsonNode row = command("run", TORUS, options + " --format json").json().at("/rows/1");
    double each = row.get("error_estimate").asDouble() / 6;
    assertThat(row.get("error_per_spin").asDouble()).isPositive().isEqualTo(each);
    assertThat(command("run", TORUS, options).result())
        .containsPattern("est. error +per spin +range")
        .contains(String.format(Locale.ROOT, "%.1e", each));
    assertThat(command("run", STAR, "--method g1").result()).doesNotContain("per spin", "range");
  }
}
