package org.quantumstar.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.oracles.ExactMethod;
import org.quantumstar.trees.TreeHierarchy;

/** The estimates of Gaussian messages against their true errors, on a seeded family of trees. */
class TreeCalibrationTest {
  private static final int TREES = Integer.getInteger("trees", 50);
  private static final List<String> METHODS = List.of("l0", "g1", "g2", "exact");

  @Test
  void noEstimateIsFarTooSmallAndNearlyAllAccurateRowsAreOk() {
    Methods methods = Methods.of(new TreeHierarchy(), new ExactMethod());
    int accurate = 0;
    int called = 0;
    for (long seed = 0; seed < TREES; seed++) {
      Result result =
          methods.solve(METHODS, tree(seed), Options.defaults().withThreads(1).withTolerance(1e-7));
      for (int k = 0; k < result.rows().size(); k++) {
        Row row = result.rows().get(k);
        double error = row.distanceTo(result.rows("exact").get(k / METHODS.size()));
        if (!row.method().equals("exact") && row.errorEstimate() < 0.3) {
          assertThat(error).as("seed %d: %s", seed, row).isLessThan(3 * row.errorEstimate() + 1e-6);
        }
        if (!row.method().equals("exact") && error < 0.01) {
          accurate++;
          called += row.errorEstimate() <= 0.1 ? 1 : 0;
        }
      }
    }
    assertThat(accurate).isGreaterThan(TREES);
    assertThat(called).isGreaterThanOrEqualTo(accurate * 9 / 10);
  }

  private static Model tree(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double end = Math.exp(random.nextDouble(-0.5, 2.3));
    double strength = Math.exp(random.nextDouble(-3.5, 0));
    boolean symmetric = random.nextInt(3) == 0;
    int kind = random.nextInt(3);
    ModelBuilder model = Model.builder().at(end / 3, end);
    int spins = random.nextInt(3, 9);
    for (int k = 0; k < spins; k++) {
      Spin spin = Spin.named("s" + k);
      if (symmetric) {
        spin.state(State.named(List.of("up", "down", "+x").get(random.nextInt(3))));
        spin.field(0.2 * random.nextInt(2), 0, random.nextDouble(-1, 1));
      } else {
        spin.state(State.angles(random.nextDouble(3), random.nextDouble(6)));
        spin.field(random.nextDouble(-0.5, 0.5) + "*cos(t)", "0.1", "" + random.nextDouble(-1, 1));
      }
      if (k > 0) {
        double[] entries = random.doubles(9, -strength, strength).toArray();
        double[][] kinds = {{entries[0]}, {0, 0, 2 * entries[0]}, entries};
        spin.parent("s" + random.nextInt(k)).coupling(kinds[kind]);
      }
      model.spin(spin);
    }
    return model.build();
  }
}
