package org.quantumstar.bench.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quantumstar.bench.plot.DiagnosisPlot;
import org.quantumstar.bench.report.DiagnosisReport;
import org.quantumstar.bench.report.LadderReport;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.bench.report.Report;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.hierarchy.Ladder;
import org.quantumstar.core.method.Findings;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Solvers;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.method.UnsupportedModelException;
import org.quantumstar.core.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code quantumstar diagnose}: where the dynamics is classical, correctable or quantum. */
@Command(
    name = "diagnose",
    header = "Find where the dynamics is classical, correctable or quantum.",
    description = {
      "",
      "Prints the error in log A of l0, g1 and g2 at each output time, and the regime: classical"
          + " (l0 is within epsilon), correctable (a higher level is, or repaired at a zero) or"
          + " quantum (none is). The regime is about this hierarchy: --substitutes tells whether another method will do. Gives each level's horizon, the rate function -log|A|^2/N, the"
          + " times at which |A| dips towards zero, and the spins whose weak amplitudes do.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  quantumstar diagnose star.yaml --end 50 --samples 101 --plot regimes.png",
      "  quantumstar diagnose star.yaml --method exact --epsilon 0.01",
      "  quantumstar diagnose dot.yaml --observe"
    })
final class DiagnoseCommand implements Subcommand {
  @Mixin final ModelOptions source = new ModelOptions();
  @Mixin final MethodOptions solver = new MethodOptions();
  @Mixin final ObserveOptions observed = new ObserveOptions();
  @Mixin final SpinOptions read = new SpinOptions();
  @Mixin final ReportOptions output = new ReportOptions();

  @Option(
      names = "--observe",
      order = 9,
      description =
          "Judge the root's <S> in place of the amplitude, with gaussian as a last level.")
  boolean observe;

  @Option(
      names = "--substitutes",
      order = 12,
      description =
          "Where no level is enough, try every other method as auto does, and name the cheapest that is.")
  boolean substitutes;

  @Option(
      names = "--plot",
      order = 42,
      paramLabel = "FILE",
      description = "Draw the errors, the regimes and the rate to a .png or .svg file.")
  @Nullable Path plot;

  @Override
  public void complete(Session session, CommandSpec command) {
    List<String> exact = exactNames(session.methods());
    String help =
        "Measure the errors against an exact method" + listed(exact) + ". Default: estimate them.";
    List<String> names = joined(joined(exact, Ladder.SPIN_LEVELS), List.of(Solvers.AUTO));
    solver.offer(command, List.of(session.methods(), session.observers()), names, "NAME", help);
  }

  @Override
  public void run(Session session) throws IOException {
    observed.requireObserve(observe);
    read.requireObserve(observe);
    if (read.spins.size() > 1 || read.spins.contains("all")) {
      throw new UsageException(
          "diagnose judges one spin, or one mean: give --spin once, as NAME:INDEX or NAME");
    }
    Solvers<?, ?, ?> solvers = observe ? session.observers() : session.methods();
    List<String> allLevels = observe ? Ladder.SPIN_LEVELS : Diagnosis.LEVELS;
    List<String> reference = reference(solvers, allLevels);
    Options options = read.addTo(observed.addTo(solver.options()));
    Model model = source.read();
    Outputs outputs = new Outputs(session.terminal(), source.inputs());
    OutputFile.IoConsumer<Report> report = outputs.report(output);
    Outputs.PlotOutput figure = outputs.plot("--plot", plot);
    Provenance provenance = session.provenance(source);
    List<String> levels = ableLevels(solvers, allLevels, model, options);
    List<String> names = joined(levels, reference);
    if (observe || !levels.equals(allLevels)) {
      Ladder ladder =
          observe
              ? Ladder.of(session.observe(names, model, options))
              : Ladder.ofAmplitude(session.solve(names, model, options));
      warnOfEstimates(session.terminal(), ladder);
      if (!observe) {
        session
            .terminal()
            .warn(
                "only %s can do this model, so there is no rate and no search for dips"
                    .formatted(String.join(" and ", levels)));
      }
      Map<Double, String> others = substitutes(session, solvers, ladder, options);
      report.accept(new LadderReport(ladder, others, provenance));
      figure.accept(() -> DiagnosisPlot.of(ladder, others, provenance));
    } else {
      Diagnosis plain = Diagnosis.of(session.solve(names, model, options));
      Diagnosis diagnosis =
          session.withProgress(
              options, reporting -> plain.throughZeros(session.methods(), reporting));
      warnOfEstimates(session.terminal(), diagnosis.ladder());
      Map<Double, String> others = substitutes(session, solvers, diagnosis.ladder(), options);
      report.accept(new DiagnosisReport(diagnosis, others, provenance));
      figure.accept(() -> DiagnosisPlot.of(diagnosis, others, provenance));
    }
  }

  /**
   * Returns for each time the cheapest method that is within ε, or "none"; and nothing if that was
   * not asked for.
   */
  private Map<Double, String> substitutes(
      Session session, Solvers<?, ?, ?> solvers, Ladder ladder, Options options) {
    Map<Double, String> found = new HashMap<>();
    if (!substitutes) {
      return found;
    }
    ladder
        .points()
        .forEach(
            point ->
                found.put(
                    point.time(),
                    point
                        .level()
                        .or(() -> ladder.reference().filter(any -> point.isMeasured()))
                        .orElse(LadderReport.NONE)));
    double[] open =
        ladder.points().stream()
            .filter(point -> point.level().isEmpty())
            .mapToDouble(Diagnosis.Point::time)
            .toArray();
    if (open.length > 0) {
      Model rest = ladder.findings().model().toBuilder().at(open).build();
      Findings<?> others =
          session.withProgress(
              options, reporting -> solvers.solve(List.of(Solvers.AUTO), rest, reporting));
      others.warnings().stream()
          .filter(warning -> !ladder.findings().warnings().contains(warning))
          .forEach(session.terminal()::warn);
      others.rows().stream()
          .filter(row -> row.status() == Status.OK && !ladder.levels().contains(row.solver()))
          .forEach(row -> found.put(row.time(), row.solver()));
    }
    return found;
  }

  /** Returns the levels that support a model, and refuses one that l0 does not. */
  private List<String> ableLevels(
      Solvers<?, ?, ?> solvers, List<String> levels, Model model, Options options) {
    try {
      UsageException.checking(() -> solvers.prepare(levels.subList(0, 1), model, options));
    } catch (UnsupportedModelException refusal) {
      throw new UnsupportedModelException(
          "%s\ndiagnose judges only the hierarchy. Other methods are for %s."
              .formatted(refusal.getMessage(), observe ? "observe" : "run and observe"));
    }
    return levels.stream()
        .filter(name -> name.equals(levels.get(0)) || solvers.canDo(name, model, options))
        .toList();
  }

  private static void warnOfEstimates(Terminal terminal, Ladder ladder) {
    long unmeasured = ladder.points().stream().filter(point -> !point.isMeasured()).count();
    if (unmeasured > 0 && ladder.reference().isPresent()) {
      terminal.warn(
          "%s is not ok at %s of the times, so the errors there are estimates"
              .formatted(ladder.reference().get(), unmeasured));
    }
  }

  /** Returns the exact method that was named, if one was. */
  private List<String> reference(Solvers<?, ?, ?> solvers, List<String> levels) {
    List<String> names = new ArrayList<>(solver.namesOr(List.of()));
    names.removeAll(levels);
    if (names.size() > 1 || !exactNames(solvers).containsAll(names)) {
      throw new UsageException(
          "diagnose measures errors against one exact method%s, not '%s'"
              .formatted(listed(exactNames(solvers)), String.join(",", names)));
    }
    return names;
  }

  private static List<String> exactNames(Solvers<?, ?, ?> solvers) {
    return solvers.names().stream().filter(solvers::isExact).toList();
  }

  private static List<String> joined(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static String listed(List<String> names) {
    return names.isEmpty() ? "" : " (" + String.join(", ", names) + ")";
  }
}
