package org.quantumstar.bench.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.quantumstar.bench.plot.ObservePlot;
import org.quantumstar.bench.report.Curve;
import org.quantumstar.bench.report.FitTable;
import org.quantumstar.bench.report.Format;
import org.quantumstar.bench.report.ObserveReport;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.bench.report.Report;
import org.quantumstar.core.fit.DecayFit;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.model.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code quantumstar observe}: the root spin's expectation values. */
@Command(
    name = "observe",
    header = "Compute the root spin's expectation values, and say how far to trust them.",
    description = {
      "",
      "Prints the root's <S>, purity and coherence at each output time by each method, with an estimate of the"
          + " absolute error and a status: ok (the estimate is within epsilon) or uncontrolled."
          + " With an exact method in the list, the others' true errors are shown too. --spin reads other spins.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  quantumstar observe star.yaml --method auto --explain",
      "  quantumstar observe star.yaml --method g2,exact --plot spin.png",
      "  quantumstar observe star.yaml --spin leaf:0 --spin leaf",
      "  quantumstar observe echo.yaml --fit --plot echo.png",
      "  quantumstar observe dot.yaml --method gaussian --correlator zz --out dot.csv"
    })
final class ObserveCommand implements Subcommand {
  @Mixin final ModelOptions source = new ModelOptions();
  @Mixin final MethodOptions solver = new MethodOptions();
  @Mixin final ObserveOptions observed = new ObserveOptions();
  @Mixin final SpinOptions read = new SpinOptions();
  @Mixin final ReportOptions output = new ReportOptions();

  @Option(
      names = "--fit",
      order = 12,
      description = "Fit exp(-(t/T2)^n) to the coherence, and report t2 and the exponent.")
  boolean fit;

  @Option(
      names = "--plot",
      order = 42,
      paramLabel = "FILE",
      description =
          "Draw the values that are not zero, and the error, to a .png or .svg file. On a grid, --spin all draws maps.")
  @Nullable Path plot;

  @Option(names = "--cost", order = 44, description = "Add the columns seconds and message_size.")
  boolean cost;

  @Mixin final ExplainOptions explained = new ExplainOptions();

  @Override
  public void complete(Session session, CommandSpec command) {
    List<String> names = MethodOptions.offered(session.observers());
    String help =
        "The methods to run, from: %s. Default: l0,g1,g2 for a star, and l0,g1 for a tree%s"
            .formatted(String.join(", ", names), MethodOptions.OR_AUTO);
    solver.offer(command, List.of(session.observers()), names, "A,B,...", help);
  }

  @Override
  public void run(Session session) throws IOException {
    List<String> named = solver.namesOr(List.of());
    Options options = read.addTo(observed.addTo(solver.options()));
    Model model = source.read();
    Outputs outputs = new Outputs(session.terminal(), source.inputs());
    OutputFile.IoConsumer<Report> report = outputs.report(output);
    Outputs.PlotOutput figure = outputs.plot("--plot", plot);

    List<String> names =
        named.isEmpty() ? ObserveOptions.defaults(session.observers(), model, options) : named;
    var explanation =
        explained.claim(names, model, session.provenance(source), outputs, session.terminal());
    Observation observation = session.observe(names, model, options);
    explanation.accept(observation);

    Provenance provenance = session.provenance(source);
    Map<Curve, DecayFit> fits = new LinkedHashMap<>();
    if (fit) {
      Curve.of(observation)
          .forEach(
              curve ->
                  fits.put(curve, DecayFit.of(observation.rows(curve.method(), curve.spin()))));
    }
    report.accept(new ObserveReport(observation, provenance, cost, fits));
    if (output.format() == Format.CSV) {
      FitTable.writeTable(fits, model, session.terminal().err());
    }
    FitTable.warnings(fits).forEach(session.terminal()::warn);
    figure.accept(() -> ObservePlot.of(observation, fits, provenance));
  }
}
