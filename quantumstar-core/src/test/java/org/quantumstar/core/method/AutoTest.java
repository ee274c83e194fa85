package org.quantumstar.core.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

/** The search of {@code auto}, among made-up methods whose true log A is −t. */
class AutoTest {
  private static final Model MODEL =
      Model.builder().spin(Spin.named("root").state(State.UP)).at(4, 1, 2, 3, 1).build();

  /**
   * A method whose cost is so many seconds per unit of the window, and that notes the times it was
   * asked for.
   */
  private record Made(
      String name,
      double seconds,
      DoubleUnaryOperator offset,
      DoubleUnaryOperator estimate,
      List<Double> asked)
      implements Method {
    Made(String name, double seconds, DoubleUnaryOperator offset, DoubleUnaryOperator estimate) {
      this(name, seconds, offset, estimate, new CopyOnWriteArrayList<>());
    }

    static Made okUntil(String name, double seconds, double last) {
      return new Made(name, seconds, t -> 0, t -> t <= last ? 0.01 : t / last);
    }

    @Override
    public List<String> names() {
      return List.of(name);
    }

    @Override
    public boolean isExact(String any) {
      return name.equals("exact");
    }

    @Override
    public Support support(String any, Model model, Options options) {
      return Support.at(seconds * model.end() * Budget.PER_SECOND);
    }

    @Override
    public Result solve(List<String> names, Model model, Options options) {
      List<Row> rows = new ArrayList<>();
      for (double t : model.times()) {
        asked.add(t);
        double error = estimate.applyAsDouble(t);
        rows.add(
            Row.of(
                t,
                name,
                new Complex(offset.applyAsDouble(t) - t),
                error,
                Status.of(error, options.epsilon(), false)));
      }
      return Result.of(model, options, rows, Map.of(name, name))
          .withWarnings(List.of(name + " warns"));
    }
  }

  private static Result auto(double limit, Method... methods) {
    return Methods.of(methods)
        .solve(List.of("auto"), MODEL, Options.defaults().with(Solvers.TIME_LIMIT, limit));
  }

  @Test
  void cheapRowsAreKeptAndOnlyTheOtherTimesGoOn() {
    Made dear = Made.okUntil("dear", 2, 9);
    Made unused = Made.okUntil("unused", 3, 9);

    Result result =
        auto(60, unused, dear, Made.okUntil("cheap", 0.1, 2), Made.okUntil("useless", 0.01, 0.5));

    assertThat(result.rows())
        .extracting(Row::time, Row::method, Row::solver)
        .containsExactly(
            tuple(4.0, "auto", "dear"),
            tuple(1.0, "auto", "cheap"),
            tuple(2.0, "auto", "cheap"),
            tuple(3.0, "auto", "dear"),
            tuple(1.0, "auto", "cheap"));
    assertThat(dear.asked).containsExactly(3.0, 4.0);
    assertThat(unused.asked).isEmpty();
    assertThat(result.attempts())
        .extracting(Attempt::method)
        .containsExactly("useless", "cheap", "dear");
    assertThat(result.warnings()).containsExactly("cheap warns", "dear warns");
  }

  @Test
  void aMethodThatIsTooSlowForAllTimesGetsTheEarlierOnes() {
    Result result =
        auto(
            35,
            Made.okUntil("poor", 0.01, 0.5),
            Made.okUntil("fair", 0.02, 0.9),
            Made.okUntil("exact", 10, 9),
            Made.okUntil("slow", 1000, 9));

    assertThat(result.rows())
        .extracting(Row::solver)
        .containsExactly("fair", "exact", "exact", "fair", "exact");
    assertThat(result.rows().get(0).status()).isEqualTo(Status.UNCONTROLLED);
    assertThat(result.attempts())
        .last()
        .extracting(Attempt::method, Attempt::outcome)
        .containsExactly("slow", Attempt.Outcome.TOO_SLOW);
  }

  @Test
  void approximateMethodsSpendNoMoreThanAnExactOneWould() {
    Made second = Made.okUntil("second", 0.8, 0.5);
    Result result = auto(60, Made.okUntil("first", 0.7, 0.5), second, Made.okUntil("exact", 1, 9));
    assertThat(result.rows()).extracting(Row::solver).containsOnly("exact");
    assertThat(second.asked).isEmpty();
  }

  @Test
  void whereTwoApproximateMethodsDisagreeNeitherIsOk() {
    Made rough = new Made("rough", 0.1, t -> 0, t -> 0.2);
    Made confident = new Made("confident", 0.2, t -> t < 3 ? 0.15 : 0.5, t -> 0.01);

    Result result = auto(60, rough, confident);

    assertThat(result.rows())
        .allSatisfy(row -> assertThat(row.status() == Status.OK).isEqualTo(row.time() < 3));
    assertThat(result.rows().get(0).errorEstimate()).isCloseTo(0.5, within(1e-12));
    assertThat(result.warnings())
        .anyMatch(warning -> warning.matches("rough and confident disagree.*t = 3"));
    assertThat(auto(60, rough, confident, Made.okUntil("exact", 1, 9)).rows().get(0))
        .extracting(Row::solver, Row::status)
        .containsExactly("exact", Status.OK);
  }

  @Test
  void aMethodThatHasFailedByItsOwnEstimateRefutesNoOther() {
    Made diverged = new Made("diverged", 0.1, t -> 3, t -> 2);
    assertThat(auto(60, diverged, Made.okUntil("sound", 0.2, 9)).rows())
        .extracting(Row::solver, Row::status)
        .containsOnly(tuple("sound", Status.OK));
  }

  @Test
  void aMethodThatRefusesLateIsPassedOver() {
    Made late =
        new Made(
            "late",
            0.1,
            t -> 0,
            t -> {
              throw new UnsupportedModelException("it ran out of room");
            });

    assertThat(auto(60, late, Made.okUntil("next", 1, 9)).rows())
        .extracting(Row::solver)
        .containsOnly("next");
    assertThatThrownBy(() -> auto(60, late))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContaining("room");
  }

  @Test
  void theFirstRowsAreGivenUnlessTheyWouldTakeMinutes() {
    assertThatThrownBy(() -> auto(1, Made.okUntil("slower", 100, 9)))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContainingAll("slower", "400 s", "--time-limit");
    Result result = auto(1, Made.okUntil("slow", 10, 9));
    assertThat(result.rows()).extracting(Row::status).containsOnly(Status.OK);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("time limit"));
  }

  @Test
  void workThatRunsPastItsDeadlineIsEnded() throws InterruptedException {
    CountDownLatch ended = new CountDownLatch(1);
    Optional<Object> result =
        new Deadline(0.2)
            .run(
                Options.defaults(),
                options -> {
                  try {
                    while (true) {
                      options.progress().report("endless", 0, 1);
                    }
                  } finally {
                    ended.countDown();
                  }
                });
    assertThat(result).isEmpty();
    assertThat(ended.await(60, TimeUnit.SECONDS)).isTrue();
  }

  @Test
  void aPluginsOwnAutoKeepsItsMeaning() {
    assertThat(auto(60, Made.okUntil("auto", 5, 9), Made.okUntil("cheap", 0.1, 9)).warnings())
        .contains("auto warns")
        .doesNotContain("cheap warns");
  }

  @Test
  void anExactRowThatIsNotOkStillRefutesAnApproximateOne() {
    Made exact = new Made("exact", 0.1, t -> 0, t -> 0.2);
    Made confident = new Made("confident", 0.2, t -> t < 3 ? 0.05 : 2, t -> 0.01);
    Result result = auto(60, exact, confident);
    assertThat(result.rows())
        .extracting(Row::solver, Row::status)
        .startsWith(tuple("exact", Status.UNCONTROLLED), tuple("confident", Status.OK));
    assertThat(result.warnings())
        .anyMatch(warning -> warning.matches("exact and confident disagree.*t = 3"));
  }

  @Test
  void aSecondCheckKeepsTheFirst() {
    Support refusing =
        Support.at(1)
            .withCheck(
                () -> {
                  throw new UnsupportedModelException("no room");
                });
    assertThat(refusing.withCheck(() -> {}).checked().reason()).isEqualTo("no room");
    assertThat(Support.refused("no").times(0).cost()).isInfinite();
  }

  @Test
  void aLevelThatRefusesLateLeavesTheLowerOnes() {
    Made low = Made.okUntil("low", 0.1, 9);
    Method levels =
        new Method() {
          @Override
          public List<String> names() {
            return List.of("low", "high");
          }

          @Override
          public Support support(String name, Model model, Options options) {
            return Support.at(1);
          }

          @Override
          public Result solve(List<String> names, Model model, Options options) {
            if (names.contains("high")) {
              throw new UnsupportedModelException("it ran out of room");
            }
            return low.solve(names, model, options);
          }
        };
    Result result = auto(60, levels);
    assertThat(result.rows()).extracting(Row::solver).containsOnly("low");
    assertThat(result.attempts()).extracting(Attempt::method).containsExactly("low,high", "low");
  }

  /** Returns a method that fails its closer check, and that must not be run. */
  private static Method doomed() {
    return new Method() {
      @Override
      public List<String> names() {
        return List.of("doomed");
      }

      @Override
      public Support support(String name, Model model, Options options) {
        return Support.at(1)
            .withCheck(
                () -> {
                  throw new UnsupportedModelException("no room");
                });
      }

      @Override
      public Result solve(List<String> names, Model model, Options options) {
        throw new AssertionError("it was run");
      }
    };
  }

  @Test
  void afterARefusalTheFirstRowsMayNotCostAnyAmount() {
    assertThat(auto(60, doomed(), Made.okUntil("slow", 20, 9)).warnings())
        .anyMatch(warning -> warning.contains("time limit"));
    assertThatThrownBy(() -> auto(60, doomed(), Made.okUntil("endless", 1000, 9)))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessageContainingAll("no room", "endless", "4000 s");
  }
}
