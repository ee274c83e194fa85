package org.quantumstar.trees.kit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.quantumstar.core.internal.solve.SolverChecks;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Finding;
import org.quantumstar.core.method.Findings;
import org.quantumstar.core.method.Method;
import org.quantumstar.core.method.Observer;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Solver;
import org.quantumstar.core.method.Support;
import org.quantumstar.core.model.Model;

/**
 * One name of a method or an observer, with its options.
 *
 * @param command the subcommand that runs this kind of solver
 */
record NamedSolver(String command, Solver solver, Call call, String name, Options options) {
  /** {@link Method#solve} or {@link Observer#observe}. */
  interface Call {
    Findings<?> apply(List<String> names, Model model, Options options);
  }

  /** Returns a method by its first name. */
  static NamedSolver of(Method method, Options options) {
    return new NamedSolver("run", method, method::solve, method.names().get(0), options);
  }

  /** Returns an observer by its first name. */
  static NamedSolver of(Observer observer, Options options) {
    return new NamedSolver(
        "observe", observer, observer::observe, observer.names().get(0), options);
  }

  NamedSolver named(String other) {
    return new NamedSolver(command, solver, call, other, options);
  }

  NamedSolver with(Options others) {
    return new NamedSolver(command, solver, call, name, others);
  }

  Support support(Model model) {
    return Support.ifKnown(
        solver.features(name), model, () -> solver.support(name, model, options));
  }

  /** Solves a model, whether or not it is supported. */
  Findings<?> solve(Model model) {
    return call.apply(List.of(name), model, options);
  }

  /**
   * Returns the row of each output time.
   *
   * @throws UnsupportedModelException if the model is not supported
   */
  List<? extends Finding> rows(SampleModel sample) {
    Model model = sample.build();
    SolverChecks.require(name, support(model));
    return solve(model).rows();
  }

  /** Returns the command line that solves a model, saved as model.yaml, by this and another. */
  String commandLine(Model model, NamedSolver other) {
    Options defaults = Options.defaults();
    Map<String, Object> flags = new LinkedHashMap<>();
    flags.put("method", name.equals(other.name) ? name : name + "," + other.name);
    flags.put("threads", options.threads());
    if (options.tolerance(model) != defaults.tolerance(model)) {
      flags.put("tolerance", options.tolerance(model));
    }
    if (options.epsilon() != defaults.epsilon()
        || options.spinEpsilon() != defaults.spinEpsilon()) {
      flags.put("epsilon", options.epsilon());
    }
    if (!options.correlators().isEmpty()) {
      flags.put(
          "correlator",
          String.join(",", options.correlators().stream().map(Correlator::label).toList()));
    }
    flags.putAll(options.settings());
    return flags.entrySet().stream()
        .map(flag -> "--" + flag)
        .collect(Collectors.joining(" ", "quantumstar " + command + " model.yaml ", ""));
  }
}
