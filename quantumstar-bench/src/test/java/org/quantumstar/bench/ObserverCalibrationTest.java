package org.quantumstar.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.hierarchy.StarObserver;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observers;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
import org.quantumstar.oracles.ExactObserver;

/**
 * A star's observers against the exact ones, on a seeded family of small stars with mixed spins.
 */
class ObserverCalibrationTest {
  private static final int STARS = 60;
  private static final Options OPTIONS = Options.defaults().withThreads(1).withTolerance(1e-4);
  private static final double EPSILON = OPTIONS.spinEpsilon();
  private static final Observers OBSERVERS = Observers.of(new StarObserver(), new ExactObserver());

  private record Judged(long seed, Reading row, double error) {
    boolean isOk() {
      return row.status() == Status.OK;
    }
  }

  private static Stream<Judged> judge(long seed) {
    List<String> names =
        List.of("exact", "l0", "g1", "g2", "gaussian").subList(0, seed % 4 == 1 ? 5 : 4);
    Options options =
        seed % 3 == 0 ? OPTIONS.withCorrelators(List.of(Correlator.values())) : OPTIONS;
    Observation seen = OBSERVERS.solve(names, new StarFamily(seed).warmStar(), options);
    return seen.rows().stream()
        .filter(row -> !row.method().equals("exact"))
        .map(row -> new Judged(seed, row, seen.trueError(row).orElseThrow()));
  }

  @Test
  void noOkRowIsWrongAndNineInTenAccurateRowsAreOk() {
    List<Judged> rows =
        LongStream.range(0, STARS).boxed().flatMap(ObserverCalibrationTest::judge).toList();
    List<Judged> wrong = rows.stream().filter(row -> row.error > 1.5 * EPSILON).toList();
    List<Judged> accurate = rows.stream().filter(row -> row.error <= EPSILON / 10).toList();

    assertThat(wrong).as("the family must tempt the hierarchy").hasSizeGreaterThan(STARS);
    assertThat(wrong.stream().filter(Judged::isOk)).isEmpty();
    assertThat(rows)
        .filteredOn(one -> one.row.spin().getNorm() > 0.5 + EPSILON)
        .isNotEmpty()
        .noneMatch(Judged::isOk);
    assertThat(accurate).hasSizeGreaterThan(STARS);
    assertThat((double) accurate.stream().filter(Judged::isOk).count() / accurate.size())
        .isGreaterThanOrEqualTo(0.9);
  }

  @Test
  void theGaussianErrorFallsAsOneOverDInAnUnpolarisedBath() {
    double[] errors =
        IntStream.of(4, 8, 16, 32).mapToDouble(ObserverCalibrationTest::gaussianError).toArray();

    for (int k = 1; k < errors.length; k++) {
      assertThat(errors[k - 1] / errors[k]).isBetween(1.7, 2.4);
    }
  }

  private static double gaussianError(int leaves) {
    String[] coupling =
        DoubleStream.of(1, 0.2, 0, -0.1, 0.6, 0.15, 0.1, 0, 1.4)
            .mapToObj(k -> k + "/sqrt(" + leaves + ")")
            .toArray(String[]::new);
    Model model =
        Model.builder()
            .spin(
                Spin.named("hub")
                    .state(State.angles(0.92, 0.37))
                    .field("0.3*cos(2*t)", "0.1", "0.4"))
            .spin(
                Spin.named("bath")
                    .parent("hub")
                    .count(leaves)
                    .state(State.MIXED)
                    .field("0.1", "0.6*sin(t)", "-0.45")
                    .coupling(coupling))
            .at(2)
            .build();
    Observation seen =
        OBSERVERS.solve(List.of("gaussian", "collective"), model, OPTIONS.withEpsilon(0.003));
    return seen.trueError(seen.rows("gaussian").get(0)).orElseThrow();
  }
}
