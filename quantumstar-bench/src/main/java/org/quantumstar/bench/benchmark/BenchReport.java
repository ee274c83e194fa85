package org.quantumstar.bench.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.quantumstar.bench.report.Json;
import org.quantumstar.bench.report.Report;
import org.quantumstar.bench.report.ReportTable;
import org.quantumstar.bench.report.Text;

/**
 * The figures of some suites, each with its target.
 *
 * @param figures what was measured
 * @param notes what a reader must know about them
 * @param quick whether the sizes were too small for the targets to apply
 */
record BenchReport(List<Measurement> figures, List<String> notes, boolean quick) implements Report {

  @Override
  public void writeCsv(Writer out) throws IOException {
    csvTable(value -> Double.isNaN(value) ? "" : value).writeCsv(out);
  }

  private ReportTable<Measurement> csvTable(DoubleFunction<Object> value) {
    return new ReportTable<>(figures)
        .text("suite", Measurement::suite)
        .text("figure", Measurement::name)
        .number("value", figure -> value.apply(figure.value()))
        .text("unit", Measurement::unit)
        .text("target", figure -> figure.target().toString())
        .text("verdict", figure -> figure.verdict(quick));
  }

  @Override
  public void writeTable(Writer out) throws IOException {
    out.write(machine() + "\n");
    out.write(quick ? "A quick run: the sizes are too small for the targets to apply.\n\n" : "\n");
    csvTable(value -> Double.isNaN(value) ? "" : Text.rounded(value, 3)).writeTable(out);
    for (String note : notes) {
      out.write("\n" + Text.printable(note) + "\n");
    }
  }

  @Override
  public void writeJson(Writer out) throws IOException {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("machine", machine());
    document.put("quick", quick);
    document.put("notes", notes);
    document.put("rows", csvTable(value -> value).cells());
    Json.write(document, out);
  }

  private static String machine() {
    return "%s cores, %s %s, Java %s"
        .formatted(
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("os.name"),
            System.getProperty("os.arch"),
            System.getProperty("java.version"));
  }
}
