package org.quantumstar.bench.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.hierarchy.Dip;
import org.quantumstar.core.method.Status;

/** The part of a diagnosis that lists the times at which |A| dips towards zero. */
final class DipTable {
  private DipTable() {}

  static Stream<Map<String, Object>> json(List<Dip> dips) {
    return new ReportTable<>(dips)
        .number("time", Dip::time)
        .number("time_error", Dip::timeError)
        .number("abs", dip -> Math.exp(dip.logAbs()))
        .number("log_abs", Dip::logAbs)
        .number("rate", Dip::rate)
        .number("resolved", Dip::resolved)
        .text("method", Dip::method)
        .cells();
  }

  static void writeTable(Diagnosis diagnosis, Writer out) throws IOException {
    boolean someNotOk = diagnosis.rates().stream().anyMatch(rate -> rate.status() != Status.OK);
    String where = someNotOk ? ", where it can be trusted" : "";
    if (diagnosis.dips().isEmpty()) {
      out.write("\nNo dip of |A| towards zero was found" + where + ".\n");
      return;
    }
    out.write("\nDips of |A| towards zero" + where + ":\n");
    new ReportTable<>(diagnosis.dips())
        .number(
            Provenance.timeLabel(diagnosis.result().model()), dip -> Text.rounded(dip.time(), 7))
        .number("+-", dip -> Text.error(dip.timeError()))
        .number("|A|", dip -> (dip.resolved() ? "" : "< ") + modulus(dip.logAbs()))
        .number("rate", dip -> (dip.resolved() ? "" : "> ") + Text.fixed(dip.rate()))
        .text("by", Dip::method)
        .writeTable(out);
  }

  private static String modulus(double log) {
    return log < -700 && Double.isFinite(log)
        ? "exp(" + Text.rounded(log, 7) + ")"
        : Text.rounded(Math.exp(log), 3);
  }
}
