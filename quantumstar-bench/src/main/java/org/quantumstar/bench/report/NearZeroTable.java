package org.quantumstar.bench.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.quantumstar.core.method.NearZero;

/** The part of a report that names the spins whose weak amplitudes come near zero. */
final class NearZeroTable {
  private static final int MOST_IN_A_TABLE = 10;

  private NearZeroTable() {}

  static Stream<Map<String, Object>> json(List<NearZero> spins) {
    return new ReportTable<>(spins)
        .text("spin", NearZero::spin)
        .number("index", NearZero::index)
        .number("time", NearZero::time)
        .number("magnitude", NearZero::magnitude)
        .number("copies", NearZero::copies)
        .cells();
  }

  static void writeTable(List<NearZero> spins, Writer out) throws IOException {
    if (spins.isEmpty()) {
      return;
    }
    out.write("\nWeak amplitudes that come near zero:\n");
    new ReportTable<>(spins.subList(0, Math.min(spins.size(), MOST_IN_A_TABLE)))
        .text("spin", NearZero::spin)
        .number("copies", NearZero::copies)
        .number("nearest index", NearZero::index)
        .number("at time", spin -> Text.rounded(spin.time(), 4))
        .number("magnitude", spin -> Text.error(spin.magnitude()))
        .writeTable(out);
    if (spins.size() > MOST_IN_A_TABLE) {
      out.write("and " + (spins.size() - MOST_IN_A_TABLE) + " more, which --format json lists\n");
    }
  }
}
