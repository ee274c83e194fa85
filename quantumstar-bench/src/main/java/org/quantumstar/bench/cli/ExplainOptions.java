package org.quantumstar.bench.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.quantumstar.bench.plot.TreePlot;
import org.quantumstar.bench.report.EdgeChoiceTable;
import org.quantumstar.core.method.Findings;
import picocli.CommandLine.Option;

/** The options that show which message type each edge carried. */
final class ExplainOptions {
  @Option(
      names = "--explain",
      order = 45,
      description = "For hybrid: print each edge's message type, and why, to standard error.")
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
    if ((explain || treePlot != null) && !names.contains("hybrid")) {
      throw new UsageException("--explain and --plot-tree need --method hybrid");
    }
    Outputs.PlotOutput tree = outputs.plot("--plot-tree", treePlot);
    return found -> {
      if (explain) {
        EdgeChoiceTable.writeTable(found.choices(), terminal.err());
      }
      tree.accept(() -> TreePlot.of(found.choices()));
    };
  }
}
