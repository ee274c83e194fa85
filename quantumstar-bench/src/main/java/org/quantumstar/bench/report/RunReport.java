package org.quantumstar.bench.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.method.Status;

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
    sheet().writeCsv(out);
  }

  private Sheet<Row> sheet() {
    Sheet<Row> sheet =
        new Sheet<>(result.rows())
            .number("time", Row::time)
            .text("method", Row::method)
            .number("real", row -> row.amplitude().getReal())
            .number("imag", row -> row.amplitude().getImaginary())
            .number("log_abs", Row::logAbs)
            .number("phase", Row::phase)
            .number("error_estimate", Row::errorEstimate)
            .text("status", row -> row.status().label());
    return withCost
        ? sheet.number("seconds", Row::seconds).number("message_size", Row::messageSize)
        : sheet;
  }

  @Override
  public void writeJson(Writer out) throws IOException {
    Sheet<Row> sheet = sheet();
    Map<String, Object> document = provenance.document(result);
    document.put("near_zeros", NearZeros.json(result.nearZeros()));
    if (!result.choices().isEmpty()) {
      document.put("messages", EdgeChoices.json(result.choices()));
    }
    document.put("rows", result.rows().stream().map(row -> extended(sheet.cells(row), row)));
    Json.write(document, out);
  }

  private Map<String, Object> extended(Map<String, Object> cells, Row row) {
    row.increment().ifPresent(term -> cells.put("increment", term));
    result.trueError(row).ifPresent(error -> cells.put("true_error", error));
    row.details().forEach(cells::putIfAbsent);
    return cells;
  }

  @Override
  public void writeTable(Writer out) throws IOException {
    provenance.writeHeading(result, out);
    Sheet<Row> table =
        new Sheet<>(result.rows())
            .number(Provenance.timeLabel(result.model()), row -> Text.rounded(row.time(), 8))
            .text("method", Row::method)
            .number("Re A", row -> Text.fixed(row.amplitude().getReal()))
            .number("Im A", row -> Text.fixed(row.amplitude().getImaginary()))
            .number("log|A|", row -> Text.fixed(row.logAbs()))
            .number("phase", row -> Text.fixed(row.phase()))
            .number("est. error", row -> Text.error(row.errorEstimate()));
    if (result.reference().isPresent() && result.solvers().size() > 1) {
      table.number("true error", this::trueError);
    }
    table.text("status", row -> row.status().label());
    if (withCost) {
      table.number("seconds", row -> Text.rounded(row.seconds(), 3));
      table.number("message size", Row::messageSize);
    }
    table.writeTable(out);
    writeVerdict(out);
    NearZeros.writeTable(result.nearZeros(), out);
  }

  private String trueError(Row row) {
    OptionalDouble error = result.trueError(row);
    return error.isPresent() ? Text.error(error.getAsDouble()) : "";
  }

  private void writeVerdict(Writer out) throws IOException {
    String gap = "\n";
    for (String method : result.solvers().keySet()) {
      List<Row> rows = result.rows(method);
      double[] doubtful =
          rows.stream()
              .filter(row -> row.status() != Status.OK)
              .mapToDouble(Row::time)
              .sorted()
              .toArray();
      if (doubtful.length > 0) {
        out.write(
            "%sDo not trust %s at %s of %s times, the first at t = %s.\n"
                .formatted(
                    gap, method, doubtful.length, rows.size(), Text.rounded(doubtful[0], 8)));
        gap = "";
      }
    }
  }
}
