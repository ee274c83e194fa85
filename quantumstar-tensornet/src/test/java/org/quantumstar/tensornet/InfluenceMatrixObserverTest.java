package org.quantumstar.tensornet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

class InfluenceMatrixObserverTest {
  private static Observation observe(ModelBuilder model, Options options) {
    return new InfluenceMatrixObserver().observe(List.of("im"), model.build(), options);
  }

  private static Reading last(ModelBuilder model, Options options) {
    List<Reading> rows = observe(model, options).rows();
    return rows.get(rows.size() - 1);
  }

  static Vector3D expected(String name, String set, double time) throws IOException {
    String[] cells =
        Files.readAllLines(Runs.file(name + ".expected.csv")).stream()
            .map(line -> line.split(",", -1))
            .filter(row -> row[0].equals(set) && row[2].equals("exact"))
            .filter(row -> Math.abs(Double.parseDouble(row[1]) - time) < 1e-12)
            .findFirst()
            .orElseThrow();
    return new Vector3D(
        Double.parseDouble(cells[7]), Double.parseDouble(cells[8]), Double.parseDouble(cells[9]));
  }

  @ParameterizedTest
  @CsvSource({"driven-eight, g, 4", "driven-groups, d, 256", "warm-bath, d, 32"})
  void withNoOptionsItMeetsTheTargetAndKnowsItsError(String name, String parameter, int value)
      throws IOException {
    Observation seen = observe(Runs.reference(name).set(parameter, value), Options.defaults());

    assertThat(seen.warnings()).isEmpty();
    for (Reading row : seen.rows()) {
      double error = row.spin().distance(expected(name, parameter + "=" + value, row.time()));
      assertThat(row.errorEstimate()).as("%s", row).isBetween(error - 1e-10, 1e-3);
    }
  }

  @Test
  void realPulsesOnSevenCarbonsMeetTheTarget() throws IOException {
    for (Reading row : observe(Runs.reference("nv-pulses"), Options.defaults()).rows()) {
      assertThat(row.errorEstimate())
          .as("%s", row)
          .isBetween(row.spin().distance(expected("nv-pulses", "", row.time())) - 1e-10, 1e-3);
    }
  }

  @Test
  void aFewStrongLeavesAmongManyWeakOnesGetChainsOfTheirOwn() {
    ModelBuilder model =
        Model.builder()
            .spin(Spin.named("hub").state(State.along(1, 0, 0)))
            .spin(
                Spin.named("bath")
                    .parent("hub")
                    .count(40)
                    .where("abs(index - 7)")
                    .state(State.MIXED)
                    .coupling("0", "0", "0.001*index + 3*step(1.5 - index)"))
            .end(2)
            .samples(9);
    double product =
        IntStream.range(0, 40)
            .filter(k -> k != 7)
            .mapToDouble(k -> Math.cos(0.001 * k + (k < 2 ? 3 : 0)))
            .reduce(0.5, (a, b) -> a * b);

    assertThat(last(model, Runs.options("chi=2")).spin().getX()).isCloseTo(product, within(1e-3));
  }

  @Test
  void aBondThatIsTooNarrowIsNeverOk() throws IOException {
    Observation seen = observe(Runs.reference("driven-eight").set("g", 4), Runs.options("chi=2"));

    assertThat(seen.warnings()).anyMatch(warning -> warning.contains("could not meet the target"));
    assertThat(seen.rows()).anyMatch(row -> row.status() == Status.UNCONTROLLED);
    for (Reading row : seen.rows()) {
      double error = row.spin().distance(expected("driven-eight", "g=4", row.time()));
      assertThat(row.errorEstimate()).as("%s", row).isGreaterThan(error - 1e-10);
    }
  }

  /** Unpolarised leaves with zz couplings, of which only some candidates exist. */
  private static ModelBuilder secular(Spin hub) {
    return Model.builder()
        .spin(hub.state(State.along(1, 0, 0)))
        .spin(
            Spin.named("some")
                .parent("hub")
                .count(10)
                .where("mod(index, 2)")
                .state(State.MIXED)
                .coupling("0", "0", "0.1*index"))
        .spin(Spin.named("alike").parent("hub").count(5).state(State.MIXED).coupling(0, 0, 0.3))
        .at(2);
  }

  @Test
  void aSecularBathDephasesTheHubByAProductOfCosines() {
    double coherence = Math.pow(Math.cos(0.3), 5);
    for (int index = 1; index < 10; index += 2) {
      coherence *= Math.cos(0.1 * index);
    }

    Reading row = last(secular(Spin.named("hub")), Runs.options("target=1e-9"));

    assertThat(row.spin().distance(new Vector3D(coherence / 2, 0, 0))).isLessThan(1e-9);
    assertThat(row.purity()).isCloseTo((1 + coherence * coherence) / 2, within(1e-9));
  }

  @Test
  void aHahnEchoUndoesASecularBath() {
    Spin hub = Spin.named("hub").kick(Kick.at(1, 1, 0, 0, Math.PI));

    Reading row = last(secular(hub), Runs.options("target=1e-9"));

    assertThat(row.spin().distance(new Vector3D(0.5, 0, 0))).isLessThan(1e-9);
  }

  @Test
  void aBillionUncoupledLeavesAddOnlyRounding() {
    ModelBuilder model =
        Model.builder()
            .spin(Spin.named("hub").state(State.UP).field(1, 0, 0))
            .spin(
                Spin.named("leaf")
                    .parent("hub")
                    .count(1_000_000_000)
                    .state(State.MIXED)
                    .field(0, 1, 0)
                    .coupling(0))
            .at(1);

    Reading row = last(model, Options.defaults());

    assertThat(row.spin().distance(new Vector3D(0, -Math.sin(1) / 2, Math.cos(1) / 2)))
        .isLessThan(row.errorEstimate());
    assertThat(row.errorEstimate()).isLessThan(1e-5);
  }

  private static Reading beforeADriveOf(double strength) {
    String later = strength + "*step(t - 1)";
    ModelBuilder model =
        Model.builder()
            .spin(Spin.named("hub").state(State.angles(1, 2)).field("cos(t)", later, "0.5"))
            .spin(
                Spin.named("leaf")
                    .parent("hub")
                    .count(12)
                    .state(State.angles(0.7, 1.2).polarized(0.6))
                    .field("index/6", later, "0.3")
                    .coupling("0.2", "0.1 + " + later + "/10", "0.3"))
            .at(1, 2);
    return observe(model, Runs.options("chi=4")).rows().get(0);
  }

  @Test
  void aLaterDriveChangesNothingBeyondTheEstimate() {
    Reading quiet = beforeADriveOf(0);
    Reading driven = beforeADriveOf(3);

    assertThat(List.of(quiet.status(), driven.status())).containsOnly(Status.OK);
    assertThat(quiet.distanceTo(driven)).isLessThan(quiet.errorEstimate() + driven.errorEstimate());
  }

  @Test
  void valuesDoNotDependOnTheThreads() {
    ModelBuilder model = Runs.reference("driven-eight");
    Options options = Runs.options("chi=4", "slices=8");

    assertThat(last(model, options.withThreads(7)).spin())
        .isEqualTo(last(model, options.withThreads(1)).spin());
  }
}
