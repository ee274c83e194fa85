package org.quantumstar.bench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.inject.Guice;
import com.google.inject.Injector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quantumstar.core.CoreModule;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Observers;
import org.quantumstar.oracles.OraclesModule;

/** {@code observe} and {@code diagnose --observe}, on a star with ⟨Sx⟩ = ½ cosᵈ(t/√d). */
class ObserveCommandTest {
  private static final Injector MODULES =
      Guice.createInjector(new CoreModule(), new OraclesModule());
  private static final String MODEL =
      """
      parameters: {d: 400}
      time: {at: [0.05, 0.4, 2.5]}
      spins:
        - {name: hub, state: +x}
        - {name: leaf, parent: hub, count: d, state: mixed, coupling: [0, 0, 2/sqrt(d)]}
      """;

  private Path model;

  @BeforeEach
  void writeModel(@TempDir Path directory) throws IOException {
    model = Files.writeString(directory.resolve("star.yaml"), MODEL);
  }

  private Outcome command(String name, Object... options) {
    return Outcome.with(
        new Installation(
            MODULES.getInstance(Methods.class), MODULES.getInstance(Observers.class), List.of()),
        Stream.concat(Stream.of(name, model), Stream.of(options)).toArray());
  }

  private static double spin(double time) {
    return Math.pow(Math.cos(time / 20), 400) / 2;
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void csvGivesTheSpinThePurityAndTheCorrelators() throws IOException {
    Outcome outcome =
        command("observe", "--method", "exact", "--correlator", "XY, zz", "--format", "csv");

    assertThat(outcome.out())
        .startsWith("time,method,x,y,z,purity,error_estimate,status,corr_xy_real,corr_xy_imag,");
    assertThat(outcome.csv())
        .hasSize(3)
        .allSatisfy(
            row -> {
              double x = spin(number(row, "time"));
              assertThat(number(row, "x")).isCloseTo(x, within(1e-9));
              assertThat(number(row, "purity")).isCloseTo(0.5 + 2 * x * x, within(1e-9));
              assertThat(number(row, "corr_zz_real")).isCloseTo(0.25, within(1e-9));
            });
  }

  @Test
  void jsonMeasuresErrorsAgainstAnExactMethod() throws IOException {
    JsonNode json = command("observe", "--method", "l0,exact", "--format", "json").json();

    assertThat(json.at("/options/epsilon").asDouble()).isEqualTo(0.01);
    assertThat(json.at("/rows/2/true_error").asDouble()).isCloseTo(0.5 - spin(0.4), within(1e-9));
    assertThat(json.at("/rows/2/status").asText()).isEqualTo("uncontrolled");
  }

  @Test
  void theLadderClimbsToGaussianAtTheDephasingTime() throws IOException {
    Outcome estimated = command("diagnose", "--observe", "--format", "csv");
    Outcome measured = command("diagnose", "--observe", "--method", "exact", "--format", "csv");

    assertThat(estimated.out())
        .startsWith("time,regime,l0_error,g1_error,g2_error,gaussian_error,level\n");
    for (Outcome outcome : new Outcome[] {estimated, measured}) {
      assertThat(outcome.csv())
          .extracting(row -> row.get("regime") + " " + row.get("level"))
          .containsExactly("classical l0", "correctable g1", "correctable gaussian");
    }
    assertThat(number(measured.csv().get(2), "l0_error")).isCloseTo(0.5 - spin(2.5), within(1e-9));
  }

  @Test
  void refusesWhatItCannotMean() {
    command("observe", "--correlator", "xq").assertRefused(2, "xx, xy", "'xq'");
    command("observe", "--method", "repaired").assertRefused(2, "is for run", "gaussian");
    command("run", "--method", "gaussian").assertRefused(2, "is for observe", "repaired");
    command("diagnose", "--correlator", "zz").assertRefused(2, "needs --observe");
    command("diagnose", "--observe", "--method", "repaired").assertRefused(2, "exact method");
  }

  @Test
  void diagnoseJudgesTheLevelsThatCanDoAWiderModel() throws IOException {
    Files.writeString(model, MODEL.replace("count: d", "count: d, spin: 1"));
    Outcome outcome = command("diagnose", "--format", "csv");
    CSVRecord row = outcome.csv().get(1);
    assertThat(outcome.err()).contains("only l0 and g1");
    // Each leaf gives (1 + 2 cos(t/20))/3 to A, and l0 leaves A at 1.
    assertThat(number(row, "l0_error"))
        .isCloseTo(-400 * Math.log((1 + 2 * Math.cos(0.02)) / 3), withinPercentage(20));
    assertThat(row.get("g2_error")).isEqualTo("inf");

    Files.writeString(model, MODEL + "bonds: [{between: leaf, grid: {size: [400]}, coupling: 1}]");
    command("diagnose", "--observe").assertRefused(3, "loops", "only the hierarchy");
  }
}
