package org.quantumstar.trees;

import static org.assertj.core.api.Assertions.assertThat;
import static org.quantumstar.trees.Trees.distance;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Message;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

/**
 * Trees where a symmetry hides an error from the terms that are computed, or a zero magnifies it.
 */
class HardTreesTest {
  private static final Message GAUSSIAN = new Message("gaussian", Map.of());
  private static final Message IM = new Message("im", Map.of());

  private static Spin up(String name, String parent) {
    return Spin.named(name).parent(parent).state(State.UP);
  }

  private static ModelBuilder tree(double end, State root, Spin... spins) {
    ModelBuilder model = Model.builder().at(end).spin(Spin.named("root").state(root));
    List.of(spins).forEach(model::spin);
    return model;
  }

  private static Row first(Method method, String name, ModelBuilder model) {
    return method.solve(List.of(name), model.build(), Options.defaults()).rows().get(0);
  }

  private static void assertHonest(Method method, String name, ModelBuilder model) {
    Row row = first(method, name, model);
    Row reference = first(new TreeInfluenceMatrices(), "im", model);

    assertThat(distance(row, reference.logAmplitude())).isBetween(5e-3, 2 * row.errorEstimate());
  }

  @Test
  void leavesThatActOnlyOnceTheirSpinIsFlippedShowInTheEstimate() {
    assertHonest(
        new TreeHierarchy(),
        "g2",
        tree(
            3,
            State.UP,
            up("inner", "root").coupling(0.3, -0.3, 0),
            up("leaf", "inner").count(2).coupling(3)));
  }

  @Test
  void soDoLiftedLeaves() {
    assertHonest(
        new HybridMethod(),
        "hybrid",
        tree(
            6,
            State.DOWN,
            up("inner", "root").coupling(2).message(IM),
            up("leaf", "inner").count(2).coupling(0.2).message(GAUSSIAN)));
  }

  @Test
  void aZeroMagnifiesTheEstimateOfALift() {
    assertHonest(
        new HybridMethod(),
        "hybrid",
        tree(
            3.1,
            State.DOWN,
            up("strong", "root").coupling(1).message(IM),
            up("weak", "root").state(State.named("+x")).coupling(0.1).message(GAUSSIAN)));
  }

  @Test
  void aBondOfOneIsNotJudgedByItself() {
    Message narrow = new Message("im", Map.of("chi", "1"));

    assertHonest(
        new HybridMethod(),
        "hybrid",
        tree(2, State.angles(0.9, 0), up("leaf", "root").count(3).coupling(1).message(narrow)));
  }

  @Test
  void thePlanIsRevisedForAnEarlyTime() {
    ModelBuilder model =
        tree(
                1.5,
                State.angles(0.9, 0),
                up("inner", "root").field(Math.PI, 0, 0).coupling(0.05),
                up("leaf", "inner").coupling(0.05))
            .at(1, 1.5);

    Row row = first(new HybridMethod(), "hybrid", model);

    assertThat(distance(row, first(new TreeInfluenceMatrices(), "im", model).logAmplitude()))
        .isLessThan(2e-4);
  }

  @Test
  void roundingInADressedMeanIsNotRefinedForEver() {
    ModelBuilder model =
        Model.builder()
            .at(3)
            .spin(Spin.named("root").state(State.named("+x")).field(0, 0, -1))
            .spin(up("inner", "root").coupling(0, 0, 1))
            .spin(up("quiet", "inner").coupling(0.1))
            .spin(up("fading", "inner").count(4).field(1, 0, 0).coupling(0.3, 0, 0));

    Row row = first(new TreeHierarchy(), "g2", model);

    assertThat(row.status()).isNotEqualTo(Status.OK);
  }
}
