package org.quantumstar.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The column {@code coherence} and {@code --fit}, on a star whose coherence is cosᵈ(gt/√d). */
class CoherenceTest {
  private static final Installation INSTALLED = Installation.find(List.of());
  private static final String MODEL =
      """
      units: {frequency: rad/us, time: us}
      parameters: {d: 10000, g: 1, spread: 0}
      time: {end: 3, samples: 31}
      spins:
        - {name: hub, state: +x, random: {w: {normal: [1, spread]}}, field: [0, 0, w]}
        - {name: leaf, parent: hub, count: d, state: mixed, coupling: [0, 0, 2*g/sqrt(d)]}
      """;

  @TempDir Path directory;
  private Path model;
  private Path out;

  @BeforeEach
  void writeModel() throws IOException {
    model = Files.writeString(directory.resolve("star.yaml"), MODEL);
    out = Files.createDirectory(directory.resolve("out"));
  }

  private Outcome command(String name, String options, Object... more) {
    return Outcome.with(
        INSTALLED,
        Stream.of(Stream.of(name, model), Arrays.stream(options.split(" ")), Stream.of(more))
            .flatMap(words -> words)
            .toArray());
  }

  private Outcome sweep(String options) {
    return command("sweep", "--observe " + options, "--out", out);
  }

  private List<CSVRecord> rows(String file) throws IOException {
    return new Outcome(0, Files.readString(out.resolve(file)), "").csv();
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void observeAppendsTheCoherenceAndFitsIt() throws IOException {
    Outcome csv = command("observe", "--method exact --cost --fit --format csv");
    assertThat(csv.out())
        .startsWith(
            "time,method,x,y,z,purity,error_estimate,status,seconds,message_size,coherence\n");
    assertThat(csv.csv())
        .hasSize(31)
        .allSatisfy(
            row ->
                assertThat(number(row, "coherence"))
                    .isCloseTo(Math.pow(Math.cos(number(row, "time") / 100), 10000), within(1e-8)));
    assertThat(csv.err()).contains("t2 (us)", "1.41418");

    JsonNode fit = command("observe", "--method exact,l0 --fit --format json").json().get("fit");
    assertThat(fit.get("status").asText()).isEqualTo("ok");
    assertThat(fit.get("t2").asDouble()).isCloseTo(Math.sqrt(2), within(1e-4));
    assertThat(fit.get("exponent").asDouble()).isCloseTo(2, within(1e-3));
    assertThat(fit.at("/curves/1/status").asText()).isEqualTo("refused");
    assertThat(fit.at("/curves/1/t2").isNull()).isTrue();

    Outcome brief = command("observe", "--method exact --fit --end 0.1");
    assertThat(brief.result()).contains("refused");
    assertThat(brief.err()).contains("warning: fit of exact: the coherence hardly decays");
  }

  @Test
  void aFigureShowsTheFitAndNoPanelThatIsZero() throws IOException {
    Path figure = directory.resolve("figure.svg");
    command("observe", "--method exact --fit --plot", figure).result();
    assertThat(figure)
        .content()
        .contains(">coherence<", ">&lt;Sy&gt;<", "fit of exact", "not drawn: &lt;Sz&gt;")
        .doesNotContain(">&lt;Sz&gt;<", "purity");
  }

  @Test
  void aSweepFitsTheModulusOfTheMeanAtEachValue() throws IOException {
    String options =
        "--method exact --set d=400 --set spread=1 --over g=0,1 --seeds 40 --end 2 --samples 11";
    JsonNode curves = sweep(options + " --fit --format json").json().at("/fit/curves");
    for (int g = 0; g <= 1; g++) {
      double error = curves.get(g).get("t2_error").asDouble();
      assertThat(error).isBetween(0.02, 0.5);
      assertThat(curves.get(g).get("t2").asDouble())
          .isCloseTo(Math.sqrt(2.0 / (1 + g * g)), within(2 * error));
    }
    assertThat(out.resolve("summary-fit.png")).isNotEmptyFile();

    CSVRecord mean = rows("summary.csv").get(5);
    double angle = Math.atan2(number(mean, "y_mean"), number(mean, "x_mean"));
    SummaryStatistics along = new SummaryStatistics();
    rows("results.csv").stream()
        .filter(row -> number(row, "g") == 0 && number(row, "time") == 1)
        .forEach(
            row ->
                along.addValue(
                    2 * (number(row, "x") * Math.cos(angle) + number(row, "y") * Math.sin(angle))));
    assertThat(number(mean, "coherence_mean")).isCloseTo(1, within(1e-8));
    assertThat(number(mean, "ensemble_coherence")).isCloseTo(along.getMean(), within(1e-12));
    assertThat(number(mean, "ensemble_coherence_stderr"))
        .isCloseTo(along.getStandardDeviation() / Math.sqrt(40), within(1e-12));

    assertThat(sweep(options + " --fit").result())
        .contains("80 reused", "mean over seeds of <Sx> + i<Sy>", "t2 (us)");
    sweep(options).result();
    assertThat(out.resolve("summary-fit.csv")).doesNotExist();
    command("sweep", "--fit --out", out).assertRefused(2, "--fit needs --observe");
  }

  @Test
  void aSweepOfTheFirstReleaseGetsTheColumn() throws IOException {
    migrate("release", "--method exact --correlator zz --cost");
  }

  @Test
  void aSweepWithTheColumnSolverGetsTheColumn() throws IOException {
    migrate("with-solver", "--method auto");
  }

  /** The stored sweeps are over a parameter that is itself called coherence. */
  private void migrate(String stored, String methods) throws IOException {
    Files.writeString(model, Resources.text("sweep-observed/model.yaml"));
    UnaryOperator<String> old = name -> Resources.text("sweep-observed/" + stored + "/" + name);
    for (String name : List.of("sweep.json", "points.log")) {
      Files.writeString(out.resolve(name), old.apply(name));
    }
    String options = methods + " --over coherence=1,2 --seeds ";

    assertThat(sweep(options + 2).result()).contains("0 computed, 4 reused");
    for (String file : List.of("results.csv", "summary.csv")) {
      assertThat(Files.readAllLines(out.resolve(file)))
          .zipSatisfy(
              old.apply(file).lines().toList(),
              (now, before) -> assertThat(now).startsWith(before + ","));
    }
    assertThat(sweep(options + 3).result()).contains("2 computed, 4 reused");
    assertThat(out.resolve("sweep.json")).hasContent(old.apply("sweep.json"));
    List<CSVRecord> migrated = rows("results.csv");
    Path journal = out.resolve("points.log");

    out = directory.resolve("fresh");
    sweep(options + 4).result();
    List<CSVRecord> fresh =
        rows("results.csv").stream().filter(row -> number(row, "seed") < 3).toList();
    assertThat(migrated)
        .zipSatisfy(
            fresh,
            (one, other) -> {
              assertThat(one.isConsistent()).isTrue();
              assertThat(one.get("coherence")).isIn("1", "2");
              assertThat(number(one, "result_coherence"))
                  .isCloseTo(number(other, "result_coherence"), within(1e-8));
            });

    Files.write(journal, Files.readAllBytes(out.resolve("points.log")), StandardOpenOption.APPEND);
    out = directory.resolve("out");
    assertThat(sweep(options + 4).result()).as("joined journals").contains("0 computed, 8 reused");
    assertThat(rows("results.csv")).allMatch(CSVRecord::isConsistent);
  }

  @Test
  void aModelWithWiderKeysIsSolvedByAutoAndItsSweptNamesHaveUnits() throws IOException {
    assertThat(
            command("observe", "--set d=2 --format json").json().at("/options/methods").toString())
        .isEqualTo("[\"l0\",\"g1\",\"g2\"]");
    Files.writeString(
        model,
        """
    units: {frequency: rad/us, time: us, field: mT}
    parameters: {B: 1}
    magnetic_field: [0, 0, B]
    time: {end: 1, samples: 3}
    spins:
      - {name: hub, state: +x, gamma: 2}
    """);
    JsonNode observed = command("observe", "--format json").json();
    assertThat(observed.at("/rows/2/method").asText()).isEqualTo("auto");
    assertThat(observed.at("/rows/2/x").asDouble()).isCloseTo(Math.cos(2) / 2, within(1e-8));
    assertThat(observed.at("/units/field").asText()).isEqualTo("mT");
    assertThat(command("run", "--format csv").csv())
        .extracting(row -> row.get("method"))
        .containsOnly("auto");
    Path figure = directory.resolve("figure.svg");
    assertThat(command("sweep", "--over B=1:7:7 --plot", figure, "--out", out).result())
        .contains("B (mT)", "auto");
    assertThat(figure).content().contains(">B (mT)<");
  }
}
