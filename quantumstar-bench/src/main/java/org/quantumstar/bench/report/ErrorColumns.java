package org.quantumstar.bench.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.quantumstar.core.method.Finding;
import org.quantumstar.core.method.Findings;
import org.quantumstar.core.method.Status;

/** The columns that {@code run} and {@code observe} share: errors, status and cost. */
final class ErrorColumns {
  private ErrorColumns() {}

  static <R extends Finding> ReportTable<R> addCost(ReportTable<R> csvTable) {
    return csvTable
        .number("seconds", Finding::seconds)
        .number("message_size", Finding::messageSize);
  }

  /** Returns a row's cells with what only JSON holds: the true error and the method's details. */
  static <R extends Finding> Map<String, Object> extended(
      Map<String, Object> cells, R row, Findings<R> found) {
    found.trueError(row).ifPresent(error -> cells.put("true_error", error));
    row.details().forEach(cells::putIfAbsent);
    return cells;
  }

  /** Completes a table of values, and writes it with a line for each method that is not ok. */
  static <R extends Finding> void writeTable(
      ReportTable<R> table, Findings<R> found, boolean withCost, Writer out) throws IOException {
    table.number("est. error", row -> Text.error(row.errorEstimate()));
    if (found.reference().isPresent() && found.solvers().size() > 1) {
      table.number(
          "true error",
          row -> found.trueError(row).stream().mapToObj(Text::error).findAny().orElse(""));
    }
    table.text("status", row -> row.status().label());
    if (withCost) {
      table.number("seconds", row -> Text.rounded(row.seconds(), 3));
      table.number("message size", Finding::messageSize);
    }
    table.writeTable(out);
    writeNotOk(found, out);
  }

  private static void writeNotOk(Findings<?> found, Writer out) throws IOException {
    String gap = "\n";
    for (String method : found.solvers().keySet()) {
      List<? extends Finding> rows = found.rows(method);
      double[] notOk =
          rows.stream()
              .filter(row -> row.status() != Status.OK)
              .mapToDouble(Finding::time)
              .sorted()
              .toArray();
      if (notOk.length > 0) {
        out.write(
            "%sDo not trust %s at %s of %s times, the first at t = %s.\n"
                .formatted(gap, method, notOk.length, rows.size(), Text.rounded(notOk[0], 8)));
        gap = "";
      }
    }
  }
}
