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
    if (data.rows().stream().anyMatch(row -> !row.cells().keySet().containsAll(COLUMNS))) {
      throw new IOException("its columns are not " + String.join(",", COLUMNS));
    }
    return new Summary(data);
  }

  /** Returns this summary with a study's findings, in place of any earlier ones of that study. */
  public Summary with(String study, StudyFindings findings) {
    DataTable all = data.where(row -> !row.text("study").equals(study)).and(findings.table());
    Comparator<DataRow> order =
        Comparator.comparingInt(row -> NamedStudy.labels().indexOf(row.text("study")));
    return new Summary(new DataTable(all.rows().stream().sorted(order).toList()));
  }

  /** Writes the columns study, quantity, paper and ours. A value that does not exist is empty. */
  public void writeCsv(Writer out) throws IOException {
    data.writeCsv(out);
  }

  /** Writes the same in aligned columns, rounded. */
  public void writeTable(Writer out) throws IOException {
    new ReportTable<>(data.rows())
        .text("study", row -> row.text("study"))
        .text("quantity", row -> row.text("quantity"))
        .number("paper", row -> rounded(row.number("paper")))
        .number("ours", row -> rounded(row.number("ours")))
        .writeTable(out);
  }

  private static String rounded(double value) {
    return Double.isNaN(value) ? "" : Text.rounded(value, 4);
  }
}
