package org.quantumstar.bench.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantumstar.bench.plot.RunPlot;
import org.quantumstar.bench.report.Format;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.bench.report.Report;
import org.quantumstar.bench.report.RunReport;
import org.quantumstar.bench.report.TrajectoryReport;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.hierarchy.WeakStar;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code quantumstar run}: the return amplitude. */
@Command(
    name = "run",
    header = "Compute the return amplitude, and say how far to trust it.",
    description = {
      "",
      "Prints A(T) = <psi|U(T,0)|psi> at each output time by each method, with an estimate of the"
          + " error in log A and a status: ok (the estimate is within epsilon), near-zero (a weak"
          + " amplitude is too small for the method) or uncontrolled. With an exact method in the"
          + " list, the others' true errors are shown too.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  quantumstar run star.yaml --method auto --explain",
      "  quantumstar run star.yaml --end 10 --samples 101 --plot star.png",
      "  quantumstar run star.yaml --set d=1e6 --method g1 --out star.csv"
    })
final class RunCommand implements Subcommand {
  @Mixin final ModelOptions source = new ModelOptions();
  @Mixin final MethodOptions solver = new MethodOptions();
  @Mixin final ReportOptions output = new ReportOptions();

  @Option(
      names = "--plot",
      order = 42,
      paramLabel = "FILE",
      description = "Draw |A|, the phase and the error to a .png or .svg file.")
  @Nullable Path plot;

  @Option(
      names = "--trajectory",
      order = 43,
      paramLabel = "FILE",
      description = "Write B_eff(t) and the hub's weak spin, up to the latest time, as CSV.")
  @Nullable Path trajectory;

  @Option(names = "--cost", order = 44, description = "Add the columns seconds and message_size.")
  boolean cost;

  @Mixin final ExplainOptions explained = new ExplainOptions();

  @Override
  public void complete(Session session, CommandSpec command) {
    List<String> names = MethodOptions.offered(session.methods());
    String help =
        "The methods to run, from: %s. Default: %s, the levels of the 1/d hierarchy%s"
            .formatted(
                String.join(", ", names),
                String.join(",", Diagnosis.LEVELS),
                MethodOptions.OR_AUTO);
    solver.offer(command, List.of(session.methods()), names, "A,B,...", help);
  }

  @Override
  public void run(Session session) throws IOException {
    Options options = solver.options();
    Model model = source.read();
    List<String> names = solver.namesOr(MethodOptions.defaults(model, () -> Diagnosis.LEVELS));
    Outputs outputs = new Outputs(session.terminal(), source.inputs());
    OutputFile.IoConsumer<Report> report = outputs.report(output);
    Outputs.PlotOutput figure = outputs.plot("--plot", plot);

    var explanation =
        explained.claim(names, model, session.provenance(source), outputs, session.terminal());
    OutputFile.IoConsumer<Result> weakPath = trajectory(session, outputs, names, model, options);

    Result result = session.solve(names, model, options);

    Provenance provenance = session.provenance(source);
    explanation.accept(result);
    report.accept(new RunReport(result, provenance, cost));
    weakPath.accept(result);

    figure.accept(() -> RunPlot.of(result, provenance));
  }

  /** Computes the trajectory first, so that a model without one is refused before the long run. */
  private OutputFile.IoConsumer<Result> trajectory(
      Session session, Outputs outputs, List<String> names, Model model, Options options) {
    if (trajectory == null) {
      return result -> {};
    }
    OutputFile file = outputs.claim("--trajectory", trajectory);
    Format format = OutputFile.extension(trajectory, Format.values()).orElse(Format.CSV);

    UsageException.checking(() -> session.methods().prepare(names, model, options));
    if (model.end() == 0) {
      throw new UsageException("--trajectory needs an output time above 0");
    }
    WeakStar star =
        session.withProgress(options, reporting -> WeakStar.of(model, model.end(), reporting));
    Provenance provenance = session.provenance(source);
    return result ->
        file.writeText(out -> new TrajectoryReport(star, result, provenance).write(format, out));
  }
}
