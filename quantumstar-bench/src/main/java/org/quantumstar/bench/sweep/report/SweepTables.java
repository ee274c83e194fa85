package org.quantumstar.bench.sweep.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.quantumstar.bench.report.Text;
import org.quantumstar.bench.sweep.Numerals;
import org.quantumstar.bench.sweep.ParameterGrid;
import org.quantumstar.bench.sweep.PointResult;
import org.quantumstar.bench.sweep.SweepJob;
import org.quantumstar.bench.sweep.SweepPoint;
import org.quantumstar.bench.sweep.store.Store;
import org.quantumstar.core.method.Solvers;

/** The CSV files of a finished sweep, streamed from its store in the order of its grid. */
public final class SweepTables {
  private static final int MOST_WARNINGS = 5;

  private static final int MOST_LINES = 40;

  /** A mean, and a point of the combination of values that it belongs to. */
  record SummaryRow(SweepPoint point, SeedMean mean) {}

  private final Store store;
  private final SweepJob job;
  private final List<SummaryRow> latest = new ArrayList<>();
  private final ParameterGrid grid;
  private final List<String> columns;
  private final Map<String, SweepPoint> warnings = new LinkedHashMap<>();
  private int warned;
  private long rows;
  private long doubtful;

  /** Creates the tables of a store in which every point has a result. */
  public SweepTables(Store store, SweepJob job) {
    this.store = store;
    this.job = job;
    grid = store.grid();
    columns = job.columns();
  }

  /** Writes every row of every point. */
  public void writeResults(Writer out) throws IOException {
    writeHeader(Stream.concat(Stream.of("seed"), columns.stream()).toList(), out);
    for (int index = 0; index < grid.size(); index++) {
      PointResult result = store.result(index);
      SweepPoint point = grid.point(index);
      String start = cells(point) + point.seed() + ",";
      for (String row : result.rows()) {
        out.append(start).append(row).append('\n');
      }
      if (!result.failed() && !result.notes().isEmpty()) {
        warned++;
        for (String note : result.notes()) {
          if (warnings.size() < MOST_WARNINGS) {
            warnings.putIfAbsent(note, point);
          }
        }
      }
    }
  }

  /** Writes the means over seeds, and passes them to a plot. */
  public void writeSummary(Writer out, SweepPlot plot) throws IOException {
    writeHeader(summaryColumns(), out);
    SeedMean.ColumnIndices layout = new SeedMean.ColumnIndices(columns);
    for (int combination = 0; combination < grid.size() / grid.seeds(); combination++) {
      SweepPoint point = grid.point(combination * grid.seeds());
      String start = cells(point);
      List<SeedMean> means = SeedMean.over(store, combination, layout);
      for (SeedMean mean : means) {
        out.append(start + mean.time() + "," + mean.method() + "," + mean.seeds());
        for (int k = 0; k < layout.numeric().size(); k++) {
          out.append(',').append(Text.exact(mean.value(k))).append(',');
          out.append(mean.seeds() == 1 ? "" : Text.exact(mean.standardError(k)));
        }
        out.append(',').append(mean.status()).append('\n');
        rows++;
        doubtful += mean.isOk() ? 0 : 1;
      }
      plot.offer(point, means);
      if (!hasMore()) {
        keepLatest(point, means);
      }
    }
  }

  private void keepLatest(SweepPoint point, List<SeedMean> means) {
    for (String method : job.methods()) {
      means.stream()
          .filter(mean -> mean.method().equals(method))
          .max(Comparator.comparingDouble(mean -> Double.parseDouble(mean.time())))
          .ifPresent(mean -> latest.add(new SummaryRow(point, mean)));
    }
  }

  /** Returns the first means at their latest time, once the summary is written. */
  List<SummaryRow> latest() {
    return latest.stream().limit(MOST_LINES).toList();
  }

  boolean hasMore() {
    return latest.size() > MOST_LINES;
  }

  Store store() {
    return store;
  }

  SweepJob job() {
    return job;
  }

  private List<String> summaryColumns() {
    List<String> names = new ArrayList<>(List.of("time", "method", "seeds"));
    for (String name : new SeedMean.ColumnIndices(columns).numeric()) {
      names.addAll(List.of(name + "_mean", name + "_stderr"));
    }
    names.add("status");
    return names;
  }

  /** Writes each failed point with its cause. */
  public void writeFailures(Writer out) throws IOException {
    writeHeader(List.of("seed", "cause"), out);
    for (int index = 0; index < grid.size(); index++) {
      if (!store.isDone(index)) {
        SweepPoint point = grid.point(index);
        out.append(cells(point) + point.seed() + "," + cell(cause(index)) + "\n");
      }
    }
  }

  /** Returns the first failed point and its cause. There must be one. */
  public String firstFailure() throws IOException {
    int index =
        IntStream.range(0, grid.size()).filter(k -> !store.isDone(k)).findFirst().orElseThrow();
    return grid.point(index) + ": " + cause(index);
  }

  private String cause(int index) throws IOException {
    return String.join(" ", store.result(index).notes());
  }

  /**
   * Returns the first few of the methods' warnings, each with its first point, once the results are
   * written.
   */
  public List<String> warnings() {
    List<String> said = new ArrayList<>();
    warnings.forEach((note, point) -> said.add(point + ": " + note));
    if (warned > 1) {
      said.add(
          "%d of the %d points have warnings; %s has them all"
              .formatted(warned, grid.size(), Store.JOURNAL));
    }
    return said;
  }

  /** Returns a sentence on the statuses, once the summary is written. */
  String verdict() {
    return doubtful == 0
        ? "Every mean is ok, at all times."
        : "Over all times, %d of the %d means are not ok. Try the same command with %s and a new --out."
            .formatted(
                doubtful,
                rows,
                job.methods().contains(Solvers.AUTO) ? "a longer --time-limit" : "--method auto");
  }

  /** Writes a header. A swept name that is also a column's in any file gets the prefix set_. */
  private void writeHeader(List<String> own, Writer out) throws IOException {
    Set<String> taken = new HashSet<>(columns);
    taken.addAll(summaryColumns());
    taken.addAll(List.of("seed", "cause"));
    for (String name : grid.names()) {
      String heading = name;
      while (taken.contains(heading) || (!heading.equals(name) && grid.names().contains(heading))) {
        heading = "set_" + heading;
      }
      out.append(cell(heading)).append(',');
    }
    out.append(String.join(",", own)).append('\n');
  }

  private static String cells(SweepPoint point) {
    StringBuilder cells = new StringBuilder();
    point.values().values().forEach(value -> cells.append(cell(value)).append(','));
    return cells.toString();
  }

  /** Quotes text as CSV needs, and keeps a spreadsheet from taking it for a formula. */
  private static String cell(String text) {
    if (Numerals.isNumeral(text)) {
      return text;
    }
    return CSVFormat.DEFAULT.format(text.matches("[-=+@].*") ? "'" + text : text);
  }
}
