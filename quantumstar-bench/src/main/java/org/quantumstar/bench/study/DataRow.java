package org.quantumstar.bench.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.quantumstar.core.method.Row;

/** One row of {@link DataTable}: numbers and words by column. Immutable. */
final class DataRow {
  static final DataRow EMPTY = new DataRow(Map.of());

  /** The column of the times that {@link StudyContext#timed} measures. */
  static final String SECONDS = "seconds";

  private final Map<String, Object> cells;

  private DataRow(Map<String, Object> cells) {
    this.cells = Collections.unmodifiableMap(cells);
  }

  /** Returns this row with a number. NaN leaves the cell empty. */
  DataRow with(String column, double value) {
    return put(column, Double.isNaN(value) ? "" : value);
  }

  DataRow with(String column, String word) {
    return put(column, word);
  }

  /** Returns this row with the columns of {@code run}, and a true error. */
  DataRow withResult(Row row, double error) {
    return with("time", row.time())
        .with("method", row.method())
        .with("log_abs", row.logAbs())
        .with("phase", row.phase())
        .with("error", error)
        .with("error_estimate", row.errorEstimate())
        .with("status", row.status().label());
  }

  /** As {@link #withResult}, and with the cost of a row from {@link StudyContext#timed}. */
  DataRow withTimedResult(Row row, double error) {
    return withResult(row, error)
        .with(SECONDS, row.seconds())
        .with("message_size", (double) row.messageSize());
  }

  private DataRow put(String column, Object cell) {
    Map<String, Object> more = new LinkedHashMap<>(cells);
    more.put(column, cell);
    return new DataRow(more);
  }

  /** Returns a number, or NaN if the cell holds none. */
  double number(String column) {
    return cells.get(column) instanceof Double value ? value : Double.NaN;
  }

  /** Returns a word, or "" if the cell holds none. */
  String text(String column) {
    return cells.get(column) instanceof String word ? word : "";
  }

  Map<String, Object> cells() {
    return cells;
  }
}
