package org.quantumstar.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
  private Path model;

  @BeforeEach
  void writeModel(@TempDir Path directory) throws IOException {
    model = Files.writeString(directory.resolve("star.yaml"), IsingStar.MODEL);
  }

  private Outcome run(String options) {
    return Outcome.of(
        Stream.concat(Stream.of("run", model), Stream.of(options.split(" "))).toArray());
  }

  @Test
  void csvHasTheAgreedColumnsAndEveryDigit() throws IOException {
    Outcome outcome = run("--format csv --method closed,l0");

    assertThat(outcome.out())
        .startsWith("time,method,real,imag,log_abs,phase,error_estimate,status\n");
    assertThat(outcome.err()).isEmpty();
    List<CSVRecord> rows = outcome.csv();
    assertThat(rows).hasSize(14);
    CSVRecord row = rows.get(10);
    assertThat(List.of(row.get("time"), row.get("method"), row.get("phase"), row.get("status")))
        .containsExactly("5.0", "closed", "-5.0", "ok");
    assertThat(Double.parseDouble(row.get("imag")))
        .isCloseTo(-Math.pow(Math.cos(1.25), 4) * Math.sin(5), within(1e-16));
  }

  @Test
  void aModelFromStandardInputIsSolvedAndNamed() throws IOException {
    InputStream original = System.in;
    try (InputStream in = Files.newInputStream(model)) {
      System.setIn(in);
      assertThat(Outcome.of("run", "-", "--method", "closed").result())
          .isEqualTo(run("--method closed").result().replace(model.toString(), "standard input"));
    } finally {
      System.setIn(original);
    }
  }

  @Test
  void theHierarchyIsTheDefaultAndOptionsChangeTheModel() throws IOException {
    List<CSVRecord> rows = run("--format CSV --set d=2*5 --set j=0.5 --end 2*2 --samples 2").csv();

    assertThat(rows)
        .extracting(row -> row.get("time") + " " + row.get("method"))
        .containsExactly("0.0 l0", "0.0 g1", "0.0 g2", "4.0 l0", "4.0 g1", "4.0 g2");
    assertThat(rows.get(4).get("log_abs")).isEqualTo("-1.25");
  }

  @Test
  void aZeroIsMinusInfInCsvAndNullInJsonAndAnUnderflowKeepsItsLogarithm() throws IOException {
    String atZero = "--method closed,g1 --end 2*pi --samples 2 --format ";
    List<CSVRecord> rows = run(atZero + "csv").csv();
    CSVRecord tiny = run("--method closed --set d=5000 --end 4*pi/3 --format csv").csv().get(6);

    assertThat(rows.get(2).toList()).containsSequence("0.0", "0.0", "-inf");
    assertThat(rows.get(3).get("error_estimate")).isEqualTo("inf");
    assertThat(run(atZero + "json").json().at("/rows/2/log_abs").isNull()).isTrue();
    assertThat(tiny.get("real")).isEqualTo("0.0");
    assertThat(Double.parseDouble(tiny.get("log_abs"))).isCloseTo(-3465.7359, within(1e-4));
  }

  @Test
  void jsonHoldsAllThatIsNeededToRepeatTheRun() throws IOException {
    JsonNode json =
        run("--format json --method series,closed --terms 2 --set d=8 --seed 9007199254740993"
                + " --tolerance 1e-5 --epsilon 0.2 --threads 3")
            .json();

    assertThat(json.get("version").asText()).matches("\\d+\\.\\d+\\.\\d+.*");
    assertThat(json.get("seed").asLong()).isEqualTo(9007199254740993L);
    assertThat(json.get("parameters"))
        .hasToString("{\"d\":8.0,\"j\":1.0,\"b\":2.0,\"shape\":\"sin(t)\"}");
    assertThat(json.get("options"))
        .hasToString(
            "{\"methods\":[\"series\",\"closed\"],\"tolerance\":1.0E-5,\"epsilon\":0.2,\"threads\":3,"
                + "\"settings\":{\"series\":{\"terms\":2,\"loud\":false}}}");
    assertThat(json.at("/solvers/closed").asText()).isEqualTo("the closed form");
    JsonNode row = json.at("/rows/8");
    assertThat(row.at("/increment/0").asDouble()).isCloseTo(-8.0 / 12, within(1e-15));
    assertThat(row.get("powers")).hasToString("[0,4]");
    assertThat(row.get("true_error").asDouble())
        .isCloseTo(-8 * (Math.log(Math.cos(1)) + 7.0 / 12), within(1e-14));

    Object[] again = json.get("arguments").valueStream().map(JsonNode::asText).toArray();
    assertThat(Outcome.of(again).json()).isEqualTo(json);
  }

  @Test
  void theTableNamesTheSolversAndShowsTrueErrorsInAnyLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    try {
      assertThat(run("--method g1,closed --end 4 --samples 2").result())
          .endsWith(" --end 4 --samples 2 --method auto\n")
          .contains(
              """
              star.yaml: 5 spins, d = 4, j = 1, b = 2
              g1 by the series
              closed by the closed form
              tolerance 1e-8, epsilon 0.1

              time  method       Re A      Im A     log|A|      phase  est. error  true error  status
                 0  g1       1.000000  0.000000   0.000000   0.000000           0           0  ok
                 0  closed   1.000000  0.000000   0.000000   0.000000           0              ok
                 4  g1      -0.088461  0.102422  -2.000000  -4.000000     3.3e-01     4.6e-01  uncontrolled
                 4  closed  -0.055704  0.064496  -2.462506  -4.000000           0              ok

              Do not trust g1 at 1 of 2 times, the first at t = 4.
              """);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void costAddsTwoColumns() throws IOException {
    Outcome outcome = run("--format csv --cost");

    assertThat(outcome.out()).contains(",status,seconds,message_size\n");
    assertThat(Double.parseDouble(outcome.csv().get(0).get("seconds"))).isPositive();
  }

  @Test
  void warningsAndUnreadSettingsGoToStandardError() throws IOException {
    Outcome unread = run("--format csv --terms 2");

    assertThat(unread.csv()).hasSize(21);
    assertThat(unread.err()).contains("warning: ", "'terms'", "it is for series");
    assertThat(run("--method series --loud").err()).isEqualToIgnoringNewLines("warning: as asked");
  }

  @Test
  void helpListsTheMethodsAndTheirSettings() {
    assertThat(Outcome.of("run", "--help").result().replaceAll("\\s+", " "))
        .contains("l0, g1, g2, series, closed", "--tolerance", "--loud Warn. For series.")
        .contains(
            "Terms kept, 100% of them exact. For series: a whole number from 0 to 3; default 1.");
    assertThat(Outcome.of("--help").result()).contains("run", "diagnose", "bench", "Exit status");
    assertThat(Outcome.of("--version").result()).matches("quantumstar \\d\\S+\\R");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          --method closd               | did you mean 'closed'
          --method ,                   | --method needs
          --method series --terms 4    | terms must be a whole number from 0 to 3
          --tolerence 1e-3             | did you mean --tolerance
          --tolerance 0                | tolerance must be a positive number
          --tolerance NaN              | tolerance must be a positive number
          --epsilon 0,1                | --epsilon
          --threads 0                  | threads must be between
          --seed 1.5                   | --seed
          --format xml                 | table, csv or json
          --set d                      | NAME=VALUE
          --set dd=3                   | did you mean 'd'
          --set j=1+                   | --set j
          --set d=-1                   | star.yaml:5
          --end -1                     | --end
          --samples 1e12               | limit
          --plot figure.pdf            | .png or .svg
          second.yaml                  | second.yaml
          """)
  void badUsageGetsStatusTwoAndItsCause(String options, String cause) {
    run(options).assertRefused(2, cause);
  }

  @Test
  void aBadOrMissingModelGetsStatusTwoWithItsFileAndLine() throws IOException {
    Files.writeString(model, IsingStar.MODEL.replace("field", "feild"));

    Outcome.of("run", model).assertRefused(2, "star.yaml:4", "did you mean 'field'");
    Outcome.of("run", model.resolveSibling("absent.yaml")).assertRefused(2, "absent.yaml");
    Outcome.of("run").assertRefused(2, "MODEL");
    Outcome.of("rum", model).assertRefused(2, "unknown command 'rum'", "run, diagnose");
    Outcome.of().assertRefused(2, "name a command");
  }

  @Test
  void aModelBeyondAMethodGetsStatusThreeAndABugStatusOne() {
    run("--method closed --set d=1e9").assertRefused(3, "too large", "These methods can: l0");

    Outcome bug = run("--method broken");
    assertThat(bug.status()).isOne();
    assertThat(bug.err()).contains("not in your input", "a bug");
  }
}
