package org.quantumstar.oracles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.file.ModelFile;

/**
 * The amplitudes and spins that QuTiP and SciPy gave for the reference models and the real systems.
 */
class ReferenceValuesTest {
  @ParameterizedTest
  @CsvSource({
    "aligned, d=8, aligned, gaudin schur collective krylov driven",
    "aligned, d=24, aligned, gaudin schur collective",
    "aligned, d=96, aligned, gaudin schur collective",
    "cayley, d=2, driven,",
    "cayley, d=3, driven,",
    "clusters, d=4, driven,",
    "driven-eight, g=1, driven, collective",
    "driven-eight, g=4, driven, collective",
    "driven-groups, d=16, collective, driven",
    "driven-groups, d=64, collective,",
    "driven-groups, d=256, collective,",
    "driven-sixteen, '', driven,",
    "hub-zero, d=32, collective,",
    "hub-zero, d=64, collective,",
    "leaf-zero, d=32, collective,",
    "leaf-zero, d=64, collective,",
    "pulses, '', driven,",
    "quadrupolar, g=1, driven, collective",
    "quadrupolar, g=0.5, driven,",
    "torus, g=1, driven,",
    "torus, g=0.5, driven,",
    "small-tree, g=1, driven,",
    "small-tree, g=0.25, driven,",
    "two-populations, d=32, schur, collective",
    "warm-bath, d=8, collective, driven",
    "warm-bath, d=16, collective,",
    "warm-bath, d=32, collective,"
  })
  void matchesTheReference(String name, String set, String cheapest, String others)
      throws IOException {
    check(Oracles.referenceFolder(), name, set, cheapest, others);
  }

  @ParameterizedTest
  @CsvSource({"flavin, krylov, driven", "sic-divacancy, secular,"})
  void matchesTheRealSystems(String name, String cheapest, String others) throws IOException {
    Path folder = Path.of("../../shared/real");
    assumeTrue(Files.exists(folder), "the real systems are not beside this checkout");

    check(folder, name, "", cheapest, others);
  }

  @ParameterizedTest
  @CsvSource({"cayley, 6, 43", "cayley, 7, 57", "clusters, 12, 37", "clusters, 20, 61"})
  void refusesTheLargeTrees(String name, int d, int spins) {
    Model model = Oracles.reference(name).set("d", d).build();

    assertThatThrownBy(() -> Oracles.rows("exact", model))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("the state vector of " + spins + " spins would need");
  }

  /** With dipolar couplings, the last digits of the constants allow 2e-5. */
  @ParameterizedTest
  @CsvSource({"nv-register, 2e-5", "nv-patch, 2e-5", "nv-pulses, 1e-8"})
  void matchesTheNvCentres(String name, double allowed) throws IOException {
    List<String[]> expected = exactRows(Oracles.referenceFolder(), name, "");

    List<Reading> readings = Oracles.readings("exact", Oracles.reference(name).build());

    compareSpins(readings, expected, allowed, 1e-7);
  }

  private static List<String[]> exactRows(Path folder, String name, String set) throws IOException {
    return Files.readAllLines(folder.resolve(name + ".expected.csv")).stream()
        .map(line -> line.split(",", -1))
        .filter(cells -> cells[0].equals(set) && cells[2].equals("exact"))
        .toList();
  }

  private static void check(Path folder, String name, String set, String cheapest, String others)
      throws IOException {
    ModelBuilder builder = ModelFile.load(folder.resolve(name + ".yaml"));
    if (!set.isEmpty()) {
      builder = builder.set(set.split("=", 2)[0], Double.parseDouble(set.split("=", 2)[1]));
    }
    Model model = builder.build();
    List<String[]> expected = exactRows(folder, name, set);

    Result result = Oracles.solve("exact", model, Options.defaults());

    assertThat(result.solvers()).containsEntry("exact", cheapest);
    assertThat(result.warnings()).isEmpty();
    compare(result.rows(), expected);
    for (String oracle : others == null ? new String[0] : others.split(" ", -1)) {
      compare(Oracles.rows(oracle, model), expected);
    }
    if (!expected.get(0)[7].isEmpty()) {
      compareSpins(Oracles.readings("exact", model), expected, 1e-9, 1e-8);
    }
  }

  private static void compareSpins(
      List<Reading> readings, List<String[]> expected, double allowed, double largestEstimate) {
    assertThat(readings).hasSameSizeAs(expected);
    for (int k = 0; k < readings.size(); k++) {
      Reading reading = readings.get(k);
      double[] spin =
          Arrays.stream(expected.get(k), 7, 10).mapToDouble(Double::parseDouble).toArray();
      assertThat(reading.spin().distance(new Vector3D(spin))).as("%s", reading).isLessThan(allowed);
      assertThat(reading.errorEstimate()).as("%s", reading).isLessThanOrEqualTo(largestEstimate);
    }
  }

  private static void compare(List<Row> rows, List<String[]> expected) {
    assertThat(rows).hasSameSizeAs(expected);
    for (int k = 0; k < rows.size(); k++) {
      Row row = rows.get(k);
      String[] cells = expected.get(k);
      Complex amplitude = new Complex(Double.parseDouble(cells[3]), Double.parseDouble(cells[4]));
      Complex log = new Complex(Double.parseDouble(cells[5]), Double.parseDouble(cells[6]));
      assertThat(row.time()).isCloseTo(Double.parseDouble(cells[1]), within(1e-12));
      assertThat(row.logAmplitude().subtract(log).abs()).as("%s", row).isLessThan(1e-8);
      assertThat(row.amplitude().subtract(amplitude).abs()).as("%s", row).isLessThan(1e-9);
      assertThat(row.errorEstimate()).as("%s", row).isLessThanOrEqualTo(1e-8);
      assertThat(row.status()).isEqualTo(Status.OK);
    }
  }
}
