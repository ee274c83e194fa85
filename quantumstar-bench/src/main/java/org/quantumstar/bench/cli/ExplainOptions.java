package org.quantumstar.bench.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantumstar.bench.plot.TreePlot;
import org.quantumstar.bench.report.AttemptTable;
import org.quantumstar.bench.report.EdgeChoiceTable;
import org.quantumstar.core.method.Findings;
import org.quantumstar.core.method.Solvers;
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
      description = "For hybrid: draw each edge's message type to a .png or .svg file.")
  @Nullable Path treePlot;

  /** Checks the options against the methods, and returns what shows the choices. */
  OutputFile.IoConsumer<Findings<?>> claim(List<String> names, Outputs outputs, Terminal terminal)
      throws IOException {
    if (!names.contains("hybrid")
        && (treePlot != null || (explain && !names.contains(Solvers.AUTO)))) {
      throw new UsageException(
          treePlot != null
              ? "--plot-tree needs --method hybrid"
              : "--explain needs --method hybrid or auto");
    }
    Outputs.PlotOutput tree = outputs.plot("--plot-tree", treePlot);
    return found -> {
      if (explain && !found.attempts().isEmpty()) {
        AttemptTable.writeTable(found.attempts(), terminal.err());
      }
      if (explain && (names.contains("hybrid") || !found.choices().isEmpty())) {
        EdgeChoiceTable.writeTable(found.choices(), terminal.err());
      }
      tree.accept(() -> TreePlot.of(found.choices()));
    };
  }
}
