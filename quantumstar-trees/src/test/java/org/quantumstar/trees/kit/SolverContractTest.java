package org.quantumstar.trees.kit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Solver;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.Site;
import org.quantumstar.trees.TreeHierarchy;
import org.quantumstar.trees.TreeObserver;

/** The contracts of methods and observers catch solvers that are {@code g1} with a fault. */
class SolverContractTest {
  /** Changes what {@code g1} found. */
  private interface Fault<R> {
    Stream<R> apply(Stream<R> rows, Model model, Options options);
  }

  @Example
  void rowsThatAreSortedAreCaught() {
    MethodContract sorted =
        method((rows, model, options) -> rows.sorted(Comparator.comparing(Row::time)));
    assertThatThrownBy(sorted::rowsAreInOrderAndComplete)
        .hasMessageContaining("the rows are [g1 at 0.0,");
  }

  @Example
  void aConstantFactorIsCaught() {
    MethodContract contract = shifted((model, options) -> 1e-4);
    assertThatThrownBy(contract::itStartsFromTheInitialState).hasMessageContaining("from log 1");
    assertThatThrownBy(contract::weakCouplingIsSolved).hasMessageContaining("from the reference");
  }

  @Example
  void aLostTurnIsCaught() {
    assertThatThrownBy(shifted((model, options) -> 2 * Math.PI)::thePhaseIsContinuous)
        .hasMessageContaining("is 6.3 from −iET");
  }

  @Example
  void valuesThatDependOnHowTheModelIsWrittenAreCaught() {
    MethodContract contract =
        shifted(
            (model, options) -> model.system().sites().map(Site::name).toList().hashCode() % 1000);
    assertThatThrownBy(contract::childOrderIsImmaterial).hasMessageContaining("reverse order");
    assertThatThrownBy(contract::aCountEqualsItsCopies).hasMessageContaining("one by one");
  }

  @Example
  void valuesThatDependOnThreadsOrOnEarlierCallsAreCaught() {
    assertThatThrownBy(shifted((model, options) -> 1e-9 * options.threads())::threadsChangeNothing)
        .hasMessageContaining("--threads=3");
    AtomicInteger calls = new AtomicInteger();
    assertThatThrownBy(
            shifted((model, options) -> 1e-9 * calls.incrementAndGet())::repeatedCallsChangeNothing)
        .hasMessageContaining("from the first call");
  }

  @Example
  void aSolverThatRefusesEverythingPassesNothing() {
    MethodContract contract =
        method(
            (rows, model, options) -> {
              throw new UnsupportedModelException("it is too hard");
            });
    assertThatThrownBy(contract::refusalAgreesWithSupport)
        .hasMessageContaining("support says yes, but it is too hard");
    assertThatThrownBy(contract::theEstimateIsHonest)
        .hasMessage("g1 met no suitable model that it supports");
  }

  @Example
  void systemPropertiesGiveOtherModelsAndMore() {
    List<Double> usual = sizesDrawnWith("1", "4");
    assertThat(usual).hasSize(4).isNotEqualTo(sizesDrawnWith("2", "4"));
    assertThat(sizesDrawnWith("1", "6")).hasSize(6).startsWith(usual.toArray(Double[]::new));
  }

  private static List<Double> sizesDrawnWith(String seed, String tries) {
    List<Double> sizes = new ArrayList<>();
    MethodContract contract =
        method(
            (rows, model, options) -> {
              sizes.add(model.spinCount());
              return rows;
            });
    Properties before = (Properties) System.getProperties().clone();
    System.setProperty("quantumstar.seed", seed);
    System.setProperty("quantumstar.tries", tries);
    try {
      contract.rowsAreInOrderAndComplete();
    } finally {
      System.setProperties(before);
    }
    return sizes;
  }

  @Example
  void correlatorsInTheWrongOrderOfOperatorsAreCaught() {
    ObserverContract conjugated =
        observer(
            (readings, model, options) ->
                readings.map(
                    right -> {
                      Map<Correlator, Complex> wrong = new LinkedHashMap<>(right.correlators());
                      wrong.replaceAll((pair, value) -> value.conjugate());
                      return Reading.of(
                          right.time(), "g1", right.spin(), wrong, right.errorEstimate(), options);
                    }));
    assertThatThrownBy(conjugated::correlatorsAreRight)
        .hasMessageContainingAll(
            "from the initial state", "quantumstar observe", "--correlator=zz,zy,");
  }

  /** Returns the contract of a method that adds something to the phase. */
  private static MethodContract shifted(ToDoubleBiFunction<Model, Options> phase) {
    return method(
        (rows, model, options) -> {
          Complex shift = new Complex(0, phase.applyAsDouble(model, options));
          return rows.map(
              row ->
                  Row.of(
                      row.time(),
                      "g1",
                      row.logAmplitude().add(shift),
                      row.errorEstimate(),
                      row.status()));
        });
  }

  private static MethodContract method(Fault<Row> fault) {
    class Faulty extends G1 implements Method {
      @Override
      public Result solve(List<String> names, Model model, Options options) {
        Result right = new TreeHierarchy().solve(names, model, options);
        return Result.of(
            model,
            options,
            fault.apply(right.rows().stream(), model, options).toList(),
            right.solvers());
      }
    }
    return new MethodContract() {
      @Override
      protected Method method() {
        return new Faulty();
      }

      @Override
      protected Arbitrary<SampleModel> models() {
        return RandomModels.isotropicTrees(4);
      }

      @Override
      protected int tries() {
        return 3;
      }
    };
  }

  private static ObserverContract observer(Fault<Reading> fault) {
    class Faulty extends G1 implements Observer {
      @Override
      public Observation observe(List<String> names, Model model, Options options) {
        Observation right = new TreeObserver().observe(names, model, options);
        return Observation.of(
            model,
            options,
            fault.apply(right.rows().stream(), model, options).toList(),
            right.solvers());
      }
    }
    return new ObserverContract() {
      @Override
      protected Observer observer() {
        return new Faulty();
      }
    };
  }

  private abstract static class G1 implements Solver {
    @Override
    public List<String> names() {
      return List.of("g1");
    }

    @Override
    public Support support(String name, Model model, Options options) {
      return new TreeHierarchy().support(name, model, options);
    }
  }
}
