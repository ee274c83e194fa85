package org.quantumstar.trees.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.lifecycle.PerProperty;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;

/** The generators, as the model's own view and jqwik's own shrinking see them. */
class RandomModelsTest {
  @Example
  void modelsHaveEverySizeUpToTheMost() {
    assertThat(draw(RandomModels.all(4)).map(Model::spinCount)).containsOnly(1.0, 2.0, 3.0, 4.0);
  }

  @Example
  void treesHaveJustTheFeaturesAskedFor() {
    for (Feature feature : Feature.OF_TREES) {
      assertThat(
              draw(RandomModels.trees(4, Set.of(feature)))
                  .flatMap(model -> model.system().features().stream()))
          .containsOnly(feature);
    }
  }

  private static Stream<Model> draw(Arbitrary<SampleModel> models) {
    RandomGenerator<SampleModel> generator = models.generator(1);
    Random random = new Random(1);
    return Stream.generate(() -> generator.next(random).value().build()).limit(60);
  }

  @Property(seed = "1", edgeCases = EdgeCasesMode.NONE)
  @PerProperty(ShrinksToABareChain.class)
  boolean noModelHasASubtree(@ForAll("trees") SampleModel model) {
    return !model.build().system().features().contains(Feature.SUBTREES);
  }

  @Provide
  Arbitrary<SampleModel> trees() {
    return RandomModels.trees(4, Feature.OF_TREES);
  }

  static class ShrinksToABareChain implements PerProperty.Lifecycle {
    @Override
    public void onSuccess() {
      throw new AssertionError("no tree was drawn");
    }

    @Override
    public PropertyExecutionResult onFailure(PropertyExecutionResult result) {
      assertThat(result.falsifiedParameters().orElseThrow().get(0))
          .hasToString(
              """
              time: {at: [1.0]}
              spins:
                - name: root
                  state: up
                - name: spin1
                  parent: root
                  state: up
                  coupling: 0
                  let: {J: 1}
                - name: spin2
                  parent: spin1
                  state: up
                  coupling: 0
                  let: {J: 1}
              """);
      return result.mapToSuccessful();
    }
  }
}
