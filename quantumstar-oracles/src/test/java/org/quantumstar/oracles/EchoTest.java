package org.quantumstar.oracles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.core.model.file.ModelFile;

/** Free decays and spin echoes, against their closed forms. */
class EchoTest {
  private static Spin hub() {
    return Spin.named("hub").state(State.named("+x"));
  }

  private static Spin leaf() {
    return Spin.named("leaf").parent("hub");
  }

  @ParameterizedTest
  @ValueSource(strings = {"secular", "collective", "krylov", "driven"})
  void aStaticIsingBathDephasesTheHub(String oracle) {
    Spin bath = leaf().count(3).state(State.UP.polarized(0.5)).coupling(0, 0, 0.8);
    Model model = Model.builder().spin(hub()).spin(bath).end(9).samples(70).build();

    for (Reading reading : Oracles.readings(oracle, model)) {
      double cos = Math.cos(0.4 * reading.time());
      double sin = 0.5 * Math.sin(0.4 * reading.time());
      Vector3D expected =
          new Vector3D(cos * (cos * cos - 3 * sin * sin), sin * (3 * cos * cos - sin * sin), 0);
      assertThat(reading.spin().distance(expected.scalarMultiply(0.5)))
          .isLessThanOrEqualTo(reading.errorEstimate());
      assertThat(reading.errorEstimate()).isLessThan(1e-8);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"secular", "collective", "driven"})
  void aHahnEchoUndoesAStaticIsingBath(String oracle) {
    Spin hub = hub().field(0, 0, 0.7).kick(Kick.at(2, 1, 0, 0, Math.PI));
    Spin bath =
        leaf()
            .count(oracle.equals("secular") ? 3000 : 3)
            .state(State.angles("1 + index", "2*index").polarized(0.4))
            .field("0", "0", "sin(index)")
            .coupling("0", "0", "1 + cos(index)/2");

    List<Reading> readings =
        Oracles.readings(oracle, Model.builder().spin(hub).spin(bath).at(2, 4).build());

    assertThat(readings.get(0).purity()).isLessThan(0.6);
    assertThat(readings.get(1).spin().distance(new Vector3D(0.5, 0, 0))).isLessThan(1e-9);
  }

  @Test
  void anyPulseMayOpenAndCloseASecularSequence() {
    Spin hub =
        hub()
            .state(State.angles(0.3, 1).polarized(0.9))
            .field(0, 0, 0.4)
            .kick(Kick.at(0, 0, 1, 0, Math.PI / 2))
            .kick(Kick.at(0, 1, 0, 1, 0.4))
            .kick(Kick.at(1, 1, 0, 0, Math.PI))
            .kick(Kick.at(2, 1, 2, 0, 1.1));
    Spin bath =
        leaf().count(2).state(State.named("+y").polarized(0.7)).field(1, 0, 0.3).coupling(0, 0, 1);
    Model model = Model.builder().spin(hub).spin(bath).end(2).samples(5).build();

    List<Reading> product = Oracles.readings("secular", model, Oracles.CORRELATED);
    List<Reading> vector = Oracles.readings("driven", model, Oracles.CORRELATED);

    for (int k = 0; k < product.size(); k++) {
      assertThat(product.get(k).distanceTo(vector.get(k))).isLessThan(1e-9);
    }
    assertThat(Oracles.gap(Oracles.last("secular", model), Oracles.last("driven", model)))
        .isLessThan(1e-8);
  }

  @Test
  void aBillionUnpolarisedLeavesGiveAGaussianDecay() {
    Spin bath = leaf().count(1_000_000_000).state(State.MIXED).coupling("0", "0", "2/sqrt(1e9)");
    Model model = Model.builder().spin(hub()).spin(bath).end(3).samples(7).build();

    for (Reading reading : Oracles.readings("exact", model)) {
      double expected = Math.exp(-reading.time() * reading.time() / 2) / 2;
      assertThat(reading.spin().getX()).isCloseTo(expected, within(1e-6));
    }
  }

  /** Mims's formula: each nucleus gives 1 − 2·|n₊ × n₋|²·sin²(ω₊τ/2)·sin²(ω₋τ/2). */
  @Test
  void theDivacancysEchoIsModulatedByEachNucleus(@TempDir Path folder) throws IOException {
    Path table = Path.of("../../shared/real/sic-divacancy.csv");
    assumeTrue(Files.exists(table), "the real systems are not beside this checkout");
    Files.copy(table, folder.resolve("nuclei.csv"));
    String text =
        """
        units: {frequency: MHz, time: us}
        parameters: {tau: 0.2}
        time: {at: [2*tau]}
        spins:
          - {name: electron, state: +x, kicks: [{at: tau, axis: [1, 0, 0], angle: pi}]}
          - name: nucleus
            parent: electron
            table: nuclei.csv
            state: mixed
            field: [-azx/2, -azy/2, -azz/2 - gamma*0.035]
            coupling: [[0, 0, 0], [0, 0, 0], [azx, azy, azz]]
        """;
    Model model = ModelFile.load(Files.writeString(folder.resolve("echo.yaml"), text)).build();
    List<String> lines = Files.readAllLines(table);
    List<String> names = List.of(lines.get(0).split(",", -1));
    double expected = 0.5;
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      double[] v =
          List.of("azx", "azy", "azz", "gamma").stream()
              .mapToDouble(name -> Double.parseDouble(cells[names.indexOf(name)]))
              .toArray();
      Vector3D up = new Vector3D(0, 0, -0.035 * v[3]);
      Vector3D down = up.subtract(new Vector3D(v[0], v[1], v[2]));
      double beat =
          Math.sin(Math.PI * up.getNorm() * 0.2) * Math.sin(Math.PI * down.getNorm() * 0.2);
      expected *= 1 - 2 * up.normalize().crossProduct(down.normalize()).getNormSq() * beat * beat;
    }

    Observation seen = Oracles.OBSERVER.observe(List.of("exact"), model, Options.defaults());

    assertThat(seen.solvers()).containsEntry("exact", "secular");
    assertThat(Math.abs(expected)).isBetween(0.01, 0.49);
    assertThat(seen.rows().get(0).spin().getX()).isCloseTo(expected, within(1e-10));
  }
}
