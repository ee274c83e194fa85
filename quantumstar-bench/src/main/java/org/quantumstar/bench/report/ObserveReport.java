package org.quantumstar.bench.report;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.complex.Complex;
import org.quantumstar.core.fit.DecayFit;
import org.quantumstar.core.method.Correlator;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Reading;

/**
 * Expectation values, one row per time, spin and method.
 *
 * @param observation the rows
 * @param provenance where they came from
 * @param withCost whether to add each row's seconds and message size
 * @param fits each curve's fit, if they were asked for
 */
public record ObserveReport(
    Observation observation, Provenance provenance, boolean withCost, Map<Curve, DecayFit> fits)
    implements Report {
  /** The name of the column that holds 2|⟨Sx⟩ + i⟨Sy⟩|. */
  public static final String COHERENCE = "coherence";

  /** The name of the column that says which spin a row is of. Only {@code --spin} adds it. */
  public static final String SPIN = "spin";

  /** Returns readings in the columns of {@code observe --format csv}. */
  public static ReportTable<Reading> csvTable(
      List<Reading> rows,
      Collection<String> methods,
      List<Correlator> correlators,
      boolean withCost,
      boolean withSpins) {
    ReportTable<Reading> csvTable =
        new ReportTable<>(rows)
            .number("time", Reading::time)
            .text("method", Reading::method)
            .number("x", row -> row.spin().getX())
            .number("y", row -> row.spin().getY())
            .number("z", row -> row.spin().getZ())
            .number("purity", Reading::purity)
            .number("error_estimate", Reading::errorEstimate)
            .text("status", row -> row.status().label());
    for (Correlator which : correlators) {
      csvTable.number("corr_" + which.label() + "_real", row -> value(row, which).getReal());
      csvTable.number("corr_" + which.label() + "_imag", row -> value(row, which).getImaginary());
    }
    ErrorColumns.addOptional(csvTable, methods, withCost).number(COHERENCE, Reading::coherence);
    return withSpins ? csvTable.text(SPIN, Reading::label) : csvTable;
  }

  private ReportTable<Reading> csvTable() {
    return csvTable(
        observation.rows(),
        observation.solvers().keySet(),
        observation.options().correlators(),
        withCost,
        hasSpins());
  }

  private boolean hasSpins() {
    return !observation.options().spins().isEmpty();
  }

  /** Returns one of the correlators that were asked for. */
  public static Complex value(Reading row, Correlator which) {
    return Objects.requireNonNull(
        row.correlators().get(which), () -> row.method() + " gave no correlator " + which.label());
  }

  @Override
  public void writeCsv(Writer out) throws IOException {
    csvTable().writeCsv(out);
  }

  @Override
  public void writeJson(Writer out) throws IOException {
    ReportTable<Reading> csvTable = csvTable();
    Map<String, Object> document = provenance.document(observation);
    if (!fits.isEmpty()) {
      String last = Objects.requireNonNull(Iterables.getLast(fits.keySet())).method();
      document.put(
          "fit",
          FitTable.json(
              fits, new Curve(observation.reference().orElse(last), observation.spins().get(0))));
    }
    document.put(
        "rows",
        observation.rows().stream()
            .map(row -> ErrorColumns.extended(csvTable.cells(row), row, observation)));
    Json.write(document, out);
  }

  @Override
  public void writeTable(Writer out) throws IOException {
    provenance.writeHeading(observation, out);
    ReportTable<Reading> table =
        new ReportTable<>(observation.rows())
            .number(Provenance.timeLabel(observation.model()), row -> Text.rounded(row.time(), 8));
    if (hasSpins()) {
      table.text(SPIN, Reading::label);
    }
    table
        .text("method", Reading::method)
        .number("<Sx>", row -> Text.absolute(row.spin().getX()))
        .number("<Sy>", row -> Text.absolute(row.spin().getY()))
        .number("<Sz>", row -> Text.absolute(row.spin().getZ()))
        .number("purity", row -> Text.absolute(row.purity()))
        .number(COHERENCE, row -> Text.absolute(row.coherence()));
    for (Correlator which : observation.options().correlators()) {
      table.number("Re " + which.label(), row -> Text.absolute(value(row, which).getReal()));
      table.number("Im " + which.label(), row -> Text.absolute(value(row, which).getImaginary()));
    }
    ErrorColumns.writeTable(table, observation, provenance, withCost, out);
    FitTable.writeTable(fits, observation.model(), out);
  }
}
