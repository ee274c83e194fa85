package org.quantumstar.core.hierarchy;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.ModelBuilder;

/** The hierarchy against an independent program's values, and its verdicts against exact ones. */
class ReferenceValuesTest {
  /** One of our rows, beside an expected one. */
  private record Pair(Row ours, Row expected) {
    double error() {
      return ours.distanceTo(expected);
    }
  }

  private static List<Pair> pairs(String name, boolean exact, double epsilon) throws IOException {
    Map<String, List<String[]>> bySetting =
        Files.readAllLines(Stars.file(name, ".expected.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .filter(cells -> cells[2].equals("exact") == exact)
            .collect(groupingBy(cells -> cells[0], TreeMap::new, Collectors.toList()));
    List<Pair> pairs = new ArrayList<>();
    bySetting.forEach(
        (setting, lines) -> {
          ModelBuilder model = Stars.reference(name);
          if (!setting.isEmpty()) {
            String[] parts = setting.split("=", -1);
            model = model.set(parts[0], Double.parseDouble(parts[1]));
          }
          model = model.at(lines.stream().mapToDouble(c -> Double.parseDouble(c[1])).toArray());
          List<Row> rows = Stars.solve(model, Options.defaults().withEpsilon(epsilon)).rows();
          for (int k = 0; k < rows.size(); k++) {
            String[] cells = lines.get(k / 3);
            Row ours = rows.get(k);
            Complex log = new Complex(Double.parseDouble(cells[5]), Double.parseDouble(cells[6]));
            if (exact || cells[2].equals(ours.method())) {
              pairs.add(new Pair(ours, Row.of(ours.time(), cells[2], log, 0, Status.OK)));
            }
          }
        });
    return pairs;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "aligned",
        "driven-eight",
        "driven-groups",
        "driven-sixteen",
        "pulses",
        "two-populations",
        "real/flavin",
        "real/sic-divacancy"
      })
  void matchesEveryLevel(String name) throws IOException {
    assertThat(pairs(name, false, 0.1))
        .isNotEmpty()
        .allSatisfy(pair -> assertThat(pair.error()).as("%s", pair).isLessThan(1e-7));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "aligned",
        "driven-eight",
        "driven-groups",
        "driven-sixteen",
        "pulses",
        "two-populations",
        "hub-zero",
        "leaf-zero",
        "warm-bath",
        "real/flavin",
        "real/sic-divacancy"
      })
  void callsNoWrongRowOkAndNearlyAllGoodOnes(String name) throws IOException {
    List<Pair> pairs = pairs(name, true, 0.1);

    // A row is ok at any ε above its estimate, so this rules out a false ok at all of them.
    assertThat(pairs)
        .filteredOn(pair -> pair.ours.errorEstimate() <= 0.5)
        .isNotEmpty()
        .allSatisfy(
            pair ->
                assertThat(pair.error())
                    .as("%s", pair)
                    .isLessThan(3 * pair.ours.errorEstimate() + 1e-9));
    List<Pair> good = pairs.stream().filter(pair -> pair.error() <= 0.01).toList();
    long called = good.stream().filter(pair -> pair.ours.status() == Status.OK).count();
    assertThat((double) called).isGreaterThanOrEqualTo(0.9 * good.size());
  }

  @Test
  void estimatesAreSharpOnDrivenGroups() throws IOException {
    assertThat(pairs("driven-groups", true, 0.1))
        .hasSize(18)
        .allSatisfy(
            pair -> {
              double factor = pair.ours.method().equals("g2") ? 10 : 2;
              assertThat(pair.ours.errorEstimate() / pair.error())
                  .as("%s", pair)
                  .isBetween(1 / factor, factor);
            });
  }
}
