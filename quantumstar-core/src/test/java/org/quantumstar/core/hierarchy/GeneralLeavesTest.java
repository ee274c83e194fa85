package org.quantumstar.core.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.dense.DenseEvolution;
import org.quantumstar.core.dense.DenseSystem;
import org.quantumstar.core.dense.Moments;
import org.quantumstar.core.internal.solve.Heap;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.file.ModelFile;

/** Stars whose leaves have any spin and quadratic terms. */
class GeneralLeavesTest {
  private static final List<String> LEVELS = List.of("l0", "g1");
  private static final List<String> OBSERVERS = List.of("l0", "g1", "gaussian");
  private static final Options OPTIONS = Options.defaults();
  private static final String ROOT = "state: {theta: 1, phi: 0.3}, field: [0.3*cos(t), 0, 0.5]";

  private static Model star(String times, String root, String... leaves) {
    StringBuilder text =
        new StringBuilder("time: {at: [%s]}\nspins:\n  - {name: hub, %s}\n".formatted(times, root));
    for (int k = 0; k < leaves.length; k++) {
      text.append("  - {name: leaf%s, parent: hub, %s}\n".formatted(k, leaves[k]));
    }
    return ModelFile.parse(text.toString()).build();
  }

  private static Result run(Model model) {
    return new StarHierarchy().solve(LEVELS, model, OPTIONS);
  }

  private static List<Reading> observe(Model model, String name) {
    return new StarObserver().observe(List.of(name), model, OPTIONS).rows();
  }

  private static DenseEvolution exact(Model model, double time) {
    return DenseSystem.of(model.system().sites().toList(), model.system().segments(time))
        .evolve(new double[] {1}, 1e-11);
  }

  private static Vector3D spin(Model model, double time, DenseEvolution exact) {
    Moments moments = exact.moments(0);
    int last = model.system().segments(time).size() - 1;
    return new Vector3D(
        IntStream.range(0, 3).mapToDouble(axis -> moments.mean(last, 0, axis).getReal()).toArray());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2})
  void theErrorOfG1FallsAsTheCubeOfTheCoupling(double time) throws IOException {
    List<double[]> errors = new ArrayList<>();
    for (String[] cells : Stars.expected("quadrupolar", "exact", time)) {
      double[] values = Arrays.stream(cells, 5, 10).mapToDouble(Double::parseDouble).toArray();
      Model model =
          Stars.reference("quadrupolar")
              .set("g", Double.parseDouble(cells[0].substring(2)))
              .at(time)
              .build();
      Row row = Stars.last(run(model), "g1");
      Reading reading = observe(model, "g1").get(0);
      double inLog = row.logAmplitude().subtract(new Complex(values[0], values[1])).abs();
      double inSpin = reading.spin().distance(new Vector3D(values[2], values[3], values[4]));

      assertThat(row.errorEstimate() / inLog).isBetween(0.9, 4.0);
      assertThat(reading.errorEstimate() / inSpin).isBetween(0.9, 4.0);
      errors.add(new double[] {inLog, inSpin});
    }

    assertThat(errors).hasSize(2);
    for (int command = 0; command < 2; command++) {
      assertThat(Heap.log2(errors.get(0)[command] / errors.get(1)[command])).isGreaterThan(2.9);
    }
  }

  @ParameterizedTest
  @CsvSource({"2, 0.4*sin(2*t)", "5, 0.4"})
  void aCoherentSpinActsAsAlignedSpinsHalf(int halves, String drive) {
    String leaf =
        "state: {theta: 0.4, phi: 2}, field: [%s, 0.1, 2], coupling: [0.02, 0.01*t, 0.03], kicks: [{at: 1.2, axis: [1, 0, 0], angle: 0.3}]"
            .formatted(drive);
    Model whole = star("0.7, 3.5", ROOT, "count: 3, spin: %s/2, %s".formatted(halves, leaf));
    Model parts = star("0.7, 3.5", ROOT, "count: %s, %s".formatted(3 * halves, leaf));

    Stars.assertSameRows(run(whole), run(parts), 1e-8);
    for (String name : OBSERVERS) {
      List<Reading> ours = observe(whole, name);
      List<Reading> theirs = observe(parts, name);
      for (int k = 0; k < ours.size(); k++) {
        double sampling = samplingError(ours.get(k)) + samplingError(theirs.get(k));
        assertThat(ours.get(k).distanceTo(theirs.get(k))).as(name).isLessThan(1e-8 + sampling);
      }
    }
  }

  private static double samplingError(Reading reading) {
    return reading.details().get("sampling_error") instanceof Double error ? error : 0;
  }

  @Test
  void manyLeavesThatAreStreamedEqualOneWithAWeight() {
    String leaf =
        "count: 40, spin: 3/2, state: {theta: 1, phi: 0, polarization: 0.4}, quadratic: [0.1, 0, 0.3], coupling: ";
    Model streamed = star("1, 2", ROOT, leaf + "0.004 + 1e-15*index");
    Model weighted = star("1, 2", ROOT, leaf + "0.004");

    Stars.assertSameRows(run(streamed), run(weighted), 1e-8);
    assertThat(observe(streamed, "g1").get(1).distanceTo(observe(weighted, "g1").get(1)))
        .isLessThan(1e-8);
  }

  @Test
  void gaussianFollowsTheDephasingByManySpinsAndDistrustsTheirRevival() {
    // Each leaf leaves (cos(t/2) + cos(3t/2))/2 of the coherence.
    Model model =
        star(
            "0.02, 0.04, 0.08, 2*pi",
            "state: {direction: [1, 0, 0]}",
            "count: 1000, spin: 3/2, state: mixed, quadratic: [0, 0, 0.3], coupling: [0, 0, 1]");

    for (Reading reading : observe(model, "gaussian")) {
      double t = reading.time();
      double error =
          reading
              .spin()
              .distance(
                  new Vector3D(
                      Math.pow((Math.cos(t / 2) + Math.cos(1.5 * t)) / 2, 1000) / 2, 0, 0));
      assertThat(reading.errorEstimate()).isGreaterThan(0.9 * error);
      assertThat(reading.status()).isEqualTo(t < 1 ? Status.OK : Status.UNCONTROLLED);
    }
  }

  @Test
  void aLeafThatPassesThroughZeroIsNamed() {
    // The leaf's τ is (1 + 2 cos t)/3.
    Result result =
        run(
            star(
                "1, 2*pi/3, 2.8", ROOT, "spin: 1, state: mixed, field: [0, 0, 1], coupling: 0.02"));

    assertThat(result.rows("g1"))
        .extracting(Row::status)
        .containsExactly(Status.OK, Status.NEAR_ZERO, Status.OK);
    assertThat(result.nearZeros().get(0).spin()).isEqualTo("leaf0");
    assertThat(result.nearZeros().get(0).time()).isCloseTo(2 * Math.PI / 3, within(1e-3));
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("whole turns"));
  }

  @Test
  void theEstimatesCoverTheErrorsOfRandomStars() {
    Random random = new Random(14);
    for (int k = 0; k < 6; k++) {
      String state =
          List.of(
                  "mixed",
                  "{theta: 0.7, phi: 1, polarization: 0.6}",
                  "{direction: [1, 0, 1], m: S - 1}")
              .get(k % 3);
      double spin = List.of(1.0, 1.5).get(k / 3);
      String leaf =
          "spin: %s, state: %s, field: %s, quadratic: %s, coupling: %s"
              .formatted(
                  spin,
                  state.replace("S - 1", "" + (spin - 1)),
                  three(random, 0.3),
                  three(random, 0.2),
                  three(random, 0.15));
      Model model =
          star(
              "1.5",
              "state: {theta: 1, phi: 0.3}, field: " + three(random, 0.5),
              leaf,
              "state: up, coupling: 0.03");
      DenseEvolution exact = exact(model, 1.5);

      for (Row row : run(model).rows()) {
        assertThat(row.logAmplitude().subtract(exact.logAmplitude()).abs())
            .as(leaf)
            .isLessThan(1.5 * row.errorEstimate());
      }
      for (String name : OBSERVERS) {
        Reading reading = observe(model, name).get(0);
        assertThat(reading.spin().distance(spin(model, 1.5, exact)))
            .as("%s, %s", name, leaf)
            .isLessThan(1.5 * reading.errorEstimate());
        assertThat(reading.errorEstimate()).isLessThan(name.equals("l0") ? 0.1 : 0.02);
      }
    }
  }

  @Test
  void gaussianSeesACubicTermThatPassesThroughThreeLevels() {
    Model model =
        star(
            "1",
            "state: {direction: [-0.28, 0.22, -0.93]}, field: [1.51, -1.1, -1.73]",
            "spin: 1, state: mixed, field: [0.39, 0.52, 0], coupling: 0.5, quadratic: [[-0.98, -0.98, -0.84], [-0.98, -1.2, -1.58], [-0.84, -1.58, 1.54]]");
    Reading reading = observe(model, "gaussian").get(0);

    assertThat(reading.errorEstimate() / reading.spin().distance(spin(model, 1, exact(model, 1))))
        .isBetween(1.0, 10.0);
  }

  private static List<Double> three(Random random, double size) {
    return random.doubles(3, -size, size).boxed().toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"spin: 1", "quadratic: [0, 0, 1]"})
  void whatNeedsSpinsHalfRefuses(String keys) {
    Model leaf = star("1", ROOT, "state: up, coupling: 0.1, " + keys);
    Model root = star("1", ROOT + ", " + keys, "state: up, coupling: 0.1");

    assertRefused(() -> new StarHierarchy().solve(Diagnosis.LEVELS, leaf, OPTIONS), "'leaf0'");
    assertRefused(() -> observe(leaf, "g2"), "'leaf0'");
    assertRefused(
        () -> new RepairedHierarchy().solve(List.of("repaired"), leaf, OPTIONS), "'leaf0'");
    assertRefused(() -> WeakStar.of(leaf, 1, OPTIONS), "'leaf0'");
    assertRefused(() -> run(root), "the root must be");
    assertRefused(() -> observe(root, "gaussian"), "the root must be");
    assertThat(new StarHierarchy().support("g1", root, OPTIONS).reason())
        .contains("the root must be");
    assertThat(new StarObserver().support("g1", root, OPTIONS).reason())
        .contains("the root must be");
  }

  private static void assertRefused(ThrowingCallable work, String reason) {
    assertThatThrownBy(work)
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining(reason);
  }
}
