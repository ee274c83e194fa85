package org.quantumstar.trees;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;

class TreeInfluenceMatricesTest {
  @ParameterizedTest
  @CsvSource({"small-tree, g, 1, 2e-4", "cayley, d, 7, 1e-3", "clusters, d, 12, 2e-3"})
  void meetsTheExactValueWithNoOptions(String name, String parameter, String value, double allowed)
      throws IOException {
    Model model = Trees.reference(name).set(parameter, Double.parseDouble(value)).at(2).build();

    Row row =
        new TreeInfluenceMatrices().solve(List.of("im"), model, Options.defaults()).rows().get(0);

    double error = Trees.distance(row, Trees.exact(name, parameter, value));
    assertThat(error).isLessThan(allowed).isLessThan(3 * row.errorEstimate());
  }
}
