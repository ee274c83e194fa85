package org.quantumstar.core.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

class FeatureGateTest {
  private static final Options OPTIONS = Options.defaults();

  /** Says yes to every model, as a method that was written before some feature existed would. */
  private record Trusting(String name, Set<Feature> known) implements Method {
    @Override
    public List<String> names() {
      return List.of(name);
    }

    @Override
    public Set<Feature> features(String any) {
      return known;
    }

    @Override
    public Support support(String any, Model model, Options options) {
      return Support.at(1);
    }

    @Override
    public Result solve(List<String> names, Model model, Options options) {
      return Result.of(
          model, options, List.of(Row.of(1, name, Complex.ZERO, 0, Status.OK)), Map.of(name, name));
    }
  }

  private static Model with(Feature feature) {
    Spin leaf =
        Spin.named("leaf")
            .parent("root")
            .state(feature == Feature.MIXED_STATES ? State.MIXED : State.UP)
            .coupling(feature == Feature.DRIVES ? "sin(t)" : "1");
    if (feature == Feature.KICKS) {
      leaf.kick(Kick.at(0.5, 1, 0, 0, 1));
    }
    return Model.builder()
        .at(1)
        .spin(Spin.named("root").state(State.UP))
        .spin(leaf)
        .spin(
            Spin.named("twig")
                .parent("leaf")
                .count(feature == Feature.SUBTREES ? 1 : 0)
                .state(State.UP)
                .coupling(1))
        .build();
  }

  @Test
  void aMethodIsRefusedForEachFeatureThatItDoesNotDeclare() {
    for (Feature feature : Feature.OF_TREES) {
      Set<Feature> others = new HashSet<>(Feature.OF_TREES);
      others.remove(feature);
      Methods methods =
          Methods.of(new Trusting("old", others), new Trusting("new", Set.of(feature)));
      Model model = with(feature);

      assertThat(model.system().features()).containsExactly(feature);
      assertThat(methods.canDo("old", model, OPTIONS)).isFalse();
      assertThatThrownBy(() -> methods.solve(List.of("old"), model, OPTIONS))
          .isInstanceOf(UnsupportedModelException.class)
          .hasMessageContaining(feature == Feature.SUBTREES ? "'twig'" : "'leaf'")
          .hasMessageEndingWith("These methods can: new");
      assertThat(methods.solve(List.of("new"), model, OPTIONS).rows()).hasSize(1);
    }
  }

  @Test
  void theDefaultIsWhatTheFirstReleaseCouldExpress() {
    Solver silent =
        new Solver() {
          @Override
          public List<String> names() {
            return List.of("silent");
          }

          @Override
          public Support support(String name, Model model, Options options) {
            return Support.at(1);
          }
        };

    assertThat(silent.features("silent"))
        .containsExactlyInAnyOrder(
            Feature.SUBTREES, Feature.MIXED_STATES, Feature.DRIVES, Feature.KICKS);
  }
}
