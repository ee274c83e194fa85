package org.quantumstar.bench.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** One row of {@link DataTable}: numbers and words by column. Immutable. */
final class DataRow {
  static final DataRow EMPTY = new DataRow(Map.of());

  private final Map<String, Object> cells;

  private DataRow(Map<String, Object> cells) {
    this.cells = Collections.unmodifiableMap(cells);
  }

  /** Returns this line with a number. NaN leaves the cell empty. */
  DataRow with(String column, double value) {
    return put(column, Double.isNaN(value) ? "" : value);
  }

  DataRow with(String column, String word) {
    return put(column, word);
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
