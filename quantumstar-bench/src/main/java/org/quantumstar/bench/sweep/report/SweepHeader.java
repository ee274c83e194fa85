package org.quantumstar.bench.sweep.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.quantumstar.bench.sweep.Numerals;
import org.quantumstar.bench.sweep.SweepPoint;

/** The headings of a sweep's files, and the cells of its swept values. No heading is used twice. */
final class SweepHeader {
  private final Set<String> names;
  private final List<String> swept = new ArrayList<>();

  /**
   * Heads the swept names.
   *
   * @param reserved the columns that keep their headings. A swept name among them gets the prefix
   *     set_.
   */
  SweepHeader(Set<String> names, Set<String> reserved) {
    this.names = names;
    for (String name : names) {
      String heading = name;
      while (reserved.contains(heading) || (!heading.equals(name) && names.contains(heading))) {
        heading = "set_" + heading;
      }
      swept.add(heading);
    }
  }

  /** Returns a column's heading. If a swept name has taken it, it gets the prefix result_. */
  String heading(String column) {
    String heading = column;
    while (swept.contains(heading)) {
      heading = "result_" + heading;
    }
    return heading;
  }

  /** Writes the swept names, and then some columns. */
  void write(List<String> columns, Writer out) throws IOException {
    out.append(
        Stream.concat(swept.stream(), columns.stream().map(this::heading))
            .map(SweepHeader::cell)
            .collect(Collectors.joining(",", "", "\n")));
  }

  /** Returns a point's swept values, each with a comma after it. */
  String cells(SweepPoint point) {
    return names.stream()
        .map(name -> cell(point.values().getOrDefault(name, "")) + ",")
        .collect(Collectors.joining());
  }

  /** Quotes text as CSV needs, and keeps a spreadsheet from taking it for a formula. */
  static String cell(String text) {
    if (Numerals.isNumeral(text)) {
      return text;
    }
    return CSVFormat.DEFAULT.format(text.matches("[-=+@].*") ? "'" + text : text);
  }
}
