package org.quantumstar.bench.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * A table for a report: a list of objects, and named columns that compute their cells. The cells
 * are computed while they are written, so the table takes no memory of its own.
 *
 * @param <T> what a row stands for
 */
public final class ReportTable<T> {
  private static final CSVFormat CSV = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  private record Column<T>(String name, boolean isText, Function<T, ?> cell) {}

  private final List<T> rows;
  private final List<Column<T>> columns = new ArrayList<>();

  /** Starts a table with no columns. */
  public ReportTable(List<T> rows) {
    this.rows = rows;
  }

  /** Adds a column of numbers, or of numbers already rounded into strings. */
  public ReportTable<T> number(String name, Function<T, ?> cell) {
    columns.add(new Column<>(name, false, cell));
    return this;
  }

  /** Adds a column of text, which a spreadsheet will not take for formulas. */
  public ReportTable<T> text(String name, Function<T, String> cell) {
    columns.add(new Column<>(name, true, cell));
    return this;
  }

  /** Returns the names of the columns, in order. */
  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  /** Returns every row's {@link #cells(Object) cells}, as a JSON document takes them. */
  public Stream<Map<String, Object>> cells() {
    return rows.stream().map(this::cells);
  }

  /** Returns one row's cells by name, in a map that may be added to. */
  public Map<String, Object> cells(T row) {
    Map<String, Object> cells = new LinkedHashMap<>();
    columns.forEach(column -> cells.put(column.name(), column.cell().apply(row)));
    return cells;
  }

  /** Writes a header and the rows as CSV. */
  public void writeCsv(Writer out) throws IOException {
    CSVPrinter csv = CSV.print(out);
    csv.printRecord(columns.stream().map(column -> inert(column.name())).toList());
    for (T row : rows) {
      print(row, csv);
    }
  }

  /** Writes the CSV line of any object, for a caller that makes its rows one at a time. */
  public void writeCsvRow(T row, Writer out) throws IOException {
    print(row, CSV.print(out));
  }

  private void print(T row, CSVPrinter csv) throws IOException {
    for (Column<T> column : columns) {
      csv.print(column.isText() ? inert(show(column, row)) : show(column, row));
    }
    csv.println();
  }

  private static String inert(String text) {
    String start = text.stripLeading();
    return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
  }

  /** Writes a header and the rows in aligned columns: text to the left, numbers to the right. */
  public void writeTable(Writer out) throws IOException {
    int[] widths = columns.stream().mapToInt(this::width).toArray();
    writeLine(out, widths, Column::name);
    for (T row : rows) {
      writeLine(out, widths, column -> show(column, row));
    }
  }

  private int width(Column<T> column) {
    int widest = rows.stream().mapToInt(row -> show(column, row).length()).max().orElse(0);
    return Math.max(widest, column.name().length());
  }

  private void writeLine(Writer out, int[] widths, Function<Column<T>, String> cell)
      throws IOException {
    StringBuilder line = new StringBuilder();
    for (int k = 0; k < widths.length; k++) {
      String text = cell.apply(columns.get(k));
      String padding = " ".repeat(widths[k] - text.length());
      line.append(columns.get(k).isText() ? text + padding : padding + text).append("  ");
    }
    out.write(line.toString().stripTrailing() + "\n");
  }

  private String show(Column<T> column, T row) {
    Object cell = column.cell().apply(row);
    if (cell instanceof Double number) {
      return number.isNaN() ? "" : Text.exact(number);
    }
    return column.isText() ? Text.printable(String.valueOf(cell)) : String.valueOf(cell);
  }
}
