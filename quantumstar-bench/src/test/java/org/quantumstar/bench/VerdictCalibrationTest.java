package org.quantumstar.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.hierarchy.RepairedHierarchy;
import org.quantumstar.core.hierarchy.StarHierarchy;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;
import org.quantumstar.oracles.ExactMethod;

/** The hierarchy's verdicts against its true errors, on a seeded family of small stars. */
class VerdictCalibrationTest {
  private static final int STARS = 120;
  private static final List<String> LEVELS = List.of("l0", "g1", "g2");
  private static final Options OPTIONS = Options.defaults().withThreads(1).withTolerance(1e-5);
  private static final double EPSILON = OPTIONS.epsilon();

  private record Judged(long seed, Row row, double error) {
    boolean isOk() {
      return row.status() == Status.OK;
    }
  }

  private static List<Judged> rows;

  @BeforeAll
  static void solveTheFamily() {
    rows = LongStream.range(0, STARS).boxed().flatMap(VerdictCalibrationTest::judge).toList();
  }

  private static Stream<Judged> judge(long seed) {
    List<String> levels = seed % 4 == 0 ? List.of("l0", "g1", "g2", "repaired") : LEVELS;
    List<String> names = Stream.concat(levels.stream(), Stream.of("exact")).toList();
    Result result =
        Methods.of(new StarHierarchy(), new RepairedHierarchy(), new ExactMethod())
            .solve(names, new StarFamily(seed).star(), OPTIONS);
    Stream.Builder<Judged> judged = Stream.builder();
    List<Row> exact = result.rows("exact");
    for (int time = 0; time < exact.size(); time++) {
      for (String level : exact.get(time).errorEstimate() < 1e-3 ? levels : List.<String>of()) {
        Row row = result.rows(level).get(time);
        judged.add(new Judged(seed, row, row.errorAgainst(exact.get(time))));
      }
    }
    return judged.build();
  }

  @Test
  void noOkRowIsBadlyWrong() {
    List<Judged> wrong = rows.stream().filter(row -> row.error > 3 * EPSILON).toList();

    assertThat(wrong).as("the family must tempt the hierarchy").hasSizeGreaterThan(STARS);
    assertThat(wrong.stream().filter(Judged::isOk)).isEmpty();
  }

  @Test
  void nineInTenAccurateRowsAreCalledOk() {
    List<Judged> accurate = rows.stream().filter(row -> row.error <= EPSILON / 10).toList();

    assertThat(accurate).hasSizeGreaterThan(STARS);
    assertThat((double) accurate.stream().filter(Judged::isOk).count() / accurate.size())
        .isGreaterThanOrEqualTo(0.9);
  }
}
