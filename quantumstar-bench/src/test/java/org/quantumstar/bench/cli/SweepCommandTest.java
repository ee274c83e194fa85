package org.quantumstar.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantumstar.bench.sweep.InputFiles;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Observers;
import org.quantumstar.core.model.file.ModelSource;

/** Sweeps in this process, against the closed form of a star of Ising couplings. */
class SweepCommandTest {
  private static final Installation INSTALLED = Installation.find(List.of());

  @TempDir Path directory;
  private Path model;
  private Path out;

  @BeforeEach
  void writeModel() throws IOException {
    model = Files.writeString(directory.resolve("star.yaml"), IsingStar.MODEL);
    out = directory.resolve("a place/out");
  }

  private Outcome sweep(String options) {
    return sweep(new Installation(Methods.of(new IsingStar()), Observers.of(), List.of()), options);
  }

  private Outcome sweep(Installation installed, String options) {
    Stream<Object> start = Stream.of("sweep", model, "--out", out);
    return Outcome.with(
        installed, Stream.concat(start, Arrays.stream(options.split(" "))).toArray());
  }

  private List<CSVRecord> rows(String file) throws IOException {
    return new Outcome(0, Files.readString(out.resolve(file)), "").csv();
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void everyCombinationIsSolvedInAFixedOrder() throws IOException {
    sweep("--over d=8,2 --over j=0.1:0.3:3 --seeds 2 --seed 5 --method closed --threads 7")
        .result();

    List<CSVRecord> rows = rows("results.csv");
    assertThat(String.join(",", rows.get(0).getParser().getHeaderNames()))
        .isEqualTo("d,j,seed,time,method,real,imag,log_abs,phase,error_estimate,status");
    assertThat(
            rows.stream()
                .map(row -> row.get("d") + " " + row.get("j") + " " + row.get("seed"))
                .distinct())
        .hasSize(12)
        .startsWith("8 0.1 5", "8 0.1 6", "8 0.2 5")
        .endsWith("2 0.3 6");
    assertThat(rows).hasSize(12 * 7);
    for (CSVRecord row : rows) {
      double angle = number(row, "j") * number(row, "time") / 4;
      assertThat(number(row, "log_abs"))
          .isCloseTo(number(row, "d") * Math.log(Math.cos(angle)), within(1e-13));
    }
    assertThat(ImageIO.read(out.resolve("summary.png").toFile()).getWidth()).isPositive();
  }

  @Test
  void aSeedGivesWhatRunGivesAndTheSummaryHasItsStatistics() throws IOException {
    Files.writeString(model, Resources.text("starter.yaml"));

    JsonNode printed =
        sweep(INSTALLED, "--set d=3 --seeds 5 --samples 2 --method g1 --epsilon 0.03 --format json")
            .json();

    List<CSVRecord> last =
        rows("results.csv").stream().filter(row -> number(row, "time") > 0).toList();
    CSVRecord alone =
        Outcome.with(
                INSTALLED,
                "run",
                model,
                "--set=d=3",
                "--seed=4",
                "--samples=2",
                "--method=g1",
                "--format=csv")
            .csv()
            .get(1);
    assertThat(number(last.get(4), "phase")).isCloseTo(number(alone, "phase"), within(1e-12));
    CSVRecord mean = rows("summary.csv").get(1);
    for (String column : List.of("real", "imag", "log_abs", "phase", "error_estimate")) {
      SummaryStatistics sample = new SummaryStatistics();
      last.forEach(row -> sample.addValue(number(row, column)));
      assertThat(number(mean, column + "_mean")).isCloseTo(sample.getMean(), within(1e-14));
      assertThat(number(mean, column + "_stderr"))
          .isPositive()
          .isCloseTo(sample.getStandardDeviation() / Math.sqrt(5), within(1e-14));
    }
    assertThat(printed.at("/rows/1/real_mean").asDouble()).isEqualTo(number(mean, "real_mean"));
  }

  @Test
  void theSummaryHasTheWorstStatusAndNoNaN() throws IOException {
    Files.writeString(model, IsingStar.MODEL.replace("d: 4", "d: 4, time: 1"));

    sweep("--over j=2 --over time=1 --seeds 2 --method g1").result();

    assertThat(Files.readString(out.resolve("summary.csv")))
        .startsWith("j,set_time,time,")
        .contains(",inf,inf,uncontrolled")
        .doesNotContain("NaN");
  }

  @Test
  void observingAndOptionsCanBeSwept() throws IOException {
    sweep(
            INSTALLED,
            "--observe --correlator zz --method exact --over b=1,2 --over option.tolerance=1e-6,1e-9")
        .result();

    assertThat(rows("results.csv"))
        .hasSize(4 * 7)
        .allSatisfy(row -> assertThat(number(row, "corr_zz_real")).isCloseTo(0.25, within(1e-6)));

    out = directory.resolve("options");
    Outcome loud = sweep("--method series --over option.terms=0,1 --end 2 --samples 2 --loud");

    assertThat(loud.status()).isZero();
    assertThat(loud.err()).contains("option.terms = 0, seed 0: as asked", "2 of the 2 points");
    assertThat(rows("results.csv").stream().map(row -> number(row, "log_abs")))
        .containsExactly(0.0, 0.0, 0.0, -0.5);
  }

  @Test
  void aWiderSweepComputesOnlyWhatIsNew() throws IOException {
    assertThat(sweep("--over j=0.1:0.5:3 --seeds 2").result()).contains("6 computed, 0 reused");
    Files.writeString(
        model, "# A comment changes nothing.\r\n" + IsingStar.MODEL.replace("\n", "\r\n"));
    assertThat(sweep("--over j=0.5,3e-1,1/10 --seeds 2 --threads 1").result())
        .contains("0 computed, 6 reused");
    assertThat(sweep("--over d=4,5 --over j=0.1:0.5:5 --seeds 3").result())
        .contains("24 computed, 6 reused");
    String widened = Files.readString(out.resolve("results.csv"));

    out = directory.resolve("fresh");
    sweep("--over d=4,5 --over j=0.1:0.5:5 --seeds 3").result();

    assertThat(out.resolve("results.csv")).hasContent(widened);
  }

  @Test
  void anotherSweepIsRefusedWithTheDifferenceAndNothingIsLost() throws IOException {
    Path table = Files.writeString(directory.resolve("bath.csv"), "a\n1\n");
    String text = IsingStar.MODEL.replace("count: d", "table: bath.csv");
    Files.writeString(model, text);
    sweep("--over j=1,2").result();
    String results = Files.readString(out.resolve("results.csv"));

    sweep("--over j=1,2 --set b=3").assertRefused(2, "parameters.b was 2, and is now 3");
    sweep("--over j=1,2 --method g1").assertRefused(2, "--method was l0,g1,g2, and is now g1");
    sweep("--over j=1,2 --tolerance 1e-3").assertRefused(2, "tolerance was not given");
    sweep("--over b=1,2").assertRefused(2, "j was swept");
    Files.writeString(model, text.replace("+x", "+y"));
    sweep("--over j=1,2").assertRefused(2, "spins[1].state was +x, and is now +y");
    Files.writeString(model, text);
    Files.writeString(table, "a\n2\n");
    sweep("--over j=1,2").assertRefused(2, "table bath.csv has other contents");
    Path manifest = out.resolve("sweep.json");
    Files.writeString(
        manifest, Files.readString(manifest).replace("\"format\": 1", "\"format\": 2"));
    sweep("--over j=1,2").assertRefused(2, "format 2");
    Files.delete(manifest);
    sweep("--over j=1,2").assertRefused(2, "no sweep.json");

    assertThat(out.resolve("results.csv")).hasContent(results);
  }

  @Test
  void aBondsTableIsAnInputOfTheSweep() throws IOException {
    Path table = Files.writeString(directory.resolve("bonds.csv"), "a,b\n0,1\n1,2\n");
    Files.writeString(
        model,
        """
    time: {at: [1]}
    spins: [{name: site, count: 3, state: +x}]
    bonds: [{between: site, table: bonds.csv, ends: [a, b], coupling: 1}]
    """);
    sweep(INSTALLED, "--method l0").result();
    Files.writeString(table, "a,b\n0,1\n0,2\n");
    sweep(INSTALLED, "--method l0").assertRefused(2, "table bonds.csv has other contents");
  }

  @Test
  void theOrderOfRandomVariablesCounts() throws IOException {
    // Before this entry's own w is drawn, w is the hub's.
    String text =
        IsingStar.MODEL
            .replace("state: up", "let: {w: 1}, state: up")
            .replace("count: d", "random: {%s, %s}");
    String[] draws = {"w: {uniform: [2, 3]}", "v: {normal: [0, w]}"};
    Files.writeString(model, text.formatted(draws[0], draws[1]));
    sweep("--seeds 1").result();
    Files.writeString(model, text.formatted(draws[1], draws[0]));

    sweep("--seeds 1").assertRefused(2, "random was w, v, and is now v, w");
  }

  @Test
  void joinedJournalsGiveOnlyThePointsOfTheSameSweep() throws IOException {
    StringBuilder joined = new StringBuilder();
    for (String part : List.of("--seed 2 --set b=3", "--seed 1", "--seed 0")) {
      out = directory.resolve(part);
      sweep(part).result();
      joined.append(Files.readString(out.resolve("points.log")));
    }
    Files.writeString(out.resolve("points.log"), joined);

    Outcome outcome = sweep("--seeds 3");

    assertThat(outcome.result()).contains("1 computed, 2 reused");
    assertThat(outcome.err()).contains("points of another sweep (1)");
  }

  @Test
  void anEditedInputIsNotSentToSpark() throws IOException {
    InputFiles inputs = new InputFiles(ModelSource.read(model), List.of());
    inputs.copy(model, directory.resolve("first"));
    Files.writeString(model, IsingStar.MODEL.replace("j: 1", "j: 3"));

    assertThatThrownBy(() -> inputs.copy(model, directory.resolve("second")))
        .hasMessageContaining("star.yaml' changed");
  }

  @Test
  void aDirectoryOfTheFirstReleaseIsReadWholeWithAWarning() throws IOException {
    out = Files.createDirectory(directory.resolve("old"));
    for (String name : List.of("model.yaml", "near.csv", "drive.csv", "sweep.json", "points.log")) {
      Files.writeString(out.resolve(name), Resources.text("sweep-format-1/" + name));
    }
    model = out.resolve("model.yaml");
    String options = "--over d=1,2 --over g=0.5,1/3 --seeds 2 --method l0,g1 --tolerance 1e-9";

    Outcome reused = sweep(INSTALLED, options);

    assertThat(reused.result()).contains("0 computed, 8 reused");
    assertThat(reused.err())
        .contains(
            "warning: QuantumStar 0.1.0 began", "statuses", "compute them again", "another --out");
    assertThat(out.resolve("points.log")).hasContent(Resources.text("sweep-format-1/points.log"));
    assertThat(sweep(INSTALLED, options.replace("--seeds 2", "--seeds 3")).err())
        .as("still, once it is widened")
        .contains("0.1.0 began");
    assertThat(sweep(INSTALLED, options).err()).contains("0.1.0 began");
    assertThat(out.resolve("results.csv")).hasContent(Resources.text("sweep-format-1/results.csv"));

    List<CSVRecord> stored = rows("results.csv");
    JsonNode id = new ObjectMapper().readTree(out.resolve("sweep.json").toFile()).get("id");
    Files.writeString(
        out.resolve("sweep.json"),
        Resources.text("sweep-format-1/sweep.json").replace("log_abs", "log"));
    sweep(INSTALLED, options).assertRefused(2, "the columns were");

    out = directory.resolve("new");
    sweep(INSTALLED, "--over d=2 --set g=0.5 --seed 1 --method l0,g1 --tolerance 1e-9").result();
    assertThat(out.resolve("sweep.json")).content().contains(id.asText());
    assertThat(number(rows("results.csv").get(1), "phase"))
        .isCloseTo(number(stored.get(5 * 4 + 1), "phase"), within(1e-8));
  }

  @Test
  void aFailedPointIsRecordedAndTheRestGoOn() throws IOException {
    for (String reuse : List.of("2 computed, 0 reused", "0 computed, 2 reused")) {
      Outcome outcome = sweep("--over d=1,-1,1e7,2 --method closed");

      assertThat(outcome.status()).isEqualTo(1);
      assertThat(outcome.out()).contains(reuse + ", 2 failed");
      assertThat(outcome.err()).contains("2 of 4 points failed", "d = -1, seed 0");
      assertThat(rows("results.csv").stream().map(row -> row.get("d")).distinct())
          .containsExactly("1", "2");
      List<CSVRecord> failures = rows("failures.csv");
      assertThat(failures.get(0).get("cause")).contains("star.yaml:5", "count");
      assertThat(failures.get(1).get("cause")).contains("too large");
    }
    sweep("--over d=1,2 --method closed").result();
    assertThat(out.resolve("failures.csv")).doesNotExist();
  }

  @Test
  void sparkSubmitsClusterModeIsRefusedBeforeTheModelIsMissed() throws IOException {
    Files.delete(model);
    Map.of("spark.submit.deployMode", "cluster", "spark.kubernetes.submitInDriver", "true")
        .forEach(
            (property, value) -> {
              System.setProperty(property, value);
              try {
                sweep("--seeds 2").assertRefused(2, "--deploy-mode client");
              } finally {
                System.clearProperty(property);
              }
            });

    assertThat(out).doesNotExist();
  }

  @Test
  void aSweepThatIsWrongAsAWholeMakesNoDirectory() {
    sweep("--over dd=1,2").assertRefused(2, "no parameter 'dd'");
    sweep("--over d").assertRefused(2, "NAME=VALUES");
    sweep("--over d=1:2").assertRefused(2, "a:b:n");
    sweep("--over d=1,,2").assertRefused(2, "missing");
    sweep("--over d=1 --over d=2").assertRefused(2, "twice");
    sweep("--over d=1 --set d=2").assertRefused(2, "both swept");
    sweep("--over seed=1,2").assertRefused(2, "--seeds");
    sweep("--over terms=1,2 --method series").assertRefused(2, "option.terms");
    sweep("--over option.terms=1,9 --method series").assertRefused(2, "terms", "9");
    sweep("--over option.chi=1,2").assertRefused(2, "no such option");
    sweep("--seeds 0").assertRefused(2, "at least 1");
    sweep("--method g3").assertRefused(2, "unknown method");
    sweep("--correlator zz").assertRefused(2, "--observe");
    sweep("--conf spark.a=b").assertRefused(2, "--master");
    sweep("--over d=1e7,1e8 --method closed").assertRefused(3, "too large");

    assertThat(out).doesNotExist();
  }
}
