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
import java.util.StringJoiner;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quantumstar.bench.report.Curve;
import org.quantumstar.bench.report.ObserveReport;
import org.quantumstar.bench.report.Text;
import org.quantumstar.bench.sweep.ParameterGrid;
import org.quantumstar.bench.sweep.PointResult;
import org.quantumstar.bench.sweep.SweepJob;
import org.quantumstar.bench.sweep.SweepPoint;
import org.quantumstar.bench.sweep.store.Store;
import org.quantumstar.core.method.Solvers;

/** The CSV files of a finished sweep, streamed from its store in the order of its grid. */
public final class SweepTables {
  static final int MOST_WARNINGS = 5;

  static final int MOST_LINES = 40;

  /** A mean, and a point of the combination of values that it belongs to. */
  record SummaryRow(SweepPoint point, SeedMean mean) {}

  private final Store store;
  private final SweepJob job;
  private final List<SummaryRow> latest = new ArrayList<>();
  private final ParameterGrid grid;
  private final List<String> columns;
  private final SweepHeader header;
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
    Set<String> reserved = new HashSet<>(columns);
    reserved.addAll(summaryColumns());
    reserved.addAll(List.of("seed", "cause"));
    // A command of the first release keeps its headings, so later columns give way to swept names.
    reserved.removeAll(SeedMean.COHERENCE_COLUMNS);
    reserved.removeAll(List.of(ObserveReport.COHERENCE, "solver", ObserveReport.SPIN));
    header = new SweepHeader(grid.names(), reserved);
  }

  SweepHeader header() {
    return header;
  }

  /** Writes every row of every point. */
  public void writeResults(Writer out) throws IOException {
    header.write(Stream.concat(Stream.of("seed"), columns.stream()).toList(), out);
    for (int index = 0; index < grid.size(); index++) {
      PointResult result = store.result(index);
      SweepPoint point = grid.point(index);
      String start = header.cells(point) + point.seed() + ",";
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
    header.write(summaryColumns(), out);
    SeedMean.ColumnIndices layout = new SeedMean.ColumnIndices(columns);
    List<String> beforeStatus = averagedBeforeStatus();
    for (int combination = 0; combination < grid.size() / grid.seeds(); combination++) {
      SweepPoint point = grid.point(combination * grid.seeds());
      String start = header.cells(point);
      List<SeedMean> means = SeedMean.over(store, combination, layout);
      for (SeedMean mean : means) {
        out.append(start + mean.time() + "," + mean.curve().method() + "," + mean.seeds());
        for (String name : beforeStatus) {
          appendMean(mean, layout.numeric().indexOf(name), out);
        }
        out.append(',').append(mean.status());
        if (job.observe()) {
          appendMean(mean, layout.numeric().indexOf(ObserveReport.COHERENCE), out);
          appendMean(mean, SeedMean.COHERENCE_OF_MEAN, out);
        }
        if (!job.spins().isEmpty()) {
          out.append(',').append(SweepHeader.cell(mean.curve().spin()));
        }
        out.append('\n');
        rows++;
        doubtful += mean.isOk() ? 0 : 1;
      }
      plot.offer(point, means);
      if (!hasMore()) {
        keepLatest(point, means);
      }
    }
  }

  private static void appendMean(SeedMean mean, int column, Writer out) throws IOException {
    out.append(',').append(Text.exact(mean.value(column))).append(',');
    out.append(mean.seeds() == 1 ? "" : Text.exact(mean.standardError(column)));
  }

  private List<String> averagedBeforeStatus() {
    return new SeedMean.ColumnIndices(columns)
        .numeric().stream().filter(name -> !name.equals(ObserveReport.COHERENCE)).toList();
  }

  private void keepLatest(SweepPoint point, List<SeedMean> means) {
    Map<Curve, SeedMean> last = new LinkedHashMap<>();
    means.forEach(
        mean ->
            last.merge(
                mean.curve(),
                mean,
                BinaryOperator.maxBy(
                    Comparator.comparingDouble(one -> Double.parseDouble(one.time())))));
    last.values().forEach(mean -> latest.add(new SummaryRow(point, mean)));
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
    for (String name : averagedBeforeStatus()) {
      names.addAll(List.of(name + "_mean", name + "_stderr"));
    }
    names.add("status");
    if (job.observe()) {
      names.addAll(SeedMean.COHERENCE_COLUMNS);
    }
    if (!job.spins().isEmpty()) {
      names.add(ObserveReport.SPIN);
    }
    return names;
  }

  /** Writes each failed point with its cause. */
  public void writeFailures(Writer out) throws IOException {
    header.write(List.of("seed", "cause"), out);
    for (int index = 0; index < grid.size(); index++) {
      if (!store.isDone(index)) {
        SweepPoint point = grid.point(index);
        out.append(
            header.cells(point) + point.seed() + "," + SweepHeader.cell(cause(index)) + "\n");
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
                job.methods().contains(Solvers.AUTO)
                    ? "a longer --time-limit"
                    : "--method auto" + withoutSettings());
  }

  /**
   * Names the methods' own options, since a fixed order or bond would keep auto from refining it.
   */
  private String withoutSettings() {
    StringJoiner names = new StringJoiner(" or ", ", no ", ",").setEmptyValue("");
    job.options().keySet().stream()
        .filter(name -> !List.of(SweepJob.TOLERANCE, SweepJob.EPSILON).contains(name))
        .forEach(name -> names.add("--" + name));
    return names.toString();
  }
}
