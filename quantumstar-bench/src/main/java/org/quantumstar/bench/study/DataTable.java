package org.quantumstar.bench.study;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.quantumstar.bench.plot.Point;
import org.quantumstar.bench.report.ReportTable;

/** A study's table, with a row for each case to measure or for each measurement. Immutable. */
public final class DataTable {
  private static final Pattern NUMBER = Pattern.compile("-?(inf|\\d+(\\.\\d*)?([eE][-+]?\\d+)?)");

  private final List<DataRow> rows;

  DataTable(List<DataRow> rows) {
    this.rows = List.copyOf(rows);
  }

  /** Returns the rows of several tables, in order. */
  static DataTable join(List<DataTable> parts) {
    return new DataTable(parts.stream().flatMap(part -> part.rows.stream()).toList());
  }

  /** Returns a row for each of the numbers in one column. */
  static DataTable over(String column, List<? extends Number> values) {
    return new DataTable(List.of(DataRow.EMPTY)).times(column, values);
  }

  /** Returns each row once for each of the numbers in a further column. */
  DataTable times(String column, List<? extends Number> values) {
    return new DataTable(
        rows.stream()
            .flatMap(row -> values.stream().map(value -> row.with(column, value.doubleValue())))
            .toList());
  }

  /** Returns each row once for each of the seeds 0, 1, … */
  DataTable timesSeeds(int seeds) {
    return times("seed", IntStream.range(0, seeds).boxed().toList());
  }

  /** Returns a row for each of the words in one column. */
  static DataTable over(String column, String... words) {
    return new DataTable(Stream.of(words).map(word -> DataRow.EMPTY.with(column, word)).toList());
  }

  DataTable and(DataTable more) {
    return join(List.of(this, more));
  }

  List<DataRow> rows() {
    return rows;
  }

  DataTable where(Predicate<DataRow> test) {
    return new DataTable(rows.stream().filter(test).toList());
  }

  DataTable where(String column, String word) {
    return where(row -> row.text(column).equals(word));
  }

  DataTable where(String column, double value) {
    return where(row -> row.number(column) == value);
  }

  /** Returns the rows of one method. */
  DataTable of(String method) {
    return where("method", method);
  }

  /** Returns the different numbers in a column, rising. */
  List<Double> values(String column) {
    return rows.stream()
        .map(row -> row.number(column))
        .filter(value -> !value.isNaN())
        .distinct()
        .sorted()
        .toList();
  }

  /** Returns the statistics of the numbers in a column. */
  SummaryStatistics statistics(String column) {
    SummaryStatistics statistics = new SummaryStatistics();
    rows.stream()
        .mapToDouble(row -> row.number(column))
        .filter(value -> !Double.isNaN(value))
        .forEach(statistics::addValue);
    return statistics;
  }

  double max(String column) {
    return statistics(column).getMax();
  }

  /** Returns a point for each row, in the order of the rows. */
  List<Point> points(String x, ToDoubleFunction<DataRow> y) {
    return rows.stream().map(row -> new Point(row.number(x), y.applyAsDouble(row))).toList();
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
    List<Point> points = new ArrayList<>();
    for (double at : values(x)) {
      SummaryStatistics ys = where(x, at).statistics(y);
      points.add(new Point(at, ys.getMean(), ys.getN() > 1 ? ys.getStandardDeviation() : 0));
    }
    return points;
  }

  /** Writes the table as CSV. A row that lacks a column has an empty cell there. */
  public void writeCsv(Writer out) throws IOException {
    ReportTable<DataRow> csvTable = new ReportTable<>(rows);
    rows.stream()
        .flatMap(row -> row.cells().keySet().stream())
        .distinct()
        .forEach(column -> csvTable.number(column, row -> shown(row, column)));
    csvTable.writeCsv(out);
  }

  private static Object shown(DataRow row, String column) {
    double value = row.number(column);
    if (Math.abs(value) < 1e15 && value == Math.rint(value)) {
      return (long) value;
    }
    return row.cells().getOrDefault(column, "");
  }

  /** Reads what {@link #writeCsv} wrote. */
  public static DataTable readCsv(Reader in) throws IOException {
    List<DataRow> rows = new ArrayList<>();
    try (CSVParser csv = CSVFormat.DEFAULT.builder().setHeader().get().parse(in)) {
      for (CSVRecord record : csv) {
        if (!record.isConsistent()) {
          throw new IOException("row " + record.getRecordNumber() + " does not fit the header");
        }
        DataRow row = DataRow.EMPTY;
        for (String column : csv.getHeaderNames()) {
          String cell = record.get(column);
          row =
              NUMBER.matcher(cell).matches()
                  ? row.with(column, Double.parseDouble(cell.replace("inf", "Infinity")))
                  : row.with(column, cell);
        }
        rows.add(row);
      }
    } catch (IllegalArgumentException | UncheckedIOException malformed) {
      throw new IOException(malformed.getMessage(), malformed);
    }
    return new DataTable(rows);
  }
}
