package org.quantumstar.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantumstar.core.hierarchy.RepairedHierarchy;
import org.quantumstar.core.hierarchy.StarHierarchy;
import org.quantumstar.core.method.Methods;
import org.quantumstar.oracles.ExactMethod;

class DiagnoseCommandTest {
  private Path model;

  @BeforeEach
  void writeModel(@TempDir Path directory) throws IOException {
    model = Files.writeString(directory.resolve("star.yaml"), IsingStar.MODEL);
  }

  @Test
  void csvGivesTheRegimeAndTheEstimates() throws IOException {
    Outcome outcome = Outcome.of("diagnose", model, "--format", "csv");

    assertThat(outcome.out())
        .startsWith("time,regime,l0_error,g1_error,g2_error,level,rate,rate_error\n");
    assertThat(outcome.csv())
        .extracting(row -> row.get("regime"))
        .containsExactly(
            "classical",
            "correctable",
            "correctable",
            "correctable",
            "correctable",
            "quantum",
            "quantum");
    assertThat(outcome.csv().get(4).get("l0_error")).isEqualTo("2.0");
  }

  @Test
  void anExactMethodMeasuresErrorsAndHorizons() throws IOException {
    JsonNode estimated = Outcome.of("diagnose", model, "--format", "json").json();
    JsonNode measured =
        Outcome.of("diagnose", model, "--format", "json", "--method", "closed").json();

    assertThat(estimated.get("errors").asText()).isEqualTo("estimated");
    assertThat(estimated.get("horizons")).hasToString("{\"l0\":1.0,\"g1\":3.0,\"g2\":5.0}");
    assertThat(measured.get("errors").asText()).isEqualTo("measured");
    assertThat(measured.get("horizons")).hasToString("{\"l0\":1.0,\"g1\":3.0,\"g2\":4.0}");
    assertThat(measured.at("/rows/4/l0_error").asDouble())
        .isCloseTo(-4 * Math.log(Math.cos(1)), within(1e-14));
  }

  @Test
  void aLevelThatStaysWithinEpsilonHasNoHorizon() throws IOException {
    assertThat(Outcome.of("diagnose", model, "--end", 2, "--samples", 3).result())
        .contains("estimates", "l0  t = 1\n", "g1  none up to t = 2\n");
    assertThat(
            Outcome.of("diagnose", model, "--end", 2, "--format", "json")
                .json()
                .at("/horizons/g2")
                .isNull())
        .isTrue();
  }

  @Test
  void spinsNearZeroAreNamedAndTheirNamesStayText() throws IOException {
    JsonNode json = Outcome.of("diagnose", model, "--end", 7, "--format", "json").json();

    assertThat(json.at("/near_zeros/0/spin").asText()).isEqualTo(IsingStar.ODD_NAME);
    assertThat(Outcome.of("diagnose", model, "--end", 7).result())
        .contains("near zero", "=1+1,\"<b>&?[2J?µ");
  }

  @Test
  void anIsolatedZeroIsCorrectableAndItsDipIsFound() throws IOException {
    Methods methods = Methods.of(new StarHierarchy(), new RepairedHierarchy(), new ExactMethod());
    Path zero = Path.of("../quantumstar-core/src/test/resources/reference/hub-zero.yaml");

    JsonNode estimated = Outcome.with(methods, "diagnose", zero, "--format", "json").json();
    JsonNode measured =
        Outcome.with(methods, "diagnose", zero, "--format", "json", "--method", "exact").json();

    for (JsonNode json : List.of(estimated, measured)) {
      assertThat(json.get("rows").findValuesAsText("regime")).doesNotContain("quantum");
      assertThat(json.at("/rows/2/level").asText()).isEqualTo("repaired");
      assertThat(json.get("dips")).hasSize(1);
    }
    assertThat(estimated.at("/dips/0/time").asDouble())
        .isCloseTo(
            measured.at("/dips/0/time").asDouble(),
            within(estimated.at("/dips/0/time_error").asDouble()));
    assertThat(estimated.at("/rows/2/rate").asDouble())
        .isCloseTo(2 * 4.226545 / 33, within(estimated.at("/rows/2/rate_error").asDouble()));
  }

  @Test
  void theTableBoundsTheDepthOfATrueZero() {
    assertThat(Outcome.of("diagnose", model, "--end", 9, "--method", "closed").result())
        .containsPattern("Dips of .*\n.*\n6\\.28\\d+ +\\S+ +< \\S+ +> \\S+ +closed\n");
  }

  @Test
  void onlyAnExactMethodCanBeTheReference() {
    Outcome.of("diagnose", model, "--method", "series").assertRefused(2, "exact method (closed)");
    Outcome.of("diagnose", model, "--method", "closed", "--set", "d=1e9")
        .assertRefused(3, "too large");
  }
}
