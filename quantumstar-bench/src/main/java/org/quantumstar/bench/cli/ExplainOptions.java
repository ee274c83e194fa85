package org.quantumstar.bench.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantumstar.bench.plot.GraphPlot;
import org.quantumstar.bench.plot.TreePlot;
import org.quantumstar.bench.report.AttemptTable;
import org.quantumstar.bench.report.EdgeChoiceTable;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.core.method.Findings;
import org.quantumstar.core.method.Solvers;
import org.quantumstar.core.model.Feature;
import org.quantumstar.core.model.Model;
import picocli.CommandLine.Option;

/** The options that show what {@code auto} tried, and which message type each edge carried. */
final class ExplainOptions {
  @Option(
      names = "--explain",
      order = 45,
      description =
          "Print to standard error what auto tried, or the message type that hybrid gave each edge, and why.")
  boolean explain;

  @Option(
      names = "--plot-tree",
      order = 46,
      paramLabel = "FILE",
      description =
          "Draw a model with bonds as a graph, or for hybrid on a tree each edge's message type, to a .png or .svg file.")
  @Nullable Path treePlot;

  /** Checks the options against the methods, and returns what shows the choices. */
  OutputFile.IoConsumer<Findings<?>> claim(
      List<String> names, Model model, Provenance provenance, Outputs outputs, Terminal terminal)
      throws IOException {
    boolean isHybrid = names.contains("hybrid");
    if (treePlot != null && !isHybrid && !model.hasBonds()) {
      throw new UsageException("--plot-tree needs --method hybrid, or a model with bonds");
    }
    if (explain && !isHybrid && !names.contains(Solvers.AUTO)) {
      throw new UsageException("--explain needs --method hybrid or auto");
    }
    Outputs.PlotOutput tree = outputs.plot("--plot-tree", treePlot);
    return found -> {
      if (explain && !found.attempts().isEmpty()) {
        AttemptTable.writeTable(found.attempts(), terminal.err());
      }
      if (explain && (names.contains("hybrid") || !found.choices().isEmpty())) {
        EdgeChoiceTable.writeTable(found.choices(), terminal.err());
      }

      tree.accept(
          () ->
              model.hasBonds() && (!isHybrid || model.system().features().contains(Feature.LOOPS))
                  ? GraphPlot.of(model, found.choices(), provenance)
                  : TreePlot.of(found.choices()));
    };
  }
}
