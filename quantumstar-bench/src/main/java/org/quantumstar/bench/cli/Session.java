package org.quantumstar.bench.cli;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.model.Model;

/**
 * What every subcommand is given.
 *
 * @param installed the methods on offer
 * @param terminal where to write
 * @param version the version of QuantumStar
 * @param arguments the command line
 */
record Session(
    Supplier<Methods> installed, Terminal terminal, String version, List<String> arguments) {
  Methods methods() {
    return installed.get();
  }

  Provenance provenance(ModelOptions model) {
    return new Provenance(version, model.file().toString(), arguments);
  }

  /** Solves a model under a progress bar, and passes on the methods' warnings. */
  Result solve(List<String> names, Model model, Options options) {
    Result result = watching(options, watched -> prepare(names, model, watched).get());
    result.warnings().forEach(terminal::warn);
    return result;
  }

  /** Refuses at once whatever {@link #solve} would refuse before its work. */
  void check(List<String> names, Model model, Options options) {
    prepare(names, model, options);
  }

  private Supplier<Result> prepare(List<String> names, Model model, Options options) {
    return UsageException.checking(() -> methods().prepare(names, model, options));
  }

  /** Does some work with options that report to a progress bar, if a person is there to see it. */
  <T> T watching(Options options, Function<Options, T> work) {
    if (terminal.columns() == 0) {
      return work.apply(options);
    }
    try (TerminalProgress progress = TerminalProgress.after(TerminalProgress.PATIENCE, terminal)) {
      return work.apply(options.withProgress(progress));
    }
  }
}
