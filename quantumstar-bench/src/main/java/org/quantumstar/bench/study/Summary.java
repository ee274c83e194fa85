package org.quantumstar.bench.study;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import org.quantumstar.bench.report.ReportTable;
import org.quantumstar.bench.report.Text;

/** The findings of some studies, beside the paper's values. Immutable. */
public final class Summary {
  /** The summary of no studies. */
  public static final Summary EMPTY = new Summary(new DataTable(List.of()));

  private static final List<String> COLUMNS = List.of("study", "quantity", "paper", "ours");

  private final DataTable data;

  private Summary(DataTable data) {
    this.data = data;
  }

  /** Reads what {@link #writeCsv} wrote, and refuses any other table. */
  public static Summary readCsv(Reader in) throws IOException {
    DataTable data = DataTable.readCsv(in);
    if (data.lines().stream().anyMatch(line -> !line.cells().keySet().containsAll(COLUMNS))) {
      throw new IOException("its columns are not " + String.join(",", COLUMNS));
    }
    return new Summary(data);
  }

  /** Returns this summary with a study's findings, in place of any earlier ones of that study. */
  public Summary with(Study study, List<StudyFinding> findings) {
    DataRow named = DataRow.EMPTY.with("study", study.name());
    DataTable fresh =
        new DataTable(
            findings.stream()
                .map(
                    found ->
                        named
                            .with("quantity", found.name())
                            .with("paper", found.paper())
                            .with("ours", found.ours()))
                .toList());
    List<String> order = Studies.names();
    return new Summary(
        new DataTable(
            data.where(line -> !line.text("study").equals(study.name())).and(fresh).lines().stream()
                .sorted(Comparator.comparingInt(line -> order.indexOf(line.text("study"))))
                .toList()));
  }

  /** Writes the columns study, quantity, paper and ours. A value that does not exist is empty. */
  public void writeCsv(Writer out) throws IOException {
    data.writeCsv(out);
  }

  /** Writes the same in aligned columns, rounded. */
  public void writeTable(Writer out) throws IOException {
    new ReportTable<>(data.lines())
        .text("study", line -> line.text("study"))
        .text("quantity", line -> line.text("quantity"))
        .number("paper", line -> rounded(line.number("paper")))
        .number("ours", line -> rounded(line.number("ours")))
        .writeTable(out);
  }

  private static String rounded(double value) {
    return Double.isNaN(value) ? "" : Text.rounded(value, 4);
  }
}
