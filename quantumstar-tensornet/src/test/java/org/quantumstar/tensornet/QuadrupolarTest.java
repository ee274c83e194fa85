package org.quantumstar.tensornet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;

/** A driven electron among four partly polarised spins 3/2, against the reference values. */
class QuadrupolarTest {
  @Test
  void withNoOptionsBothCommandsMeetTheReferenceAndKnowTheirError() throws IOException {
    Model model = Runs.reference("quadrupolar").build();
    List<Row> rows = Runs.solve(model, Options.defaults()).rows();
    List<Reading> readings =
        new InfluenceMatrixObserver().observe(List.of("im"), model, Options.defaults()).rows();
    List<double[]> expected =
        Files.readAllLines(Runs.file("quadrupolar.expected.csv")).stream()
            .filter(line -> line.startsWith("g=1,"))
            .map(
                line ->
                    Arrays.stream(line.split(","))
                        .skip(5)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toList();

    assertThat(rows)
        .zipSatisfy(
            expected,
            (row, cells) ->
                assertThat(row.errorEstimate())
                    .isBetween(Runs.error(row, cells[0], cells[1]), 2e-3));
    assertThat(readings)
        .zipSatisfy(
            expected,
            (row, cells) ->
                assertThat(row.errorEstimate())
                    .isBetween(
                        row.spin().distance(new Vector3D(cells[2], cells[3], cells[4])), 2e-3));
  }
}
