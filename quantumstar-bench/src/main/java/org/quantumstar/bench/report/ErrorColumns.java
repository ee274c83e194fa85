package org.quantumstar.bench.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.quantumstar.core.method.Finding;
import org.quantumstar.core.method.Findings;
import org.quantumstar.core.method.Solvers;
import org.quantumstar.core.method.Status;

/** The columns that {@code run} and {@code observe} share: errors, status and cost. */
final class ErrorColumns {
  private ErrorColumns() {}

  /** Appends the columns that only some runs have. */
  static <R extends Finding> ReportTable<R> addOptional(
      ReportTable<R> csvTable, Collection<String> methods, boolean withCost) {
    if (withCost) {
      csvTable.number("seconds", Finding::seconds).number("message_size", Finding::messageSize);
    }
    return methods.contains(Solvers.AUTO) ? csvTable.text("solver", Finding::solver) : csvTable;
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
      ReportTable<R> table, Findings<R> found, Provenance provenance, boolean withCost, Writer out)
      throws IOException {
    table.number("est. error", row -> Text.error(row.errorEstimate()));
    addDetail(table, found, "per spin", "error_per_spin");
    addDetail(table, found, "loop error", "loop_error");
    addDetail(table, found, "range", "range");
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
    if (found.solvers().containsKey(Solvers.AUTO)) {
      table.text("solver", Finding::solver);
    }
    table.writeTable(out);
    writeNotOk(found, out);
    if (found.rows().stream().anyMatch(row -> row.status() != Status.OK)) {
      out.write(nextStep(found, provenance) + "\n");
    }
  }

  /** Adds a column for one of the details that the methods for graphs give, if any row has it. */
  private static <R extends Finding> void addDetail(
      ReportTable<R> table, Findings<R> found, String heading, String detail) {
    if (found.rows().stream().anyMatch(row -> row.details().containsKey(detail))) {
      table.number(
          heading,
          row -> {
            Object value = row.details().getOrDefault(detail, "");
            return value instanceof Double error
                ? Text.error(error)
                : Text.printable(String.valueOf(value));
          });
    }
  }

  /** Returns a sentence with the command that may do better. */
  private static String nextStep(Findings<?> found, Provenance provenance) {
    if (!found.solvers().containsKey(Solvers.AUTO)) {
      // A fixed order or bond would keep auto from refining it.
      List<String> dropped = new ArrayList<>(List.of("--method", "--plot-tree"));
      found
          .options()
          .settings()
          .forEach(
              (name, value) -> {
                if (!value.equals("true")) {
                  dropped.add("--" + name);
                }
              });
      return "To have a method chosen for each time, try:\n  "
          + provenance.command(dropped, "--method auto");
    }
    List<? extends Finding> notOk =
        found.rows(Solvers.AUTO).stream().filter(row -> row.status() != Status.OK).toList();
    if (notOk.isEmpty()) {
      return "Use the rows of auto, which are all ok.";
    }
    double limit = found.options().get(Solvers.TIME_LIMIT).orElseThrow();
    return "No method was ok there within the time limit. Shorten the window, raise --epsilon, or try:\n  "
        + provenance.command(
            List.of("--time-limit"),
            "--time-limit " + Text.rounded(Math.min(1e7, Math.max(60, 10 * limit)), 3));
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
            (rows.size() > found.model().times().length
                    ? "%sDo not trust %s in %s of %s rows, the first at t = %s.\n"
                    : "%sDo not trust %s at %s of %s times, the first at t = %s.\n")
                .formatted(gap, method, notOk.length, rows.size(), Text.rounded(notOk[0], 8)));
        gap = "";
      }
    }
  }
}
