package org.quantumstar.trees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.quantumstar.tensornet.InfluenceMatrixMethod.TARGET;
import static org.quantumstar.trees.Trees.child;
import static org.quantumstar.trees.Trees.distance;
import static org.quantumstar.trees.Trees.spin;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.quantumstar.core.method.EdgeChoice;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Message;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.ModelException;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.trees.message.BuiltIn;

class HybridMethodTest {
  private static final Message GAUSSIAN = new Message("gaussian", Map.of());
  private static final Message IM = new Message("im", Map.of());

  private static Result solve(ModelBuilder model, double target) {
    return new HybridMethod()
        .solve(List.of("hybrid"), model.build(), Options.defaults().with(TARGET, target));
  }

  /** Returns the choice for each edge, before the rule asks if im throughout would be faster. */
  private static List<EdgeChoice> choices(ModelBuilder model) {
    return new HybridMethod()
        .withRule(edges -> BuiltIn.RULE.choose(edges))
        .solve(List.of("hybrid"), model.build(), Options.defaults().with(TARGET, 1e-3))
        .choices();
  }

  private static ModelBuilder model(Spin... spins) {
    ModelBuilder model = Model.builder().at(1.5);
    List.of(spins).forEach(model::spin);
    return model;
  }

  private static Row byMatrices(ModelBuilder model) {
    return new TreeInfluenceMatrices()
        .solve(List.of("im"), model.build(), Options.defaults().with(TARGET, 1e-8))
        .rows()
        .get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"12", "20"})
  void solvesClustersWithNoHints(String d) throws IOException {
    Result result = solve(Trees.reference("clusters").set("d", Double.parseDouble(d)), 1e-3);

    assertThat(distance(result.rows().get(0), Trees.exact("clusters", "d", d))).isLessThan(2e-3);
    assertThat(result.choices().get(1).type()).isEqualTo("im");
  }

  @Test
  void keepsGaussianEdgesWhereTheyAreEnough() {
    assertThat(choices(Trees.reference("clusters").set("d", 100)))
        .extracting(EdgeChoice::type)
        .containsExactly("gaussian", "im");
    assertThat(solve(Trees.reference("cayley").set("d", 100), 1e-3).choices())
        .extracting(EdgeChoice::type)
        .containsOnly("gaussian");
  }

  @Test
  void aFewDistinctSpinsAllSendMatricesIfSomeMust() {
    assertThat(solve(Trees.reference("clusters").set("d", 100), 1e-3).choices())
        .extracting(EdgeChoice::type)
        .containsOnly("im");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 40})
  void convertsFromMatricesOnlyWhereFieldsAreSlow(double field) {
    ModelBuilder model =
        model(
            spin(1, "root"),
            child(1, "inner", "root", 0.01).state(State.UP).field(0, 0, field),
            child(1, "leaf", "inner", 1));

    assertThat(choices(model))
        .extracting(EdgeChoice::type)
        .containsExactly(field == 0 ? "gaussian" : "im", "im");
  }

  /** If ℓ, μ and κ survive the change of type, all that is lost is of third order in the edge. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aConversionErrsOnlyAtThirdOrder(boolean toGaussian) {
    double[] errors = new double[2];
    for (int k = 0; k < 2; k++) {
      double weak = 0.08 / (1 << k);
      ModelBuilder model =
          model(
              spin(3, "root").kick(Kick.at(0.7, 1, 0, 0, 1)),
              child(3, "inner", "root", toGaussian ? weak : 0.6)
                  .message(toGaussian ? GAUSSIAN : IM)
                  .kick(Kick.at(0.4, 0, 1, 0, 0.5)),
              child(3, "leaf", "inner", toGaussian ? 0.6 : weak)
                  .count(2)
                  .message(toGaussian ? IM : GAUSSIAN));

      Row row = solve(model, 1e-7).rows().get(0);

      errors[k] = distance(row, byMatrices(model).logAmplitude());
      assertThat(row.errorEstimate()).isGreaterThan(errors[k] / 2);
    }
    assertThat(errors[0] / errors[1]).isBetween(6.0, 20.0);
  }

  @Test
  void aNarrowBondThatTheModelAsksForShowsInTheEstimate() {
    Spin leaves =
        child(5, "leaf", "root", 0.7).count(4).message(new Message("im", Map.of("chi", "2")));
    ModelBuilder model = model(spin(5, "root"), leaves);

    Row row = solve(model, 1e-4).rows().get(0);

    assertThat(distance(row, byMatrices(model).logAmplitude()))
        .isBetween(1e-4, 3 * row.errorEstimate());
  }

  /** All terms commute, so A is a sum over the signs of the inner spin's S_x. */
  @Test
  void aRootNearZeroMagnifiesTheMissingCumulant() {
    double field = 0.995 * Math.PI / 1.5;
    ModelBuilder model =
        model(
            Spin.named("root").state(State.UP).field(field, 0, 0),
            Spin.named("inner")
                .parent("root")
                .state(State.angles(1, 0))
                .coupling(0.02, 0, 0)
                .message(GAUSSIAN),
            Spin.named("leaf").parent("inner").state(State.UP).coupling(1, 0, 0).message(IM));
    double exact = 0;
    for (int sign : new int[] {-1, 1}) {
      exact +=
          (1 + sign * Math.sin(1)) / 2 * Math.cos(0.75 * (field + sign * 0.01)) * Math.cos(0.375);
    }
    Row row = solve(model, 1e-3).rows().get(0);
    assertThat(distance(row, new Complex(exact).log())).isBetween(1e-5, row.errorEstimate());
  }

  @Test
  void anEntryWithoutCopiesChangesNothing() {
    Spin root = spin(1, "root");
    Spin inner = child(1, "inner", "root", 0.01);
    Spin absent = child(1, "absent", "inner", 1).count(0).message(IM);
    Result result = solve(model(root, inner, absent), 1e-3);
    assertThat(result.choices()).isEqualTo(solve(model(root, inner), 1e-3).choices());
    assertThat(result.solvers()).containsEntry("hybrid", "gaussian messages");
  }

  @Test
  void theRootsMessageIsIgnoredWithAWarning() {
    assertThat(solve(model(spin(1, "root").message(IM)), 1e-3).warnings())
        .anyMatch(warning -> warning.contains("the root sends no message"));
  }

  @Test
  void aBadMessageIsNamed() {
    for (Message message :
        List.of(
            new Message("gausian", Map.of()),
            new Message("im", Map.of("xi", "2")),
            new Message("im", Map.of("chi", "0")))) {
      ModelBuilder model = model(spin(1, "root"), child(1, "leaf", "root", 0.1).message(message));

      assertThatThrownBy(() -> solve(model, 1e-3))
          .isInstanceOf(ModelException.class)
          .hasMessageContaining(message.type().equals("im") ? "chi" : "gaussian");
    }
  }
}
