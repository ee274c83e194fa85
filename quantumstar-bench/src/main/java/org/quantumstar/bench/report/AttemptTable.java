package org.quantumstar.bench.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.quantumstar.core.method.Attempt;

/** The methods that {@code auto} tried or ruled out, in order. */
public final class AttemptTable {
  private AttemptTable() {}

  static Stream<Map<String, Object>> json(List<Attempt> attempts) {
    return new ReportTable<>(attempts)
        .text("method", Attempt::method)
        .number("predicted_seconds", Attempt::seconds)
        .text("outcome", attempt -> attempt.outcome().name().toLowerCase(Locale.ROOT))
        .text("reason", Attempt::reason)
        .cells();
  }

  /** Writes a table, and an empty line after it. */
  public static void writeTable(List<Attempt> attempts, Writer out) throws IOException {
    out.write("auto tries the cheapest method first, and the next only where no row is ok.\n");
    new ReportTable<>(attempts)
        .text("method", Attempt::method)
        .number(
            "predicted s",
            attempt -> Double.isFinite(attempt.seconds()) ? Text.rounded(attempt.seconds(), 2) : "")
        .text(
            "outcome",
            attempt ->
                (attempt.outcome() == Attempt.Outcome.REFUSED ? "refused: " : "")
                    + attempt.reason())
        .writeTable(out);
    out.write("\n");
    out.flush();
  }
}
