package org.quantumstar.trees.kit;

import static org.quantumstar.trees.kit.Comparisons.require;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Finding;
import org.quantumstar.core.method.Findings;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Reading;
import org.quantumstar.core.method.Solver;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;

/** Checks of what {@link Solver}, {@link Method} and {@link Observer} promise, values apart. */
final class InterfaceChecks {
  /** Out of order, with a repeat, and with 0 in the middle. */
  private static final List<Double> TIMES = List.of(0.6, 0.0, 0.3, 0.6);

  private InterfaceChecks() {}

  /** Rows come by time and then by name, as asked. Readings hold the correlators, as asked. */
  static void rowsAreInOrder(Trials trials, Arbitrary<SampleModel> models) {
    NamedSolver solver = trials.solver();
    trials.forAll(
        models.map(model -> new SampleModel(TIMES, model.spins())),
        sample -> {
          Model model = sample.build();
          SolverChecks.require(solver.name(), solver.support(model));
          List<String> names = withAnotherName(solver, model);
          Findings<?> found = solver.call().apply(names, model, solver.options());
          requireEqual(
              "rows",
              found.rows().stream().map(row -> row.method() + " at " + row.time()).toList(),
              TIMES.stream().flatMap(t -> names.stream().map(name -> name + " at " + t)).toList());
          requireEqual("solvers", List.copyOf(found.solvers().keySet()), names);
          for (Finding row : found.rows()) {
            if (row instanceof Reading reading) {
              List<Correlator> given = List.copyOf(reading.correlators().keySet());
              requireEqual("correlators", given, solver.options().correlators());
            }
          }
        });
  }

  /** Returns the solver's name, and then the first of its others that supports the model. */
  private static List<String> withAnotherName(NamedSolver solver, Model model) {
    return Stream.concat(Stream.of(solver.name()), solver.solver().names().stream())
        .distinct()
        .filter(name -> solver.named(name).support(model).isSupported())
        .limit(2)
        .toList();
  }

  private static void requireEqual(String what, List<?> given, List<?> asked) {
    require(given.equals(asked), "the %s are %s,\nand not %s".formatted(what, given, asked));
  }

  /** Of the models that have only declared features, a solver refuses just those that it says. */
  static void refusalAgreesWithSupport(Trials trials, Arbitrary<SampleModel> models) {
    NamedSolver solver = trials.solver();
    trials.forAll(
        models,
        sample -> {
          Model model = sample.build();
          Trials.assume(
              solver.solver().features(solver.name()).containsAll(model.system().features()));
          Support support = solver.support(model);
          try {
            solver.solve(model);
          } catch (UnsupportedModelException refusal) {
            require(!support.isSupported(), "support says yes, but " + refusal.getMessage());
            throw refusal; // It is right, but counts as no try.
          }
          require(support.isSupported(), "it solves what support refuses: " + support.reason());
          require(support.cost() >= 0, "support gives a cost of " + support.cost());
        });
  }
}
