package org.quantumstar.bench.study;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.quantumstar.bench.plot.Point;
import org.quantumstar.bench.report.ReportTable;

/** What a study has measured: a table with one observation in each row. Immutable. */
public final class DataTable {
  private static final Pattern NUMBER = Pattern.compile("-?(inf|\\d+(\\.\\d*)?([eE][-+]?\\d+)?)");

  private final List<DataRow> lines;

  DataTable(List<DataRow> lines) {
    this.lines = List.copyOf(lines);
  }

  /** Returns the rows of several tables, in order. */
  static DataTable join(List<DataTable> parts) {
    return new DataTable(parts.stream().flatMap(part -> part.lines.stream()).toList());
  }

  DataTable and(DataTable more) {
    return join(List.of(this, more));
  }

  List<DataRow> lines() {
    return lines;
  }

  DataTable where(Predicate<DataRow> test) {
    return new DataTable(lines.stream().filter(test).toList());
  }

  DataTable where(String column, String word) {
    return where(line -> line.text(column).equals(word));
  }

  DataTable where(String column, double value) {
    return where(line -> line.number(column) == value);
  }

  /** Returns the rows of one method. */
  DataTable of(String method) {
    return where("method", method);
  }

  /** Returns the different numbers in a column, rising. */
  List<Double> values(String column) {
    return lines.stream()
        .map(line -> line.number(column))
        .filter(value -> !value.isNaN())
        .distinct()
        .sorted()
        .toList();
  }

  /** Returns the statistics of the numbers in a column. */
  SummaryStatistics statistics(String column) {
    SummaryStatistics statistics = new SummaryStatistics();
    lines.stream()
        .mapToDouble(line -> line.number(column))
        .filter(value -> !Double.isNaN(value))
        .forEach(statistics::addValue);
    return statistics;
  }

  /** Returns the mean of a column, or NaN if it has no numbers. */
  double mean(String column) {
    return statistics(column).getMean();
  }

  /** Returns the mean of y for each x, rising in x. */
  List<Point> curve(String x, String y) {
    return spread(x, y).stream().map(point -> new Point(point.x(), point.y())).toList();
  }

  /** As {@link #curve}, with the standard deviations as error bars. */
  List<Point> spread(String x, String y) {
    Map<Double, List<DataRow>> groups = new TreeMap<>();
    lines.forEach(
        line -> groups.computeIfAbsent(line.number(x), at -> new ArrayList<>()).add(line));
    groups.remove(Double.NaN);
    List<Point> points = new ArrayList<>();
    groups.forEach(
        (at, group) -> {
          SummaryStatistics ys = new DataTable(group).statistics(y);
          points.add(new Point(at, ys.getMean(), ys.getN() > 1 ? ys.getStandardDeviation() : 0));
        });
    return points;
  }

  /** Writes the table as CSV. A row that lacks a column has an empty cell there. */
  public void writeCsv(Writer out) throws IOException {
    ReportTable<DataRow> sheet = new ReportTable<>(lines);
    lines.stream()
        .flatMap(line -> line.cells().keySet().stream())
        .distinct()
        .forEach(column -> sheet.number(column, line -> shown(line, column)));
    sheet.writeCsv(out);
  }

  private static Object shown(DataRow line, String column) {
    double value = line.number(column);
    if (Math.abs(value) < 1e15 && value == Math.rint(value)) {
      return (long) value;
    }
    return line.cells().getOrDefault(column, "");
  }

  /** Reads what {@link #writeCsv} wrote. */
  public static DataTable readCsv(Reader in) throws IOException {
    List<DataRow> lines = new ArrayList<>();
    try (CSVParser csv = CSVFormat.DEFAULT.builder().setHeader().get().parse(in)) {
      for (CSVRecord row : csv) {
        if (!row.isConsistent()) {
          throw new IOException("row " + row.getRecordNumber() + " does not fit the header");
        }
        DataRow line = DataRow.EMPTY;
        for (String column : csv.getHeaderNames()) {
          String cell = row.get(column);
          line =
              NUMBER.matcher(cell).matches()
                  ? line.with(column, Double.parseDouble(cell.replace("inf", "Infinity")))
                  : line.with(column, cell);
        }
        lines.add(line);
      }
    } catch (IllegalArgumentException | UncheckedIOException malformed) {
      throw new IOException(malformed.getMessage(), malformed);
    }
    return new DataTable(lines);
  }
}
