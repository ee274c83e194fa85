package org.quantumstar.bench.report;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import org.quantumstar.core.method.EdgeChoice;

/** The message type of each entry's edges, and why it was chosen. */
public final class EdgeChoiceTable {
  private EdgeChoiceTable() {}

  static ReportTable<EdgeChoice> csvTable(List<EdgeChoice> choices) {
    return new ReportTable<>(choices)
        .text("spin", EdgeChoice::spin)
        .text("parent", EdgeChoice::parent)
        .number("edges", choice -> BigDecimal.valueOf(choice.edges()).toBigInteger())
        .text("type", EdgeChoice::type)
        .text("reason", EdgeChoice::reason);
  }

  /** Writes a table, and an empty line after it. */
  public static void writeTable(List<EdgeChoice> choices, Writer out) throws IOException {
    csvTable(choices).writeTable(out);
    out.write("\n");
    out.flush();
  }
}
