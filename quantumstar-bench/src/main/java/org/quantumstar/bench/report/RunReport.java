package org.quantumstar.bench.report;

import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;

/**
 * The return amplitude, one row per time and method.
 *
 * @param result the rows
 * @param provenance where they came from
 * @param withCost whether to add each row's seconds and message size
 */
public record RunReport(Result result, Provenance provenance, boolean withCost) implements Report {
  @Override
  public void writeCsv(Writer out) throws IOException {
    csvTable(result.rows(), result.solvers().keySet(), withCost).writeCsv(out);
  }

  /** Returns rows in the columns of {@code run --format csv}. */
  public static ReportTable<Row> csvTable(
      List<Row> rows, Collection<String> methods, boolean withCost) {
    ReportTable<Row> csvTable =
        new ReportTable<>(rows)
            .number("time", Row::time)
            .text("method", Row::method)
            .number("real", row -> row.amplitude().getReal())
            .number("imag", row -> row.amplitude().getImaginary())
            .number("log_abs", Row::logAbs)
            .number("phase", Row::phase)
            .number("error_estimate", Row::errorEstimate)
            .text("status", row -> row.status().label());
    return ErrorColumns.addOptional(csvTable, methods, withCost);
  }

  @Override
  public void writeJson(Writer out) throws IOException {
    ReportTable<Row> csvTable = csvTable(result.rows(), result.solvers().keySet(), withCost);
    Map<String, Object> document = provenance.document(result);
    document.put("near_zeros", NearZeroTable.json(result.nearZeros()));

    document.put("rows", result.rows().stream().map(row -> extended(csvTable.cells(row), row)));
    Json.write(document, out);
  }

  private Map<String, Object> extended(Map<String, Object> cells, Row row) {
    row.increment().ifPresent(term -> cells.put("increment", term));
    return ErrorColumns.extended(cells, row, result);
  }

  @Override
  public void writeTable(Writer out) throws IOException {
    provenance.writeHeading(result, out);
    ReportTable<Row> table =
        new ReportTable<>(result.rows())
            .number(Provenance.timeLabel(result.model()), row -> Text.rounded(row.time(), 8))
            .text("method", Row::method)
            .number("Re A", row -> Text.fixed(row.amplitude().getReal()))
            .number("Im A", row -> Text.fixed(row.amplitude().getImaginary()))
            .number("log|A|", row -> Text.fixed(row.logAbs()))
            .number("phase", row -> Text.fixed(row.phase()));
    ErrorColumns.writeTable(table, result, provenance, withCost, out);
    NearZeroTable.writeTable(result.nearZeros(), out);
  }
}
