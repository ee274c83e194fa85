package org.quantumstar.bench.report;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.quantumstar.core.hierarchy.Diagnosis;
import org.quantumstar.core.hierarchy.Diagnosis.Point;
import org.quantumstar.core.hierarchy.Ladder;
import org.quantumstar.core.method.Observation;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.model.Feature;

/**
 * The regime and each level's error at each time, with the levels' horizons.
 *
 * @param ladder what was found
 * @param substitutes by time, the cheapest of all methods that is within ε; empty if they were not
 *     tried
 * @param provenance where it came from
 */
public record LadderReport(Ladder ladder, Map<Double, String> substitutes, Provenance provenance)
    implements Report {
  /** Stands for the level, or the substitute, where there is none. */
  public static final String NONE = "none";

  /** Returns the name of what a ladder's errors are errors in. */
  public static String quantity(Ladder ladder) {
    if (ladder.findings() instanceof Observation observation) {
      Options asked = observation.options();
      return (asked.correlators().isEmpty() ? "<S>" : "<S> and the correlators")
          + (asked.spins().isEmpty() ? "" : " of " + String.join(", ", asked.spins()));
    }
    return "log A";
  }

  @Override
  public void writeCsv(Writer out) throws IOException {
    withLastColumns(csvTable()).writeCsv(out);
  }

  /**
   * Returns whether the errors are in the log A of a graph, which grows with the number of spins.
   */
  private boolean isPerSpin() {
    return ladder.findings() instanceof Result
        && ladder.findings().model().system().features().contains(Feature.LOOPS);
  }

  private double leastErrorPerSpin(Point point) {
    return ladder.levels().stream().mapToDouble(point::error).min().orElseThrow()
        / ladder.findings().model().spinCount();
  }

  /** Appends the columns that only some diagnoses have. */
  ReportTable<Point> withLastColumns(ReportTable<Point> table) {
    ReportTable<Point> all = withSubstitutes(table);
    return isPerSpin() ? all.number("error_per_spin", this::leastErrorPerSpin) : all;
  }

  /** Appends the column of substitutes, if they were tried. */
  private ReportTable<Point> withSubstitutes(ReportTable<Point> table) {
    return substitutes.isEmpty()
        ? table
        : table.text("substitute", point -> substitutes.getOrDefault(point.time(), NONE));
  }

  /** Returns the CSV's columns. Those of l0, g1 and g2 are there even if the level is not. */
  ReportTable<Point> csvTable() {
    ReportTable<Point> csvTable =
        new ReportTable<>(ladder.points())
            .number("time", Point::time)
            .text("regime", point -> point.regime().label());
    List<String> levels =
        Stream.concat(Diagnosis.LEVELS.stream(), ladder.levels().stream()).distinct().toList();
    for (String level : levels) {
      boolean solved = ladder.levels().contains(level);
      csvTable.number(
          level + "_error", point -> solved ? point.error(level) : Double.POSITIVE_INFINITY);
    }
    return csvTable.text("level", LadderReport::level);
  }

  private static String level(Point point) {
    return point.level().orElse(NONE);
  }

  @Override
  public void writeJson(Writer out) throws IOException {
    writeJson(csvTable(), Map.of(), out);
  }

  /** Writes the document with the given rows, and more keys before them. */
  void writeJson(ReportTable<Point> csvTable, Map<String, Object> more, Writer out)
      throws IOException {
    Map<String, Object> horizons = new LinkedHashMap<>();
    ladder.levels().forEach(level -> horizons.put(level, ladder.horizon(level)));
    Map<String, Object> document = provenance.document(ladder.findings());
    document.put("errors", ladder.reference().isPresent() ? "measured" : "estimated");
    document.put("horizons", horizons);
    document.putAll(more);
    withLastColumns(csvTable).number("measured", Point::isMeasured);
    document.put("rows", csvTable.cells());
    Json.write(document, out);
  }

  @Override
  public void writeTable(Writer out) throws IOException {
    writeTable(table(), out);
  }

  /** Returns the table's columns. */
  ReportTable<Point> table() {
    ReportTable<Point> table =
        new ReportTable<>(ladder.points())
            .number(
                Provenance.timeLabel(ladder.findings().model()),
                point -> Text.rounded(point.time(), 8))
            .text("hierarchy's regime", point -> point.regime().label());
    for (String level : ladder.levels()) {
      table.number(level + " error", point -> Text.error(point.error(level)));
    }
    if (isPerSpin()) {
      table.number("least per spin", point -> Text.error(leastErrorPerSpin(point)));
    }
    if (ladder.reference().isPresent() && !ladder.points().stream().allMatch(Point::isMeasured)) {
      table.text("errors", point -> point.isMeasured() ? "measured" : "estimated");
    }
    return table.text("level", LadderReport::level);
  }

  /** Writes a table between the heading and the horizons. */
  void writeTable(ReportTable<Point> table, Writer out) throws IOException {
    provenance.writeHeading(ladder.findings(), out);
    withSubstitutes(table).writeTable(out);
    if (ladder.points().stream().anyMatch(point -> point.level().isEmpty())) {
      out.write(
          "\nQuantum means that no level of the 1/d hierarchy is enough."
              + (substitutes.isEmpty()
                  ? " Another method may be; try:\n  "
                      + provenance.command(List.of(), "--substitutes")
                  : "\nThe substitute is the cheapest of all methods that is, within the time limit.")
              + "\n");
    }
    String source = ladder.reference().map(name -> "measured against " + name).orElse("estimates");
    out.write("\nThe errors in " + quantity(ladder) + " are " + source + ".\n");
    out.write("Horizons, the first output times with an error over epsilon:\n");
    int width = ladder.levels().stream().mapToInt(String::length).max().orElse(0);
    for (String level : ladder.levels()) {
      OptionalDouble horizon = ladder.horizon(level);
      String when =
          horizon.isPresent()
              ? "t = " + Text.rounded(horizon.getAsDouble(), 8)
              : "none up to t = " + Text.rounded(ladder.findings().model().end(), 8);
      out.write("  " + level + " ".repeat(width + 2 - level.length()) + when + "\n");
    }
  }
}
