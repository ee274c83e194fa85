package org.quantumstar.trees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quantumstar.trees.GraphAmplitudes.ALL;
import static org.quantumstar.trees.GraphAmplitudes.SERIAL;
import static org.quantumstar.trees.GraphAmplitudes.last;
import static org.quantumstar.trees.GraphAmplitudes.row;
import static org.quantumstar.trees.GraphAmplitudes.solve;
import static org.quantumstar.trees.Trees.distance;
import static org.quantumstar.trees.Trees.reference;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Bonds;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.core.model.file.ModelFile;

class GraphHierarchyTest {
  @ParameterizedTest
  @CsvSource({
    "torus, g, 1, g2",
    "torus, g, 0.5, g2",
    "all-to-all, n, 16, g1",
    "all-to-all, n, 64, g1"
  })
  void itGivesTheReferenceRows(String name, String parameter, String value, String highest)
      throws IOException {
    List<String> levels = Diagnosis.LEVELS.subList(0, Diagnosis.LEVELS.indexOf(highest) + 1);
    Model model = reference(name).set(parameter, Double.parseDouble(value)).build();
    String table;
    try (InputStream in = Trees.class.getResourceAsStream("/reference/" + name + ".expected.csv")) {
      table = new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
    for (Row row : new GraphHierarchy().solve(levels, model, ALL).rows()) {
      String start = parameter + "=" + value + "," + ErrorText.number(row.time()) + ",";
      assertThat(distance(row, log(table, start + row.method()))).as("%s", row).isLessThan(1e-8);
      assertThat(row.distanceTo(row(log(table, start + "exact"))))
          .as("%s", row)
          .isLessThan(row.errorEstimate());
    }
  }

  private static Complex log(String table, String start) {
    String[] cells =
        table
            .lines()
            .filter(line -> line.startsWith(start))
            .findFirst()
            .orElseThrow()
            .split(",", -1);
    return new Complex(Double.parseDouble(cells[5]), Double.parseDouble(cells[6]));
  }

  /** Spins at a polar angle, with J/n S_z S_z between all pairs. */
  private static ModelBuilder ising(int n, double theta, double time) {
    return Model.builder()
        .at(time)
        .spin(Spin.named("s").count(n).state(State.angles(theta, 0)))
        .bonds(Bonds.among("s").coupling(0, 0, 1.0 / n));
  }

  /** Sums over the total S_z. */
  private static Row isingExactly(int n, double theta, double time) {
    Complex sum = Complex.ZERO;
    for (int down = 0; down <= n; down++) {
      double m = n / 2.0 - down;
      double weight =
          CombinatoricsUtils.binomialCoefficientDouble(n, down)
              * Math.pow(Math.sin(theta / 2), 2.0 * down)
              * Math.pow(Math.cos(theta / 2), 2.0 * (n - down));
      sum = sum.add(new Complex(0, -time * (m * m - n / 4.0) / (2 * n)).exp().multiply(weight));
    }
    return row(sum.log());
  }

  @Test
  void onAllToAllTheErrorOfG1FallsAsOneOverN() {
    double[] errors =
        IntStream.of(32, 64, 128)
            .mapToDouble(n -> last("g1", ising(n, 1, 2), ALL).distanceTo(isingExactly(n, 1, 2)))
            .toArray();
    assertThat(errors[0] / errors[1]).isBetween(1.9, 2.1);
    assertThat(errors[1] / errors[2]).isBetween(1.9, 2.1);
  }

  @Test
  void aSolutionThatAnotherOutweighsIsNeverOk() {
    Row row = last("g1", ising(40, 0.7, 9), ALL.withEpsilon(1e6));
    assertThat(row.distanceTo(isingExactly(40, 0.7, 9))).isGreaterThan(0.5);
    assertThat(row.status()).isNotEqualTo(Status.OK);
  }

  @Test
  void sampledClustersGiveTheWholeSumWithinTheEstimate() {
    ModelBuilder model =
        Model.builder()
            .at(1)
            .spin(site(32))
            .bonds(Bonds.among("s").coupling("0.04*cos(index_1*index_2)", "0.02", "-0.03"));
    Row all = last("g2", model, ALL);
    Row sampled = last("g2", model, SERIAL);
    double own = all.increment().orElseThrow().abs();
    assertThat(sampled.distanceTo(all))
        .isBetween(1e-12, own / 4)
        .isLessThan(sampled.errorEstimate() - all.errorEstimate());
  }

  private static Spin site(int count) {
    return Spin.named("s")
        .count(count)
        .state(State.angles("0.9 + 0.4*sin(3*index)", "0.5*cos(2*index)"))
        .field("0.2*sin(1.3*t)", "0.1", "0.3*sin(5*index)");
  }

  private static ModelBuilder ring(int count) {
    return Model.builder()
        .at(1.5)
        .spin(site(count))
        .bonds(Bonds.among("s").grid(true, count).coupling(0.5, 0.2, -0.3));
  }

  @Test
  void sparseRowsTendToTheDenseProductsAndTheEstimateCoversTheRest() {
    Row all = last("g1", ring(40), ALL);
    double before = 1;
    for (int range = 2; range <= 5; range++) {
      Row row = last("g1", ring(40), SERIAL.with("range", "" + range));
      assertThat(row.distanceTo(all))
          .isLessThan(before / 10)
          .isLessThan(row.errorEstimate() - all.errorEstimate() + 1e-9);
      assertThat(row.details())
          .containsEntry("range", range)
          .containsEntry("error_per_spin", row.errorEstimate() / 40)
          .containsKeys("rounds", "least_tau");
      before = row.distanceTo(all);
    }
    assertThat(before).isLessThan(1e-7);
  }

  @Test
  void theDefaultRangeGrowsToMeetEpsilon() {
    ModelBuilder model =
        Model.builder()
            .at(1)
            .spin(Spin.named("s").count(40).state(State.along(1, 0, 0)))
            .bonds(Bonds.among("s").grid(true, 40).coupling(0, 0, 0.6));
    assertThat(last("g2", model, SERIAL).details()).containsEntry("range", 2);
    Row tight = last("g2", model, SERIAL.withEpsilon(1e-3));
    assertThat(tight.details()).containsEntry("range", 3);
    assertThat(tight.status()).isEqualTo(Status.OK);
    assertThat(distance(tight, new Complex(40 * Math.log(Math.cos(0.15)))))
        .isLessThan(tight.errorEstimate());
  }

  @Test
  void samplesFindTheOneActivePlaceOfALargeLattice() {
    IntFunction<ModelBuilder> lattice =
        side ->
            Model.builder()
                .at(1)
                .spin(
                    Spin.named("s")
                        .count((long) side * side)
                        .state(State.angles("1.5*step(0.5 - abs(index - 7))", "0")))
                .bonds(Bonds.among("s").grid(true, side, side).coupling(0.4));
    double small = last("g1", lattice.apply(6), SERIAL).errorEstimate();
    assertThat(last("g1", lattice.apply(40), SERIAL).errorEstimate())
        .isBetween(small / 2, 2 * small);
  }

  @Test
  void threadsChangeNothing() {
    Row serial = last("g2", ring(300), SERIAL);
    Row parallel = last("g2", ring(300), SERIAL.withThreads(3));
    assertThat(parallel.logAmplitude()).isEqualTo(serial.logAmplitude());
    assertThat(parallel.errorEstimate()).isEqualTo(serial.errorEstimate());
  }

  private static ModelBuilder triangle(Spin spin, double coupling) {
    return Model.builder().spin(spin.count(3)).bonds(Bonds.among("s").coupling(coupling));
  }

  @Test
  void thePhaseOfAnEigenstateKeepsAllItsTurns() {
    for (Row row :
        solve(triangle(Spin.named("s").state(State.UP).field(0, 0, 7), 3).at(9, 0, 4, 9), SERIAL)) {
      assertThat(distance(row, new Complex(0, -row.time() * 3 * (3.5 + 0.75)))).isLessThan(1e-8);
      assertThat(row.status()).isEqualTo(Status.OK);
    }
  }

  @Test
  void aZeroOfTheWeakAmplitudesIsAVerdictAndLaterTimesRecoverWithAWarning() {
    ModelBuilder model =
        triangle(Spin.named("s").state(State.UP).field(1, 0, 0), 0.02).at(Math.PI, 6);
    Result result = new GraphHierarchy().solve(List.of("g2"), model.build(), SERIAL);
    assertThat(result.rows()).extracting(Row::status).containsExactly(Status.NEAR_ZERO, Status.OK);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("do not converge"));
    assertThat(result.rows().get(1).distanceTo(GraphAmplitudes.exact(model))).isLessThan(1e-8);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("whole turns"));
  }

  @Test
  void itRefusesTreesAndMixedSpins() {
    assertThatThrownBy(() -> solve(reference("small-tree"), SERIAL))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("loops");
    assertThatThrownBy(() -> solve(triangle(Spin.named("s").state(State.MIXED), 1).at(1), SERIAL))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("mixed state");
  }

  @Test
  void itRefusesPairsThatNoHeapHolds() {
    Support support = new GraphHierarchy().support("g1", ring(60_000).build(), ALL);
    assertThat(support.reason()).contains("memory", "--range");
  }

  @Test
  void manyPairsDoNotHideTheLargerClustersOfOneClique() {
    Model model =
        ModelFile.parse(
                """
    time: {at: [1]}
    spins: [{name: core, count: 9, state: up}, {name: d, count: 6000, state: up}]
    bonds:
      - {between: core, coupling: [0.7, 0, 0]}
      - {between: d, grid: {size: [3000, 2]}, where: axis, coupling: [1.6, 0, 0]}
    """)
            .build();
    // Along x the clique is a binomial mixture, with the energy J (M² − 9/4)/2.
    Complex clique = Complex.ZERO;
    for (int k = 0; k <= 9; k++) {
      clique =
          clique.add(
              new Complex(0, -0.35 * ((k - 4.5) * (k - 4.5) - 2.25))
                  .exp()
                  .multiply(CombinatoricsUtils.binomialCoefficientDouble(9, k) / 512));
    }
    Complex exact = clique.log().add(3000 * Math.log(Math.cos(0.4)));
    Row row =
        new GraphHierarchy()
            .solve(List.of("g2"), model, Options.defaults().withTolerance(1e-4))
            .rows()
            .get(0);
    assertThat(row.logAmplitude().subtract(exact).abs()).isBetween(0.1, row.errorEstimate());
  }
}
