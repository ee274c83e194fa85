package org.quantumstar.bench.sweep;

import java.io.Serializable;
import java.util.List;
import org.quantumstar.bench.report.Text;

/**
 * What became of a point. None of its texts has a tab or a line break.
 *
 * @param failed whether it gave no result
 * @param notes the cause if it failed, and otherwise the methods' warnings
 * @param rows the lines that {@code run} or {@code observe} would write as CSV, without the header
 */
public record PointResult(boolean failed, List<String> notes, List<String> rows)
    implements Serializable {
  /** Returns the answer of a point that gave no result. */
  public static PointResult failure(String cause) {
    return new PointResult(true, List.of(oneLine(cause)), List.of());
  }

  static String oneLine(String text) {
    return Text.printable(text.replaceAll("\\s+", " "));
  }
}
