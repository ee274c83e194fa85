package org.quantumstar.core.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.internal.support.ErrorText;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Spin;
import org.quantumstar.core.model.State;

class MethodsTest {
  private static final Model MODEL =
      Model.builder().spin(Spin.named("hub").state(State.UP)).at(2, 1).build();
  private static final Setting<Integer> SLICES = Setting.integer("slices", "Steps.", 1, 1000);

  /** A spin at rest. The solver called "late" gives up once it has started. */
  private record Idle(String label, String solver, Support answer, List<Setting<?>> own)
      implements Method {
    Idle(String label, String solver, double cost, Setting<?>... own) {
      this(label, solver, Support.at(cost), List.of(own));
    }

    @Override
    public List<String> names() {
      return List.of(label);
    }

    @Override
    public List<Setting<?>> settings(String name) {
      return own;
    }

    @Override
    public boolean isExact(String name) {
      return name.equals("oracle");
    }

    @Override
    public Support support(String name, Model model, Options options) {
      return answer;
    }

    @Override
    public Result solve(List<String> names, Model model, Options options) {
      if (solver.equals("late")) {
        throw new UnsupportedModelException(label + " ran out of panels");
      }
      List<Row> rows =
          Arrays.stream(model.times())
              .mapToObj(time -> Row.of(time, label, Complex.ZERO, 0, Status.OK))
              .toList();
      return Result.of(model, options, rows, Map.of(label, solver));
    }
  }

  private final Methods methods =
      Methods.of(
          new Idle("oracle", "dear", 9),
          new Idle("oracle", "cheap", 1),
          new Idle("circuit", "gates", 1, SLICES.orElse(10)),
          new Idle("im", "chains", 1, SLICES.orElse(20)),
          new Idle("flaky", "late", 1),
          new Idle("picky", "none", Support.refused("it is too small"), List.of()));

  private Result solve(Options options, String... names) {
    return methods.solve(List.of(names), MODEL, options);
  }

  @Test
  void theCheapestMethodOfANameDoesTheWorkAndRowsGoByTimeThenName() {
    Result result = solve(Options.defaults(), "im", "oracle", "im");

    assertThat(result.solvers()).containsExactly(entry("im", "chains"), entry("oracle", "cheap"));
    assertThat(result.rows())
        .extracting(row -> row.time() + row.method())
        .containsExactly("2.0im", "2.0oracle", "1.0im", "1.0oracle");
    assertThat(result.reference()).hasValue("oracle");
    assertThat(solve(Options.defaults(), "im").reference()).isEmpty();
  }

  @Test
  void aSolverForGraphsGivesItsReasonOnlyIfNoOtherHasOne() {
    Idle forGraphs = new Idle("g1", "graphs", Support.refused(ErrorText.NOT_A_GRAPH), List.of());
    Idle forTrees = new Idle("g1", "trees", Support.refused("it is too deep"), List.of());

    assertThat(Methods.of(forGraphs, forTrees).obstacle("g1", MODEL, Options.defaults()))
        .isEqualTo("it is too deep");
    assertThat(Methods.of(forGraphs).obstacle("g1", MODEL, Options.defaults()))
        .contains("form loops");
  }

  @Test
  void methodsShareAGivenSettingAndKeepTheirOwnDefaults() {
    Result byDefault = solve(Options.defaults(), "circuit", "im");
    Result given = solve(Options.defaults().with("slices", "64"), "circuit", "im");

    assertThat(byDefault.settings("circuit")).containsExactly(entry("slices", 10));
    assertThat(byDefault.settings("im")).containsExactly(entry("slices", 20));
    assertThat(given.settings("circuit")).isEqualTo(given.settings("im")).containsValue(64);
    assertThat(given.warnings()).isEmpty();
  }

  @Test
  void warnsOfASettingThatNoChosenMethodReads() {
    assertThat(solve(Options.defaults().with(SLICES, 5), "oracle").warnings())
        .containsExactly("no method of this run reads the option 'slices'; it is for circuit, im");
  }

  @Test
  void badNamesAndValuesAreRefusedBeforeAnyWork() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solve(Options.defaults(), "picky", "oracel"))
        .withMessageContaining("did you mean 'oracle'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solve(Options.defaults().with("slices", "0"), "flaky", "im"))
        .withMessageContaining("slices must be");
  }

  @Test
  void aRefusalNamesTheMethodsThatWouldWorkEvenWhenItComesLate() {
    assertThatThrownBy(() -> solve(Options.defaults(), "picky"))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessage(
            "picky cannot do this model: it is too small."
                + " These methods can: oracle, circuit, im, flaky");
    assertThatThrownBy(() -> solve(Options.defaults(), "flaky"))
        .isInstanceOf(UnsupportedModelException.class)
        .hasMessage("flaky ran out of panels. These methods can: oracle, circuit, im");
  }

  @Test
  void aRowKeepsItsDetailsInOrder() {
    Row row =
        Row.of(1, "im", Complex.ZERO, 0, Status.OK)
            .withDetail("bonds", List.of(1, 4, 1))
            .withDetail("discarded_weight", 1e-9)
            .withCost(1, 2)
            .withIncrement(Complex.I);

    assertThat(row.details())
        .containsExactly(entry("bonds", List.of(1, 4, 1)), entry("discarded_weight", 1e-9));
  }
}
