package org.quantumstar.bench.report;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.hierarchy.Diagnosis.Point;

/**
 * The regime and each level's error at each time, with the levels' horizons.
 *
 * @param diagnosis what was found
 * @param provenance where it came from
 */
public record DiagnosisReport(Diagnosis diagnosis, Provenance provenance) implements Report {
  @Override
  public void writeCsv(Writer out) throws IOException {
    sheet().writeCsv(out);
  }

  private Sheet<Point> sheet() {
    Sheet<Point> sheet =
        new Sheet<>(diagnosis.points())
            .number("time", Point::time)
            .text("regime", point -> point.regime().label());
    Diagnosis.LEVELS.forEach(level -> sheet.number(level + "_error", point -> point.error(level)));
    return sheet;
  }

  @Override
  public void writeJson(Writer out) throws IOException {
    Map<String, Object> horizons = new LinkedHashMap<>();
    Diagnosis.LEVELS.forEach(level -> horizons.put(level, diagnosis.horizon(level)));
    Map<String, Object> document = provenance.document(diagnosis.result());
    document.put("errors", diagnosis.reference().isPresent() ? "measured" : "estimated");
    document.put("horizons", horizons);
    document.put("near_zeros", NearZeros.json(diagnosis.nearZeros()));
    Sheet<Point> sheet = sheet().number("measured", Point::isMeasured);
    document.put("rows", diagnosis.points().stream().map(sheet::cells));
    Json.write(document, out);
  }

  @Override
  public void writeTable(Writer out) throws IOException {
    provenance.writeHeading(diagnosis.result(), out);
    Sheet<Point> table =
        new Sheet<>(diagnosis.points())
            .number(
                Provenance.timeLabel(diagnosis.result().model()),
                point -> Text.rounded(point.time(), 8))
            .text("regime", point -> point.regime().label());
    for (String level : Diagnosis.LEVELS) {
      table.number(level + " error", point -> Text.error(point.error(level)));
    }
    if (diagnosis.reference().isPresent()
        && !diagnosis.points().stream().allMatch(Point::isMeasured)) {
      table.text("errors", point -> point.isMeasured() ? "measured" : "estimated");
    }
    table.writeTable(out);

    String source =
        diagnosis.reference().map(name -> "measured against " + name).orElse("estimates");
    out.write("\nThe errors in log A are " + source + ".\n");
    out.write("Horizons, the first output times with an error over epsilon:\n");
    for (String level : Diagnosis.LEVELS) {
      OptionalDouble horizon = diagnosis.horizon(level);
      String when =
          horizon.isPresent()
              ? "t = " + Text.rounded(horizon.getAsDouble(), 8)
              : "none up to t = " + Text.rounded(diagnosis.result().model().end(), 8);
      out.write("  " + level + "  " + when + "\n");
    }
    NearZeros.writeTable(diagnosis.nearZeros(), out);
  }
}
