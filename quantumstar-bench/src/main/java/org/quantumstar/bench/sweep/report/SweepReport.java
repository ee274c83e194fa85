package org.quantumstar.bench.sweep.report;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.quantumstar.bench.report.Json;
import org.quantumstar.bench.report.ObserveReport;
import org.quantumstar.bench.report.Provenance;
import org.quantumstar.bench.report.Report;
import org.quantumstar.bench.report.ReportTable;
import org.quantumstar.bench.report.Text;
import org.quantumstar.bench.sweep.Numerals;
import org.quantumstar.bench.sweep.store.Store;
import org.quantumstar.core.model.Model;

/**
 * What a finished sweep prints: its means, and how many points were computed or reused.
 *
 * @param tables those that were written
 * @param directory where they were written
 * @param reused how many points were found there
 * @param provenance the command
 * @param sample the model of some point, for its units
 * @param fits those that were written, if any
 */
public record SweepReport(
    SweepTables tables,
    Path directory,
    int reused,
    Provenance provenance,
    Model sample,
    Optional<SweepFits> fits)
    implements Report {
  /** What stands between the warnings in one cell. */
  static final String SEPARATOR = " | ";

  @Override
  public void writeCsv(Writer out) throws IOException {
    try (Reader summary = Files.newBufferedReader(directory.resolve(Store.SUMMARY))) {
      summary.transferTo(out);
    }
  }

  private CSVParser parse(String file) throws IOException {
    return CSVFormat.DEFAULT
        .builder()
        .setHeader()
        .get()
        .parse(Files.newBufferedReader(directory.resolve(file)));
  }

  @Override
  public void writeJson(Writer out) throws IOException {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("version", provenance.version());
    document.put("model", provenance.model());
    document.put("arguments", provenance.arguments());
    document.put("points", points());
    document.put("computed", computed());
    document.put("reused", reused);
    document.put("failed", tables.store().missing());
    try (CSVParser rows = parse(Store.SUMMARY);
        CSVParser curves = fits.isPresent() ? parse(Store.FITS) : null) {
      if (curves != null) {
        document.put("fit", fitJson(fits.orElseThrow(), curves));
      }
      document.put("rows", rows.stream().map(SweepReport::typed));
      Json.write(document, out);
    }
  }

  /**
   * Returns all fits under {@code curves}, after the cells of the only one if there is only one.
   */
  private static Map<String, Object> fitJson(SweepFits fits, CSVParser file) {
    Stream<Map<String, Object>> curves =
        file.stream()
            .map(
                row -> {
                  Map<String, Object> cells = typed(row);
                  cells.put(
                      fits.warningsHeading(),
                      Splitter.on(SEPARATOR)
                          .omitEmptyStrings()
                          .splitToList(row.get(fits.warningsHeading())));
                  return cells;
                });
    Map<String, Object> json = new LinkedHashMap<>();
    if (fits.isSingle()) {
      Map<String, Object> only = curves.findFirst().orElseThrow();
      json.putAll(only);
      curves = Stream.of(only);
    }
    json.put("fitted_to", SweepFits.SUBJECT);
    json.put("curves", curves);
    return json;
  }

  private static Map<String, Object> typed(CSVRecord row) {
    Map<String, Object> cells = new LinkedHashMap<>();
    row.toMap().forEach((name, cell) -> cells.put(name, typed(cell)));
    return cells;
  }

  private static Object typed(String cell) {
    if (Numerals.isNumeral(cell)) {
      return new BigDecimal(cell);
    }
    return cell.matches("(-?inf)?") ? OptionalDouble.empty() : cell;
  }

  @Override
  public void writeTable(Writer out) throws IOException {
    List<SweepTables.SummaryRow> lines = tables.latest();
    ReportTable<SweepTables.SummaryRow> csvTable = new ReportTable<>(lines);
    for (String name : tables.store().grid().names()) {
      csvTable.number(
          PlottedCurves.label(name, sample), line -> line.point().values().getOrDefault(name, ""));
    }
    csvTable.number(
        Provenance.timeLabel(sample),
        line -> Text.rounded(Double.parseDouble(line.mean().time()), 8));
    if (!tables.job().spins().isEmpty()) {
      csvTable.text(
          tables.header().heading(ObserveReport.SPIN), line -> line.mean().curve().spin());
    }
    csvTable.text("method", line -> line.mean().curve().method());
    for (SummaryColumn shown : SummaryColumn.of(tables.job())) {
      csvTable.number(
          shown.heading(tables.store().grid()), line -> withError(line.mean(), shown.column()));
    }
    csvTable.text("status", line -> line.mean().status());
    if (!lines.isEmpty()) {
      csvTable.writeTable(out);
      out.write(tables.hasMore() ? "... and more.\n\n" : "\n");
      out.write(tables.verdict() + "\n");
    }
    out.write(
        "Points: %d computed, %d reused, %d failed. All times are in %s and %s.\n"
            .formatted(
                computed(),
                reused,
                tables.store().missing(),
                Text.printable(directory.resolve(Store.RESULTS).toString()),
                Store.SUMMARY));
    if (fits.isPresent()) {
      fits.get().writeTable(out);
    }
  }

  private static String withError(SeedMean mean, int column) {
    double value = mean.value(column);
    if (!Double.isFinite(value)) {
      return Text.exact(value);
    }
    return mean.seeds() == 1
        ? String.format(Locale.ROOT, "%.6g", value)
        : String.format(Locale.ROOT, "%.6g ± %.1e", value, mean.standardError(column));
  }

  private int points() {
    return tables.store().grid().size();
  }

  private int computed() {
    return points() - reused - tables.store().missing();
  }
}
