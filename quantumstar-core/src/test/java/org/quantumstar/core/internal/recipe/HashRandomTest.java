package org.quantumstar.core.internal.recipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quantumstar.core.model.Distribution;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelText;
import org.quantumstar.core.model.Site;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

class HashRandomTest {
  private static final int SAMPLE = 20_000;
  private static final Distribution UNIFORM = Distribution.uniform(0, 1);

  /** The manual's test vectors, from a separate implementation in Python's integers. */
  @ParameterizedTest
  @CsvSource({
    "0, hub, x, 0, 0.787973047546462, 0.2844418898810522",
    "0, leaf, x, 0 0, 0.5342577171908626, -0.6729492809649289",
    "0, leaf, x, 0 1, 0.2546544990370626, 0.44286250867934623",
    "1, leaf, x, 0 0, 0.9962496050825719, -0.011474441744416398",
    "-7, leaf, θ, 0 3999999, 0.38575206826961306, 0.5917858650220031",
    "42, twig, bz, 0 2 5, 0.22865493985457042, -0.8404753780629587"
  })
  void aModelDrawsTheTestVectors(
      long seed, String entry, String variable, String path, double uniform, double normal) {
    long[] indices = Arrays.stream(path.split(" ", -1)).mapToLong(Long::parseLong).toArray();

    assertThat(draw(seed, entry, variable, indices, UNIFORM)).isEqualTo(uniform);
    assertThat(draw(seed, entry, variable, indices, Distribution.normal(0, 1)))
        .isCloseTo(normal, within(1e-15));
  }

  private static double draw(
      long seed, String entry, String variable, long[] path, Distribution law) {
    var builder = Model.builder().seed(seed).at(1);
    for (int depth = 0; depth < path.length; depth++) {
      boolean last = depth == path.length - 1;
      Spin spin = Spin.named(last ? entry : "level" + depth).state(State.UP);
      if (depth > 0) {
        spin.parent("level" + (depth - 1)).coupling(1).count(path[depth] + 1);
      }
      builder.spin(last ? spin.random(variable, law).field("0", "0", variable) : spin);
    }
    Recipe recipe = Recipe.of(builder.build());
    Site copy = recipe.root();
    for (int depth = 1; depth < path.length; depth++) {
      copy = copy.children().get(0).site(path[depth]);
    }
    return ModelText.field(copy.values(), 0)[2];
  }

  private static double[] bath(long seed, String entry, String name, Distribution law, int count) {
    Spin leaf = Spin.named(entry).parent("hub").count(count).state(State.UP).coupling(1);
    return ModelText.zFields(
        Model.builder()
            .spin(Spin.named("hub").state(State.UP))
            .spin(leaf.random(name, law).field("0", "0", name))
            .seed(seed)
            .at(1)
            .build());
  }

  @Test
  void raisingTheCountRedrawsNothing() {
    assertThat(bath(3, "leaf", "x", UNIFORM, 50)).startsWith(bath(3, "leaf", "x", UNIFORM, 8));
  }

  /** A Kolmogorov–Smirnov distance passes 1.95/√n once in a thousand samples. */
  @Test
  void drawsFollowTheirLaws() {
    KolmogorovSmirnovTest test = new KolmogorovSmirnovTest();
    double[] uniform = bath(0, "leaf", "x", Distribution.uniform(-2, 5), SAMPLE);
    double[] normal = bath(0, "leaf", "x", Distribution.normal(3, 0.5), SAMPLE);

    assertThat(test.kolmogorovSmirnovStatistic(new UniformRealDistribution(-2, 5), uniform))
        .isLessThan(1.95 / Math.sqrt(SAMPLE));
    assertThat(test.kolmogorovSmirnovStatistic(new NormalDistribution(3, 0.5), normal))
        .isLessThan(1.95 / Math.sqrt(SAMPLE));
  }

  @Test
  void neighboursSeedsEntriesAndVariablesAreUncorrelated() {
    double[] base = bath(0, "leaf", "x", UNIFORM, SAMPLE);
    List<double[]> others =
        List.of(
            Arrays.copyOfRange(bath(0, "leaf", "x", UNIFORM, SAMPLE + 1), 1, SAMPLE + 1),
            bath(1, "leaf", "x", UNIFORM, SAMPLE),
            bath(0, "leag", "x", UNIFORM, SAMPLE),
            bath(0, "leaf", "y", UNIFORM, SAMPLE),
            bath(0, "lea", "fx", UNIFORM, SAMPLE));

    for (double[] other : others) {
      assertThat(new PearsonsCorrelation().correlation(base, other))
          .isCloseTo(0, within(4 / Math.sqrt(SAMPLE)));
    }
  }
}
