package org.quantumstar.core.hierarchy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.quantumstar.core.hierarchy.Stars.hub;
import static org.quantumstar.core.hierarchy.Stars.leaf;
import static org.quantumstar.core.hierarchy.Stars.star;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Budget;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

class RepairedHierarchyTest {
  private static final State ACROSS = State.named("+x");

  private static Result repaired(ModelBuilder model) {
    return new RepairedHierarchy().solve(List.of("repaired"), model.build(), Options.defaults());
  }

  private static double errorInA(Row row) {
    return row.errorEstimate() * Math.exp(row.logScale().orElseThrow());
  }

  @ParameterizedTest
  @CsvSource({
    "hub-zero, 32, 2e-5",
    "hub-zero, 64, 3e-6",
    "leaf-zero, 32, 2e-5",
    "leaf-zero, 64, 3e-6"
  })
  void staysAccurateThroughTheReferenceZeros(String name, int d, double allowed)
      throws IOException {
    List<Complex> exact =
        Files.readAllLines(Stars.file(name, ".expected.csv")).stream()
            .map(line -> line.split(",", -1))
            .filter(cells -> cells[0].equals("d=" + d) && cells[2].equals("exact"))
            .map(cells -> new Complex(Double.parseDouble(cells[3]), Double.parseDouble(cells[4])))
            .toList();

    List<Row> rows = repaired(Stars.reference(name).set("d", d)).rows();

    assertThat(rows).hasSameSizeAs(exact);
    for (int k = 0; k < rows.size(); k++) {
      Row row = rows.get(k);
      assertThat(row.status()).isEqualTo(Status.OK);
      assertThat(row.amplitude().subtract(exact.get(k)).abs())
          .isLessThan(allowed)
          .isBetween(errorInA(row) / 100, errorInA(row));
    }
  }

  /** Returns a star in which A = [cosⁿ((1 + j/2)T/2) + cosⁿ((1 − j/2)T/2)]/2. */
  private static ModelBuilder ising(int n, double j) {
    return star(hub(ACROSS), leaf("leaf", ACROSS).count(n).field(0, 0, 1).coupling(0, 0, j));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void carriesSeveralIdenticalLeavesThroughOneZero(int n) {
    double fourthOrder = Math.pow(0.05 * Math.PI / 4, 4);
    for (Row row : repaired(ising(n, 0.05).at(3, Math.PI, 3.2)).rows()) {
      double half = row.time() / 2;
      double exact =
          (Math.pow(Math.cos(1.025 * half), n) + Math.pow(Math.cos(0.975 * half), n)) / 2;

      assertThat(row.status()).isEqualTo(Status.OK);
      assertThat(row.amplitude().subtract(exact).abs())
          .isLessThan(Math.min(fourthOrder, errorInA(row)));
    }
  }

  @Test
  void aZeroOfTheHubMayMeetThatOfALeaf() {
    Spin leaf = leaf("leaf", ACROSS).field(0, 0, 1).coupling(0, 0, 0.1);

    Row row = repaired(star(hub(ACROSS).field(0, 0, 1), leaf).at(Math.PI)).rows().get(0);

    Complex exact = new Complex(0, Math.sin(0.1 * Math.PI / 4));
    assertThat(row.amplitude().subtract(exact).abs()).isLessThan(1e-7);
    assertThat(row.details()).containsEntry("terms", 4);
  }

  @Test
  void saysSoWhenTooManyLeavesAreNearZero() {
    Result result = repaired(ising(40, 0.025).at(1, Math.PI));

    assertThat(result.rows()).extracting(Row::status).containsExactly(Status.OK, Status.NEAR_ZERO);
    assertThat(result.warnings())
        .anySatisfy(text -> assertThat(text).contains("too many leaves", "t = 3.14", "40"));
  }

  @Test
  void warnsThatTheLogarithmOfAZeroMeansNothing() {
    Result result = repaired(ising(1, 0.05).at(Math.PI));

    assertThat(result.warnings()).anyMatch(text -> text.contains("cannot tell A from zero"));
  }

  @Test
  void isG2AwayFromZeros() {
    ModelBuilder model = Stars.reference("driven-eight").at(0, 1);
    List<Row> second = Stars.solve(model).rows("g2");

    List<Row> rows = repaired(model).rows();

    for (int k = 0; k < rows.size(); k++) {
      assertThat(rows.get(k).logAmplitude().subtract(second.get(k).logAmplitude()).abs())
          .isCloseTo(0, within(1e-12));
    }
  }

  @Test
  void theBranchesKeepToABudget() {
    Model model = ising(3, 0.05).at(Math.PI).build();
    RepairedHierarchy method = new RepairedHierarchy();
    double cost = method.support("repaired", model, Options.defaults()).cost();
    for (int times : new int[] {1, 3}) {
      Budget budget = Budget.of(times * cost);
      Result result =
          method.solve(List.of("repaired"), model, Options.defaults().withBudget(budget));
      assertThat(result.rows().get(0).status())
          .isEqualTo(times == 1 ? Status.NEAR_ZERO : Status.OK);
      assertThat(budget.left()).isBetween(0.0, (times - 0.4) * cost);
    }
  }
}
