package org.quantumstar.bench.sweep.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.report.FitTable;
import org.quantumstar.bench.report.ReportTable;
import org.quantumstar.bench.sweep.Numerals;
import org.quantumstar.bench.sweep.ParameterGrid;
import org.quantumstar.bench.sweep.PointSolver;
import org.quantumstar.bench.sweep.SweepJob;
import org.quantumstar.bench.sweep.SweepPoint;
import org.quantumstar.bench.sweep.store.Store;
import org.quantumstar.core.fit.DecayFit;
import org.quantumstar.core.method.Status;
import org.quantumstar.core.model.Model;

/**
 * The fits of {@code sweep --observe --fit}: one for each combination of values and each method, to
 * the ensemble of its seeds. Only those that will be printed or drawn are kept.
 */
public final class SweepFits {
  /** What is fitted, in words. */
  static final String SUBJECT = "2|mean over seeds of <Sx> + i<Sy>|";

  private record FittedCurve(SweepPoint point, String method, DecayFit fit) {}

  private final Store store;
  private final ParameterGrid grid;
  private final SweepJob job;
  private final SweepHeader header;
  private final Model sample;
  private final Optional<FitPlot> againstSwept;
  private final List<FittedCurve> first = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private long curves;
  private long notOk;

  /**
   * Prepares the fits of a finished sweep. The sample is the model of some point, for its units.
   */
  public SweepFits(SweepTables tables, PointSolver task, Model sample) {
    store = tables.store();
    grid = store.grid();
    job = task.job();
    header = tables.header();
    this.sample = sample;
    againstSwept =
        PlottedCurves.longestAxis(grid).map(axis -> new FitPlot(task, grid, axis, sample));
  }

  /** Fits every curve, writes it as CSV, and passes it to the plot of the means. */
  public void writeCsv(Writer out, SweepPlot plot) throws IOException {
    ReportTable<FittedCurve> table =
        new ReportTable<FittedCurve>(List.of())
            .text("method", FittedCurve::method)
            .number("seeds", curve -> grid.seeds());
    FitTable.addExact(table, FittedCurve::fit)
        .text("warnings", curve -> String.join(SweepReport.SEPARATOR, curve.fit().warnings()));
    header.write(table.names(), out);
    for (int index = 0; index < grid.size(); index += grid.seeds()) {
      SweepPoint point = grid.point(index);
      for (String method : job.methods()) {
        FittedCurve curve = new FittedCurve(point, method, fit(index, method));
        out.append(header.cells(point));
        table.writeCsvRow(curve, out);
        plot.offer(point, method, curve.fit());
        keep(curve);
      }
    }
  }

  private DecayFit fit(int firstSeed, String method) throws IOException {
    List<String> columns = job.columns();
    try {
      return DecayFit.ofEnsemble(
          () ->
              IntStream.range(firstSeed, firstSeed + grid.seeds())
                  .mapToObj(index -> samples(index, method, columns))
                  .iterator());
    } catch (UncheckedIOException unreadable) {
      throw unreadable.getCause();
    }
  }

  private List<DecayFit.Sample> samples(int point, String method, List<String> columns) {
    List<DecayFit.Sample> samples = new ArrayList<>();
    try {
      for (String row : store.result(point).rows()) {
        String[] cells = row.split(",", -1);
        ToDoubleFunction<String> number = name -> Numerals.cell(cells[columns.indexOf(name)]);
        if (cells[columns.indexOf("method")].equals(method)) {
          samples.add(
              new DecayFit.Sample(
                  number.applyAsDouble("time"),
                  number.applyAsDouble("x"),
                  number.applyAsDouble("y"),
                  number.applyAsDouble("error_estimate"),
                  cells[columns.indexOf("status")].equals(Status.OK.label())));
        }
      }
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
    return samples;
  }

  private void keep(FittedCurve curve) {
    againstSwept.ifPresent(plot -> plot.offer(curve.point(), curve.method(), curve.fit()));
    if (curves++ < SweepTables.MOST_LINES) {
      first.add(curve);
    }
    if (curve.fit().verdict() != DecayFit.Verdict.OK && notOk++ < SweepTables.MOST_WARNINGS) {
      StringBuilder name = new StringBuilder(curve.method());
      curve.point().values().forEach((swept, value) -> name.append(", " + swept + " = " + value));
      warnings.addAll(FitTable.warnings(Map.of(name.toString(), curve.fit())));
    }
  }

  /** Returns the figure of T₂ against a swept number, if there is one, once the CSV is written. */
  public Optional<Picture> picture() {
    return againstSwept.map(FitPlot::picture);
  }

  /** Returns the warnings of the first few fits that have any, once the CSV is written. */
  public List<String> warnings() {
    List<String> said = new ArrayList<>(warnings);
    if (notOk > SweepTables.MOST_WARNINGS) {
      said.add(
          "%d of the %d fits are not ok; %s has their warnings"
              .formatted(notOk, curves, Store.FITS));
    }
    return said;
  }

  /** Writes the first fits under a heading, once the CSV is written. */
  public void writeTable(Writer out) throws IOException {
    String subject = grid.seeds() == 1 ? "the coherence" : "the ensemble's coherence, " + SUBJECT;
    out.write("\nFit of " + FitTable.FORMULA + " to " + subject + ":\n");
    ReportTable<FittedCurve> table = new ReportTable<>(first);
    for (String name : grid.names()) {
      table.number(
          PlottedCurves.label(name, sample),
          curve -> curve.point().values().getOrDefault(name, ""));
    }
    FitTable.addRounded(table.text("method", FittedCurve::method), FittedCurve::fit, sample)
        .writeTable(out);
    out.write(curves > first.size() ? "... and more.\n" : "");
    out.write(
        grid.seeds() == 1
            ? ""
            : "The errors include the scatter between the " + grid.seeds() + " seeds. ");
    out.write("All fits are in " + Store.FITS + ".\n");
  }

  boolean isSingle() {
    return curves == 1;
  }

  String warningsHeading() {
    return header.heading("warnings");
  }
}
