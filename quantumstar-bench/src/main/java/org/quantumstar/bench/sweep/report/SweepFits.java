package org.quantumstar.bench.sweep.report;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quantumstar.bench.plot.Picture;
import org.quantumstar.bench.report.Curve;
import org.quantumstar.bench.report.FitTable;
import org.quantumstar.bench.report.ObserveReport;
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
 * The fits of {@code sweep --observe --fit}: one for each combination of values, spin and method,
 * to the ensemble of its seeds. Only those that will be printed or drawn are kept.
 */
public final class SweepFits {
  /** What is fitted, in words. */
  static final String SUBJECT = "2|mean over seeds of <Sx> + i<Sy>|";

  private record FittedCurve(SweepPoint point, Curve curve, DecayFit fit) {
    String method() {
      return curve.method();
    }

    String spin() {
      return curve.spin();
    }
  }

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
    if (!job.spins().isEmpty()) {
      table.text(ObserveReport.SPIN, FittedCurve::spin);
    }
    header.write(table.names(), out);
    for (int index = 0; index < grid.size(); index += grid.seeds()) {
      SweepPoint point = grid.point(index);
      Map<Curve, DecayFit> fits = fit(index);
      againstSwept.ifPresent(figure -> figure.offer(point, fits));
      for (Map.Entry<Curve, DecayFit> one : fits.entrySet()) {
        FittedCurve curve = new FittedCurve(point, one.getKey(), one.getValue());
        out.append(header.cells(point));
        table.writeCsvRow(curve, out);
        plot.offer(point, curve.curve(), curve.fit());
        keep(curve);
      }
    }
  }

  /**
   * Fits one combination. The root's samples are read for each method anew, so that they are not
   * kept. Those of chosen spins are read once.
   */
  private Map<Curve, DecayFit> fit(int firstSeed) throws IOException {
    List<Integer> points = IntStream.range(firstSeed, firstSeed + grid.seeds()).boxed().toList();
    Map<Curve, DecayFit> fits = new LinkedHashMap<>();
    try {
      List<Map<Curve, List<DecayFit.Sample>>> members =
          job.spins().isEmpty()
              ? Lists.transform(points, this::samples)
              : points.stream().map(this::samples).toList();
      Stream<Curve> all =
          job.spins().isEmpty()
              ? job.methods().stream().map(method -> new Curve(method, ""))
              : members.stream().flatMap(member -> member.keySet().stream()).distinct();
      all.forEach(
          curve ->
              fits.put(
                  curve,
                  DecayFit.ofEnsemble(
                      Lists.transform(members, member -> member.getOrDefault(curve, List.of())))));
    } catch (UncheckedIOException unreadable) {
      throw unreadable.getCause();
    }
    return fits;
  }

  private Map<Curve, List<DecayFit.Sample>> samples(int point) {
    List<String> columns = job.columns();
    SeedMean.ColumnIndices layout = new SeedMean.ColumnIndices(columns);
    Map<Curve, List<DecayFit.Sample>> samples = new LinkedHashMap<>();
    try {
      for (String row : store.result(point).rows()) {
        String[] cells = layout.split(row);
        ToDoubleFunction<String> number = name -> Numerals.cell(cells[columns.indexOf(name)]);
        samples
            .computeIfAbsent(layout.curve(cells), curve -> new ArrayList<>())
            .add(
                new DecayFit.Sample(
                    number.applyAsDouble("time"),
                    number.applyAsDouble("x"),
                    number.applyAsDouble("y"),
                    number.applyAsDouble("error_estimate"),
                    cells[columns.indexOf("status")].equals(Status.OK.label())));
      }
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
    return samples;
  }

  private void keep(FittedCurve curve) {

    if (curves++ < SweepTables.MOST_LINES) {
      first.add(curve);
    }
    if (curve.fit().verdict() != DecayFit.Verdict.OK && notOk++ < SweepTables.MOST_WARNINGS) {
      StringBuilder name = new StringBuilder(curve.curve().name());
      curve.point().values().forEach((swept, value) -> name.append(", " + swept + " = " + value));
      warnings.addAll(FitTable.warnings(name.toString(), curve.fit()));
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
    if (!job.spins().isEmpty()) {
      table.text(header.heading(ObserveReport.SPIN), FittedCurve::spin);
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
