package org.quantumstar.bench.report;

import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.hierarchy.Diagnosis.Point;
import org.quantumstar.core.hierarchy.Rate;

/**
 * The amplitude's {@link LadderReport}, with the rate function and the zeros.
 *
 * @param diagnosis what was found
 * @param substitutes as in {@link LadderReport}
 * @param provenance where it came from
 */
public record DiagnosisReport(
    Diagnosis diagnosis, Map<Double, String> substitutes, Provenance provenance) implements Report {
  @Override
  public void writeCsv(Writer out) throws IOException {
    ladder().withLastColumns(csvTable()).writeCsv(out);
  }

  private LadderReport ladder() {
    return new LadderReport(diagnosis.ladder(), substitutes, provenance);
  }

  private ReportTable<Point> csvTable() {
    Function<Point, Rate> rates = rates();
    return ladder()
        .csvTable()
        .number("rate", rates.andThen(Rate::value))
        .number("rate_error", rates.andThen(Rate::error));
  }

  private Function<Point, Rate> rates() {
    Map<Double, Rate> byTime = new HashMap<>();
    diagnosis.rates().forEach(rate -> byTime.putIfAbsent(rate.time(), rate));
    return point -> Objects.requireNonNull(byTime.get(point.time()));
  }

  @Override
  public void writeJson(Writer out) throws IOException {
    Map<String, Object> zeros = new LinkedHashMap<>();
    zeros.put("dips", DipTable.json(diagnosis.dips()));
    zeros.put("near_zeros", NearZeroTable.json(diagnosis.nearZeros()));
    ladder().writeJson(csvTable(), zeros, out);
  }

  @Override
  public void writeTable(Writer out) throws IOException {
    ReportTable<Point> table =
        ladder()
            .table()
            .number("rate", rates().andThen(rate -> rate.isKnown() ? Text.fixed(rate.value()) : ""))
            .number("+-", rates().andThen(rate -> rate.isKnown() ? Text.error(rate.error()) : ""));
    ladder().writeTable(table, out);
    out.write("The rate is -log|A|^2 per spin, where its own error is small.\n");
    DipTable.writeTable(diagnosis, out);
    NearZeroTable.writeTable(diagnosis.nearZeros(), out);
  }
}
