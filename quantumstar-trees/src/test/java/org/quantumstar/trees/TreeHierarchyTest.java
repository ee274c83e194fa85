package org.quantumstar.trees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.quantumstar.trees.Trees.distance;
import static org.quantumstar.trees.Trees.reference;
import static org.quantumstar.trees.Trees.solve;

import java.io.IOException;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.hierarchy.StarHierarchy;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

class TreeHierarchyTest {
  /** Returns the errors of l0, g1 and g2 at the last time, after checking their estimates. */
  private static double[] errors(String name, String parameter, String value) throws IOException {
    Complex exact = Trees.exact(name, parameter, value);
    List<Row> rows = solve(reference(name).set(parameter, Double.parseDouble(value)).at(2));
    assertThat(rows)
        .allSatisfy(
            row -> assertThat(row.errorEstimate() / distance(row, exact)).isBetween(1.0, 20.0));
    return rows.stream().mapToDouble(row -> distance(row, exact)).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "small-tree, g, 1, 2e-2, 4e-3",
    "small-tree, g, 0.25, 4e-4, 2e-5",
    "cayley, d, 7, 0.05, 0.012"
  })
  void comesNearTheExactValues(String name, String parameter, String value, double g1, double g2)
      throws IOException {
    double[] errors = errors(name, parameter, value);

    assertThat(errors[1]).isLessThan(g1);
    assertThat(errors[2]).isLessThan(g2);
  }

  @Test
  void eachLevelGainsAPowerOfTheDegree() throws IOException {
    double[] four = errors("cayley", "d", "4");
    double[] seven = errors("cayley", "d", "7");

    for (int order = 0; order < 3; order++) {
      assertThat(Math.log(four[order] / seven[order]) / Math.log(7 / 4.0))
          .isCloseTo(order, within(0.4));
    }
  }

  @Test
  void strongClustersAreBeyondItAndItSaysSo() throws IOException {
    assertThat(errors("clusters", "d", "12")[1]).isCloseTo(0.5, within(0.05));
    assertThat(solve(reference("clusters")))
        .extracting(Row::status)
        .containsOnly(Status.UNCONTROLLED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"driven-eight", "pulses", "two-populations", "driven-ensemble", "warm-bath"})
  void onAStarItIsTheStarsHierarchy(String name) {
    ModelBuilder model =
        name.equals("driven-ensemble") ? reference(name).set("d", 200) : reference(name);
    List<Row> expected =
        new StarHierarchy().solve(Diagnosis.LEVELS, model.build(), Options.defaults()).rows();

    List<Row> rows = solve(model);

    for (int k = 0; k < rows.size(); k++) {
      assertThat(distance(rows.get(k), expected.get(k).logAmplitude())).isLessThan(1e-8);
    }
  }

  @Test
  void aStarGoesToTheStarsOwnMethod() {
    Methods methods = Methods.of(new TreeHierarchy(), new StarHierarchy());

    assertThat(
            methods
                .solve(List.of("g1"), reference("aligned").build(), Options.defaults())
                .solvers())
        .containsEntry("g1", "the star's hierarchy");
    assertThat(
            methods.solve(List.of("g1"), reference("cayley").build(), Options.defaults()).solvers())
        .containsEntry("g1", "Gaussian messages");
  }

  @Test
  void aLongChainNeedsNoStackAndKeepsItsPhase() {
    int length = 3000;
    ModelBuilder chain = Model.builder().at(1, 0, 0.5);
    for (int k = 0; k < length; k++) {
      Spin spin = Spin.named("s" + k).state(State.UP).field(0, 0, 1).kick(Kick.at(0.5, 0, 0, 1, 1));
      chain.spin(k == 0 ? spin : spin.parent("s" + (k - 1)).coupling(2));
    }

    assertThat(solve(chain))
        .allSatisfy(
            row -> {
              double energy = length / 2.0 + (length - 1) / 2.0;
              double kicks = row.time() > 0 ? length / 2.0 : 0;
              assertThat(distance(row, new Complex(0, -energy * row.time() - kicks)))
                  .isLessThan(1e-8);
            });
  }

  @Test
  void anInnerSpinAtItsZeroIsCalledSo() {
    ModelBuilder model =
        Model.builder()
            .at(Math.PI)
            .spin(Spin.named("root").state(State.angles(1, 0)))
            .spin(
                Spin.named("inner")
                    .parent("root")
                    .state(State.named("+x"))
                    .field(0, 0, 0.5)
                    .coupling(0.1))
            .spin(Spin.named("leaf").parent("inner").state(State.UP).coupling(0, 0, 1));

    assertThat(solve(model)).extracting(Row::status).containsOnly(Status.NEAR_ZERO);
  }
}
