package org.quantumstar.tensornet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.ModelBuilder;

class ReferenceValuesTest {
  /** A row with its true error, whole turns of the phase included. */
  private record Measured(Row row, double error) {}

  private static Result solve(String name, String set, String... settings) {
    ModelBuilder model = Runs.reference(name);
    if (!set.isEmpty()) {
      model.set(set.substring(0, 1), Double.parseDouble(set.substring(2)));
    }
    return Runs.solve(model, settings);
  }

  /** Measures every row but that of t = 0, and requires the estimates to be honest. */
  private static List<Measured> measure(Result result, String name, String set) throws IOException {
    List<Measured> rows = new ArrayList<>();
    for (String line : Files.readAllLines(Runs.file(name + ".expected.csv"))) {
      String[] cells = line.split(",", -1);
      for (Row row : result.rows()) {
        if (cells[0].equals(set)
            && cells[2].equals("exact")
            && row.time() > 0
            && Math.abs(row.time() - Double.parseDouble(cells[1])) < 1e-12) {
          double error =
              Runs.error(row, Double.parseDouble(cells[5]), Double.parseDouble(cells[6]));
          assertThat(row.errorEstimate()).as("%s", row).isGreaterThan(error / 3);
          rows.add(new Measured(row, error));
        }
      }
    }
    assertThat(rows).hasSize((int) result.rows().stream().filter(row -> row.time() > 0).count());
    double[] ratios =
        rows.stream().mapToDouble(m -> m.row.errorEstimate() / m.error).sorted().toArray();
    assertThat(ratios[(ratios.length - 1) / 2]).as("the median estimate").isLessThan(10);
    return rows;
  }

  @ParameterizedTest
  @CsvSource({
    "aligned, d=8",
    "aligned, d=96",
    "driven-eight, g=1",
    "driven-eight, g=4",
    "driven-groups, d=16",
    "driven-groups, d=256",
    "driven-sixteen, ''",
    "hub-zero, d=32",
    "leaf-zero, d=64",
    "pulses, ''",
    "warm-bath, d=32",
    "real/flavin, ''",
    "real/sic-divacancy, ''"
  })
  void withNoOptionsItMeetsTheTarget(String name, String set) throws IOException {
    Result result = solve(name, set);

    assertThat(result.warnings()).noneMatch(warning -> warning.contains("target"));
    assertThat(measure(result, name, set))
        .allMatch(m -> m.error <= 1e-4 && m.row.errorEstimate() <= 1e-4)
        .allMatch(m -> m.row.status() == Status.OK);
  }

  @Test
  void aTighterTargetIsMetToo() throws IOException {
    Result result = solve("driven-groups", "d=64", "target=1e-8");

    assertThat(measure(result, "driven-groups", "d=64")).allMatch(m -> m.error <= 1e-8);
  }

  @Test
  void thePapersSettingsGiveThePapersParameterCount() throws IOException {
    Result result = solve("driven-eight", "g=1", "chi=4", "slices=100");

    assertThat(measure(result, "driven-eight", "g=1")).allMatch(m -> m.error <= 3e-4);
    Row last = Runs.last(result);
    assertThat(Runs.bonds(last)).hasSize(99).containsOnly(4);
    assertThat(last.messageSize()).isEqualTo(98 * 64 + 2 * 16);
    assertThat(last.details()).containsEntry("parameter_count", last.messageSize());
    assertThat((double) last.details().get("discarded_weight")).isBetween(1e-12, 1e-4);
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "g=1, chi=1, slices=8",
    "g=1, chi=2, splitting=symmetric",
    "g=1, slices=20, splitting=paper",
    "g=1, chi=8, splitting=paper",
    "g=1, cutoff=1e-6, splitting=symmetric",
    "g=4, chi=4, slices=100",
    "g=4, chi=16, slices=4"
  })
  void theEstimateCoversWhateverIsFixed(String set, String one, String other) throws IOException {
    assertThat(measure(solve("driven-eight", set, one, other), "driven-eight", set)).hasSize(4);
  }

  @Test
  void itSaysSoWhenTheTargetIsOutOfReach() throws IOException {
    Result result = solve("two-populations", "d=32", "chi=4");

    assertThat(result.warnings()).anyMatch(w -> w.contains("could not meet the target of 0.0001"));
    assertThat(Runs.last(result).status()).isEqualTo(Status.UNCONTROLLED);
    assertThat(measure(result, "two-populations", "d=32"))
        .allMatch(m -> m.row.status() != Status.OK || m.error <= 0.1);
  }

  @Test
  void theWeightedNormHasALimitAsSlicesNarrowAndThePlainOneHasNone() {
    assertThat(discarded("symmetric", 400) / discarded("symmetric", 50)).isBetween(0.5, 2.0);
    assertThat(discarded("paper", 400) / discarded("paper", 50)).isLessThan(0.05);
  }

  private static double discarded(String splitting, int slices) {
    ModelBuilder model = Runs.reference("driven-eight").at(2);
    Row row = Runs.last(model, "splitting=" + splitting, "slices=" + slices, "chi=4");
    return (double) row.details().get("discarded_weight");
  }
}
