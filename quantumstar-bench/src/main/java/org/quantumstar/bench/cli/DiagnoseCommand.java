package org.quantumstar.bench.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quantumstar.bench.plot.DiagnosisPlot;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.report.DiagnosisReport;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.bench.report.Report;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.method.Options;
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
          + " (l0 is within epsilon), correctable (g1 or g2 is) or quantum (none is). Then gives"
          + " each level's horizon, and names the spins whose weak amplitudes come near zero.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  quantumstar diagnose star.yaml --end 50 --samples 101 --plot regimes.png",
      "  quantumstar diagnose star.yaml --method exact --epsilon 0.01"
    })
final class DiagnoseCommand implements Subcommand {
  @Mixin final ModelOptions source = new ModelOptions();
  @Mixin final MethodOptions solver = new MethodOptions();
  @Mixin final ReportOptions output = new ReportOptions();

  @Option(
      names = "--plot",
      order = 42,
      paramLabel = "FILE",
      description = "Draw the errors and the regimes to a .png or .svg file.")
  @Nullable Path plot;

  private final Session session;

  DiagnoseCommand(Session session) {
    this.session = session;
  }

  @Override
  public void complete(CommandSpec command) {
    String help =
        "Measure the errors against an exact method" + choices() + ". Default: estimate them.";
    solver.offer(command, session.methods(), exactMethods(), "NAME", help);
  }

  @Override
  public void run() throws IOException {
    List<String> names = names();
    Options options = solver.options();
    Model model = source.read();
    Outputs outputs = new Outputs(session.terminal(), source.inputs());
    Outputs.Sink<Report> report = outputs.report(output);
    Outputs.Sink<Supplier<Picture>> figure = outputs.plot("--plot", plot);

    Diagnosis diagnosis = Diagnosis.of(session.solve(names, model, options));

    long unmeasured = diagnosis.points().stream().filter(point -> !point.isMeasured()).count();
    if (unmeasured > 0) {
      diagnosis
          .reference()
          .ifPresent(
              name ->
                  session
                      .terminal()
                      .warn(
                          name
                              + " is not ok at "
                              + unmeasured
                              + " of the times, so the errors there are estimates"));
    }

    Provenance provenance = session.provenance(source);
    report.accept(new DiagnosisReport(diagnosis, provenance));
    figure.accept(() -> DiagnosisPlot.of(diagnosis, provenance));
  }

  /** Returns the levels, and the reference if one was named. */
  private List<String> names() {
    List<String> names = new ArrayList<>(solver.namesOr(List.of()));
    names.removeAll(Diagnosis.LEVELS);
    if (names.size() > 1 || !exactMethods().containsAll(names)) {
      throw new UsageException(
          "diagnose measures errors against one exact method"
              + choices()
              + ", not '"
              + String.join(",", names)
              + "'");
    }
    names.addAll(0, Diagnosis.LEVELS);
    return names;
  }

  private List<String> exactMethods() {
    return session.methods().names().stream().filter(session.methods()::isExact).toList();
  }

  private String choices() {
    return exactMethods().isEmpty() ? "" : " (" + String.join(", ", exactMethods()) + ")";
  }
}
