package org.quantumstar.trees.kit;

import java.util.List;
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

  /** Returns the same solver by each of its names. */
  List<NamedSolver> byEachName() {
    return solver.names().stream()
        .map(other -> new NamedSolver(command, solver, call, other, options))
        .toList();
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

  /** Returns the command line that solves a file by this solver and another. */
  String commandLine(String file, NamedSolver other) {
    StringBuilder line = new StringBuilder("quantumstar " + command + " " + file);
    line.append(" --method ").append(name.equals(other.name) ? name : name + "," + other.name);
    line.append(" --threads ").append(options.threads());
    options.settings().forEach((key, value) -> line.append(" --" + key + "=" + value));
    if (!options.correlators().isEmpty()) {
      line.append(" --correlator ")
          .append(
              options.correlators().stream()
                  .map(Correlator::label)
                  .collect(Collectors.joining(",")));
    }
    return line.toString();
  }
}
