package org.quantumstar.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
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
import org.quantumstar.core.model.Kick;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.ModelBuilder;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;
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
            .solve(names, new Family(seed).star(), OPTIONS);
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

  /** Stars of a few different leaves or of two large groups, from weakly to strongly coupled. */
  private static final class Family {
    private final SplittableRandom random;
    private final boolean driven;
    private final boolean isotropic;
    private final double end;

    Family(long seed) {
      random = new SplittableRandom(seed);
      driven = random.nextBoolean();
      isotropic = random.nextBoolean();
      end = logUniform(0.5, 16);
    }

    Model star() {
      boolean grouped = random.nextBoolean();
      int entries = grouped ? 2 : random.nextInt(1, 8);
      int count = grouped ? random.nextInt(2, 17) : 1;
      double strength = logUniform(0.1, 4) / (entries * count);
      // One star in three has a spin whose own amplitude all but vanishes at the third time.
      int vanishing = random.nextInt(3) == 0 ? random.nextInt(2) : -1;
      Spin hub = spin("hub", vanishing == 0);
      if (driven && random.nextInt(4) == 0) {
        hub.kick(Kick.at(end * random.nextDouble(), number(), number(), 1, 3 * number()));
      }
      ModelBuilder model = Model.builder().spin(hub).at(end / 8, end / 4, end / 2, 0.75 * end, end);
      for (int entry = 1; entry <= entries; entry++) {
        Spin leaf = spin("leaf" + entry, vanishing == entry).parent("hub");
        model.spin(leaf.count(vanishing == entry ? 1 : count).coupling(coupling(strength)));
      }
      return model.build();
    }

    private Spin spin(String name, boolean vanishing) {
      Spin spin = Spin.named(name);
      if (vanishing) {
        double tilt = number() * logUniform(1e-4, 0.1);
        return spin.state(State.angles(Math.PI / 2 + tilt, 3 * number()))
            .field(0, 0, 2 * Math.PI / end);
      }
      double size = logUniform(0.03, 1);
      return spin.state(State.angles(Math.acos(number()), Math.PI * number()))
          .field(drive(0, size), drive(0, size), drive(0, size));
    }

    private String[] coupling(double strength) {
      String[] entries = new String[isotropic ? 1 : 9];
      for (int k = 0; k < entries.length; k++) {
        entries[k] = drive(k % 4 == 0 ? strength : 0, strength / 2);
      }
      return entries;
    }

    private String drive(double mean, double size) {
      String wave = " + " + size * number() + "*sin(" + 3 * number() + "*t + " + number() + ")";
      return (mean + size * number()) + (driven ? wave : "");
    }

    private double number() {
      return random.nextDouble(-1, 1);
    }

    private double logUniform(double least, double most) {
      return least * Math.pow(most / least, random.nextDouble());
    }
  }
}
